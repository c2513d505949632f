# Three crops on one well, with a yard between the fields and cheap power at night.
format: 2
name: Apples, vines and onions on one well
currency: EUR

site:
  keepOut: mixed-farm-yard.csv  # no pipe may cross the yard

crop:
  referenceEt: 6 mm/day         # every field takes what it does not give itself

fields:
  - name: Apples
    outline: mixed-farm-fields.csv
    feature: Apples             # which of the file's fields
    rowDirection: 0 deg         # clockwise from north
    crop:
      rowSpacing: 4 m
      lateralsPerRow: 2         # a dripline on either side of the trees
      lateralGap: 1 m
      emitterSpacing: 0.6 m
      emittersPerPlant: 4
      cropCoefficient: 0.95
      coverFactor: 0.85
    emitter: {flow: 1.6 L/h, pressure: 1.5 bar, exponent: 0, variation: 3 %, minPressure: 0.5 bar, maxPressure: 3.5 bar, price: 0.1}
    operation: {daysPerSeason: 110}

  - name: Vines
    outline: mixed-farm-fields.csv
    feature: Vines
    rowDirection: 85 deg
    crop: {lateralSpacing: 2.5 m, emitterSpacing: 0.75 m, emittersPerPlant: 2, cropCoefficient: 0.7, coverFactor: 0.7}
    emitter: {flow: 2 L/h, pressure: 1 bar, exponent: 0.46, variation: 4 %, minPressure: 0.6 bar, maxPressure: 2.5 bar, price: 0.06}
    operation: {daysPerSeason: 80}

  - name: Onions
    outline: mixed-farm-fields.csv
    feature: Onions
    rowDirection: 90 deg
    crop: {lateralSpacing: 1 m, emitterSpacing: 0.3 m, cropCoefficient: 1.05, rootDepth: 0.4 m}
    emitter: {flow: 1.1 L/h, pressure: 1 bar, exponent: 0.45, variation: 3 %, minPressure: 0.5 bar, maxPressure: 1.4 bar, price: 0.015}
    limits: {uniformity: 85 %}  # the others keep the default of 90 %
    operation: {daysPerSeason: 70}

water:
  location: {x: 270 m, y: 80 m}
  availableFlow: 70 m3/h
  lift: 22 m                    # down to the water at rest, in the dry season
  drawdown: 12 m                # how much further it falls while 70 m3/h is pumped
  leastLift: 14 m               # down to the water in a wet spring: the pipes must stand the extra pressure

operation: {hoursPerDay: 20 h, efficiency: 90 %, pumpEfficiency: 70 %}

economics:
  energyPrice: 0.24             # per kWh, outside the tariff's hours
  tariff: [{from: "22:00", to: "08:00", price: 0.1}]
  years: 15
  interest: 6 %

catalog: {pipes: pipes-metric.csv}
installation: {trench: 3 per m, layLateral: 0.04 per m, perValve: 120}                # illustrative
prices: {regulator: 140, pumpPerHorsepower: 220, controlHead: {fixed: 1200, perM3h: 55}}    # illustrative
