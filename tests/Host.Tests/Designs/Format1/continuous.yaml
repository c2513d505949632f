format: 1
name: Continuous sizing, format 1
currency: EUR
field:
  length: 200 m
  width: 120 m
  slopeAlongLength: 0.8 %
  slopeAlongWidth: -0.5 %
crop:
  emitterSpacing: 0.75 m
  lateralSpacing: 2.5 m
  emittersPerPlant: 2
  referenceEt: 6.5 mm/day
  cropCoefficient: 0.7
  coverFactor: 0.85
  rootDepth: 1 m
  allowedDepletion: 45 %
soil:
  fieldCapacity: 28 %
  wiltingPoint: 13 %
  wettedArea: 35 %
  infiltrationRate: 10 mm/h
emitter:
  flow: 2 L/h
  pressure: 1 bar
  exponent: 0.46
  variation: 4 %
  minPressure: 0.6 bar
  maxPressure: 2.5 bar
  price: 0.06
water:
  availableFlow: 60 m3/h
  lift: 12 m
operation:
  hoursPerDay: 18 h
  daysPerSeason: 100
  efficiency: 90 %
  pumpEfficiency: 65 %
limits:
  uniformity: 90 %
  maxVelocity: 1.5 m/s
  minDiameter: 13.2 mm
  lateralLength: {min: 20 m, max: 150 m}
  manifoldLength: {min: 15 m, max: 100 m}
economics:
  energyPrice: 0.18
  years: 15
  interest: 6 %
  energyEscalation: 2 %
prices:                       # illustrative
  pePipe: {coefficient: 0.00138, exponent: 1.84, diameterUnit: mm}
  peTee: {coefficient: 0.012, exponent: 1.3, diameterUnit: mm}
  pvcPipe: {coefficient: 0.0021, exponent: 1.7, diameterUnit: mm}
  pvcTee: {coefficient: 0.001, exponent: 1.9, diameterUnit: mm}
  controlHead: {fixed: 1200, perM3h: 55}
  pumpPerHorsepower: 220
  endPlug: 0.15
  regulator: 140
losses:
  controlHead: {coefficient: 7, exponent: 0}
  regulator: {constant: 2.5, linear: 0, quadratic: 0.001}
