# dripopt lateral profile cases/laterals/profile.yaml
format: 1
name: Tomato dripline, 110 m downhill
lateral:
  insideDiameter: 16.2 mm
  length: 110 m
  emitterSpacing: 0.3 m
  slope: -1 %                 # negative is downhill from the inlet
  inletPressure: 1 bar
emitter:
  flow: 1.6 L/h
  pressure: 1 bar
  exponent: 0.46
  variation: 3 %
  barbKd: 0.1
limits:
  flowVariation: 10 %
