# US units, with the dripline and the pump chosen from lists. Run it with --units us. Every price is illustrative.
format: 1
name: Pistachios, 40 acres
currency: USD
areaUnit: acre
field:
  length: 1320 ft
  width: 1320 ft
  slopeAlongLength: 0.3 %
crop:
  emitterSpacing: 24 in
  lateralSpacing: 19 ft
  emittersPerPlant: 8
  referenceEt: 0.28 in/day
  cropCoefficient: 1.1
  coverFactor: 0.7
  rootDepth: 4 ft
  allowedDepletion: 45 %
soil:
  fieldCapacity: 28 %
  wiltingPoint: 13 %
  wettedArea: 30 %
  infiltrationRate: 0.4 in/h
emitter:                      # used where a case has no catalog.emitters
  flow: 0.53 gph
  pressure: 20 psi
  exponent: 0
  variation: 3 %
  price: 0.15
water:
  availableFlow: 450 gpm
  lift: 30 ft
operation:
  hoursPerDay: 22 h
  daysPerSeason: 130
  efficiency: 92 %
  pumpEfficiency: 72 %
limits:
  uniformity: 92 %
  maxVelocity: 5 ft/s
  lateralLength: {min: 150 ft, max: 700 ft}
  manifoldLength: {min: 100 ft, max: 350 ft}
economics:
  energyPrice: 0.2
  years: 20
  interest: 6 %
  energyEscalation: 2 %
catalog:
  pipes: pipes-us.csv
  fittings: fittings-us.csv
  pumps: pumps-us.csv
  emitters: driplines-us.csv
prices:                       # for what the lists leave out
  peTee: {coefficient: 1.3, exponent: 1.3, diameterUnit: in}
  pvcTee: {coefficient: 1.2, exponent: 1.9, diameterUnit: in}
  controlHead: {fixed: 2500, perM3h: 70}
  pumpPerHorsepower: 280
  endPlug: 0.3
  regulator: 450
losses:
  controlHead: {coefficient: 7, exponent: 0}
  regulator: {constant: 2.5, linear: 0, quadratic: 0.001}
