# dripopt lateral length cases/laterals/khedr-in-line.yaml
# The in-line emitter (Em3) of Khedr et al. The paper's own lengths cannot be met: see docs/validation.md.
format: 1
name: Khedr et al., in-line emitter
lateral:
  insideDiameter: 13.6 mm     # inferred
  emitterSpacing: 0.33 m      # inferred
  inletPressure: 100 kPa
emitter:
  flow: 3.51 L/h              # 0.61 * 100^0.38
  pressure: 100 kPa
  exponent: 0.38
  variation: 3 %
losses:
  law: demir-in-line
  emitterBore: 11.7 mm        # assumed, as is the length: the middle of the law's range
  emitterLength: 50 mm
limits:
  flowVariation: 10 %
  christiansen: 85 %
