# dripopt lateral length cases/laterals/khedr-microtubes.yaml
# The microtubes (Em5) of Khedr et al. The paper's own lengths cannot be met: see docs/validation.md.
format: 1
name: Khedr et al., two microtubes to an outlet
lateral:
  insideDiameter: 13.6 mm     # inferred
  emitterSpacing: 1 m         # inferred
  emittersPerOutlet: 2
  inletPressure: 100 kPa
emitter:
  flow: 142.3 L/h             # 7.82 * 100^0.63
  pressure: 100 kPa
  exponent: 0.63
  variation: 23 %
losses:
  law: blasius
  barb: none
limits:
  flowVariation: 10 %
  christiansen: 85 %
