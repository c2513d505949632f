# Sharaf, Hassan and Mahmoud's 22.29-feddan orchard (their Table 8). All but the field is as in sharaf-43.yaml.
format: 1
name: Sharaf orchard, 22.29 feddan
currency: EGP
areaUnit: feddan
rules: published
field:
  length: 390 m
  width: 240 m
crop:
  emitterSpacing: 5 m
  lateralSpacing: 5 m
  emittersPerPlant: 1
  referenceEt: 8 mm/day
  rootDepth: 1 m
  allowedDepletion: 50 %
soil:
  fieldCapacity: 20 %
  wiltingPoint: 10 %
  wettedArea: 50 %
  infiltrationRate: 12.4 mm/h
emitter:
  flow: 35.7770876 L/h
  pressure: 20 m
  exponent: 0.5
  variation: 5 %
  price: 7
water:
  availableFlow: 1000 m3/h
  lift: 20 m
operation:
  hoursPerDay: 20 h
  daysPerSeason: 150
  efficiency: 100 %
  pumpEfficiency: 60 %
limits:
  uniformity: 89.3 %
  maxVelocity: 1.5 m/s
  supplyLoss: 15 %
  lateralLength: {min: 25 m, max: 80 m}
  manifoldLength: {min: 25 m, max: 80 m}
economics:
  energyPrice: 0.4
  years: 1
prices:
  pePipe: {coefficient: 0.4325, exponent: 1.097, diameterUnit: cm}
  peTee: {coefficient: 0.201, exponent: 1.095, diameterUnit: cm}
  pvcPipe: {coefficient: 0.0063, exponent: 1.625, diameterUnit: mm}
  pvcTee: {coefficient: 0.012, exponent: 1.196, diameterUnit: mm}
  controlHead: {fixed: -92.14, perM3h: 115.5926}
  pumpPerHorsepower: 350
  endPlug: 0.5
  regulator: 100
losses:
  controlHead: {coefficient: 0.002, exponent: 1.474}
  regulator: {constant: 1.56941, linear: 0.66795, quadratic: 0.01336}
