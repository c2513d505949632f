format: 1
name: Almonds with pressure-compensating emitters, 64 ha, from a price list
currency: EUR
field:
  length: 805 m
  width: 798 m
  slopeAlongLength: 1.5 %
  slopeAlongWidth: 0.5 %
crop:
  emitterSpacing: 0.75 m
  lateralSpacing: 3.3 m
  emittersPerPlant: 12
  referenceEt: 7.2 mm/day
  cropCoefficient: 1.05
  coverFactor: 0.9
  rootDepth: 1.2 m
  allowedDepletion: 40 %
soil:
  fieldCapacity: 28 %
  wiltingPoint: 13 %
  wettedArea: 40 %
  infiltrationRate: 10 mm/h
emitter:
  flow: 3.5 L/h
  pressure: 1.5 bar
  exponent: 0
  variation: 3 %
  minPressure: 0.5 bar
  maxPressure: 3.5 bar
  price: 0.11
water:
  availableFlow: 400 m3/h
  lift: 35 m
operation:
  hoursPerDay: 22 h
  daysPerSeason: 140
  efficiency: 92 %
  leaching: 5 %
  pumpEfficiency: 72 %
limits:
  uniformity: 92 %
  maxVelocity: 1.5 m/s
  minDiameter: 13.2 mm
  lateralLength: {min: 30 m, max: 220 m}
  manifoldLength: {min: 25 m, max: 120 m}
economics:
  energyPrice: 0.18
  years: 15
  interest: 6 %
  energyEscalation: 2 %
catalog:
  pipes: pipes-metric.csv
prices:                       # illustrative
  peTee: {coefficient: 0.012, exponent: 1.3, diameterUnit: mm}
  pvcTee: {coefficient: 0.001, exponent: 1.9, diameterUnit: mm}
  controlHead: {fixed: 1200, perM3h: 55}
  pumpPerHorsepower: 220
  endPlug: 0.15
  regulator: 140
losses:
  controlHead: {coefficient: 7, exponent: 0}
  regulator: {constant: 2.5, linear: 0, quadratic: 0.001}
