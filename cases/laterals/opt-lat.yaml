# dripopt lateral diameter cases/laterals/opt-lat.yaml
# The case study of OPT-LAT (Misr J. Ag. Eng., 2017). Its answer is 13.6 mm in both directions.
format: 1
name: OPT-LAT case study
currency: EGP
field:
  length: 160 m
  width: 120 m
lateral:
  emitterSpacing: 1 m
  emittersPerPlant: 3
emitter:
  flow: 4 L/h
  pressure: 10.4995 m         # 103 kPa, at the paper's 9.81 kPa to the metre
  exponent: 0.45
  variation: 3.5 %
  price: 0.30                 # inferred
losses:
  law: hazen-williams
  barb: standard
limits:
  uniformity: 90 %
  pressureVariation: 20 %
operation:
  hoursPerYear: 300 h
  pumpEfficiency: 45 %        # inferred: the pump's 75 % times the engine's 60 %
economics:
  energySource: diesel
  energyPrice: 2.85
  years: 10
  interest: 10 %
  energyEscalation: 15 %
  chargedHead: friction
  emitterYears: 8             # inferred, as are the next two
  pipeMaintenance: 2 %
  emitterMaintenance: 6.5 %
sizes:                        # the first three prices are inferred
  - {name: PE 16, bore: 13.6 mm, price: 0.8 per m}
  - {name: PE 18, bore: 15.6 mm, price: 1.0 per m}
  - {name: PE 20, bore: 17 mm, price: 1.2 per m}
  - {name: PE 25, bore: 22 mm, price: 1.5 per m}
  - {name: PE 32, bore: 28 mm, price: 1.7 per m}
  - {name: PE 40, bore: 36 mm, price: 1.9 per m}
