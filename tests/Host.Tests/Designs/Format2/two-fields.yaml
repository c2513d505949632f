format: 2
name: Pears and leeks on a well
currency: EUR
crop: {referenceEt: 5 mm/day}
fields:
  - name: Pears
    outline: fields.csv
    feature: Pears
    rowDirection: 0 deg
    crop: {rowSpacing: 4 m, lateralsPerRow: 2, lateralGap: 1 m, emitterSpacing: 0.6 m, emittersPerPlant: 4}
    emitter: {flow: 1.6 L/h, pressure: 1.5 bar, exponent: 0.2, variation: 3 %, minPressure: 0.5 bar, maxPressure: 3.5 bar, price: 0.1}
  - name: Leeks
    outline: fields.csv
    feature: Leeks
    rowDirection: 80 deg
    crop: {lateralSpacing: 1.5 m, emitterSpacing: 0.4 m}
    emitter: {flow: 1.1 L/h, pressure: 1 bar, exponent: 0.45, variation: 3 %, minPressure: 0.5 bar, maxPressure: 1.4 bar, price: 0.015}
water:
  location: {x: 44 m, y: 0 m}
  availableFlow: 4 m3/h
  lift: 15 m
  drawdown: 4 m
  leastLift: 10 m
  from: "19:00"
  to: "11:00"
operation: {hoursPerDay: 16 h, daysPerSeason: 100, efficiency: 90 %, pumpEfficiency: 60 %}
economics:
  energyPrice: 0.24
  tariff: [{from: "22:00", to: "06:00", price: 0.1}]
  years: 15
  interest: 6 %
catalog: {pipes: pipes.csv}
prices: {regulator: 60, pumpPerHorsepower: 220, controlHead: {fixed: 200, perM3h: 55}}
