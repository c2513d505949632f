format: 1
name: Catalogue sizing, format 1
currency: EUR
field:
  length: 650 ft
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
  availableFlow: 264 gpm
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
prices:
  controlHead: {fixed: 1200, perM3h: 55}
catalog:
  pipes: pipes.csv
  fittings:
    - {name: Valve 50, kind: valve, price: 135}
    - {name: Plug 16, kind: end-plug, pipes: [PE 16 PN4], price: 0.12}
  pumps:
    fileName: pumps.csv
    text: |
      name,flow (m3/h),head (m),efficiency (%),price,variable speed
      Pump A,1,52,25,900,yes
      ,8,47,62,,
      ,16,36,66,,
  emitters:
    - {name: Line 16, flow: 2 L/h, pressure: 1 bar, x: 0.46, cv: 4 %, kd: 0.3, spacing: 0.75 m, bore: 14.2 mm, rating: 3 bar, price (per m): 0.22}
