# A grove below a reservoir, 400 m away up the hill. A pump is priced, but is bought only if it is needed or pays.
format: 2
name: Olives below a reservoir
currency: EUR

field:
  outline: [{x: 0 m, y: 0 m}, {x: 160 m, y: 0 m}, {x: 150 m, y: 110 m}, {x: 0 m, y: 100 m}]    # x is east, y north
  slopeAlongLength: 8 %         # rising to the east, all the way to the reservoir

crop:
  emitterSpacing: 1 m
  lateralSpacing: 5 m
  emittersPerPlant: 4
  referenceEt: 6.5 mm/day
  cropCoefficient: 0.65
  coverFactor: 0.7

# An exponent of 0: it gives the same flow at any pressure in its range, which suits a slope.
emitter: {flow: 3.5 L/h, pressure: 1.5 bar, exponent: 0, variation: 3 %, minPressure: 0.5 bar, maxPressure: 3.5 bar, price: 0.11}

water:
  availableFlow: 15 m3/h
  location: {x: 560 m, y: 50 m}     # with no lift, the water stands at the ground here: 32 m above the top of the field

economics: {energyPrice: 0.18}
catalog: {pipes: pipes-metric.csv}
prices: {regulator: 90, pumpPerHorsepower: 220, controlHead: {fixed: 500, perM3h: 30}}    # illustrative
