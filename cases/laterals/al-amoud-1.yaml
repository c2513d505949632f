# dripopt lateral diameter cases/laterals/al-amoud-1.yaml
# Example 1 of Al-Amoud, Hathoot and Al-Mesned (1996). Their answer is 22 mm.
format: 1
name: Al-Amoud et al., example 1
currency: USD
lateral:
  length: 251 m
  emitterSpacing: 1 m
  slope: 0.1 %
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
operation:
  hoursPerYear: 1700 h        # with the price below, their 170 USD a year for each kW
  pumpEfficiency: 66 %
economics:
  energyPrice: 0.10
  years: 1                    # their pipe prices are already yearly
sizes:                        # 0.0126 + 27.533 D^2 for each metre, with D in m
  - {bore: 13 mm, price: 0.017253 per m}
  - {bore: 16 mm, price: 0.019648 per m}
  - {bore: 18 mm, price: 0.021521 per m}
  - {bore: 19 mm, price: 0.022539 per m}
  - {bore: 20 mm, price: 0.023613 per m}
  - {bore: 21 mm, price: 0.024742 per m}
  - {bore: 22 mm, price: 0.025926 per m}
  - {bore: 23 mm, price: 0.027165 per m}
  - {bore: 24 mm, price: 0.028459 per m}
  - {bore: 25 mm, price: 0.029808 per m}
  - {bore: 26 mm, price: 0.031212 per m}
  - {bore: 28 mm, price: 0.034186 per m}
  - {bore: 32 mm, price: 0.040794 per m}
  - {bore: 40 mm, price: 0.056653 per m}
