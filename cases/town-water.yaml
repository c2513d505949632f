# A garden on a town main. The main's own pressure runs it, so there is no pump and no energy to pay for.
format: 2
name: Market garden on town water
currency: EUR

field: {length: 125 m, width: 80 m}     # the rows run along the length, and the hydrant is at a corner

crop:
  emitterSpacing: 0.3 m
  lateralSpacing: 1.5 m
  referenceEt: 5 mm/day
  cropCoefficient: 1.05

emitter: {flow: 1.1 L/h, pressure: 1 bar, exponent: 0.45, variation: 3 %, minPressure: 0.5 bar, maxPressure: 1.5 bar, price: 0.015}

water:
  availableFlow: 8 m3/h
  pressure: 3 bar               # on a gauge at the hydrant, while that flow runs
  staticPressure: 4.5 bar       # with every tap shut, at night: the pipes must stand this
  pump: none

operation: {hoursPerDay: 12 h}
catalog: {pipes: pipes-metric.csv}
prices: {regulator: 60, controlHead: {fixed: 300, perM3h: 20}}    # illustrative
