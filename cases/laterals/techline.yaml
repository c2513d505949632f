# dripopt lateral length cases/laterals/techline.yaml
# Netafim's Techline AS. Its sheet gives no barb loss: the kd is fitted to the sheet's lengths.
format: 1
name: Techline AS, 1.6 L/h
lateral:
  insideDiameter: 12.9 mm
  emitterSpacing: [0.3 m, 0.4 m]
  inletPressure: [50 kPa, 100 kPa, 150 kPa, 200 kPa, 250 kPa]
emitter:
  flow: 1.6 L/h
  pressure: 150 kPa
  exponent: 0
  variation: 3 %              # assumed; it does not change the lengths
  minPressure: 40 kPa
  barbKd: 1.35                # fitted
limits:
  minPressure: 40 kPa
