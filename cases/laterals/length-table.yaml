# dripopt lateral length cases/laterals/length-table.yaml
format: 1
name: Compensating dripline, 2.3 L/h
lateral:
  insideDiameter: [14.2 mm, 17.5 mm]
  emitterSpacing: [0.3 m, 0.5 m, 0.75 m]
  slope: [2 %, 0 %, -2 %]
  inletPressure: [1 bar, 1.5 bar, 2 bar, 2.5 bar, 3 bar]
emitter:
  flow: 2.3 L/h
  pressure: 1.5 bar
  exponent: 0
  variation: 3 %
  minPressure: 0.5 bar
  maxPressure: 4 bar
  barbKd: 0.7
limits:
  minPressure: 0.5 bar
