# dripopt lateral length cases/laterals/al-amoud-2.yaml
# Example 2 of Al-Amoud, Hathoot and Al-Mesned (1996). Their answer is 167 m.
format: 1
name: Al-Amoud et al., example 2
lateral:
  insideDiameter: 16 mm
  emitterSpacing: 1 m
  slope: -0.2 %
emitter:
  flow: 4 L/h
  pressure: 9.6 m
  exponent: 0.5
  variation: 0 %              # the method has none
water:
  temperature: 19.7 °C        # for the viscosity of 1.01e-6 m2/s
losses:
  law: blasius
  barb: none
  velocityHeadRecovery: 3
limits:
  christiansen: 95 %
