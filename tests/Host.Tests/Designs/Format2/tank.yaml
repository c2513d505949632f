format: 2
name: Beans on a tank
currency: EUR
field: {length: 24 m, width: 12 m}
crop: {emitterSpacing: 0.3 m, lateralSpacing: 1 m, referenceEt: 6 mm/day}
emitter: {flow: 0.6 L/h, pressure: 1.2 m, exponent: 0.5, variation: 5 %, minPressure: 0.7 m, maxPressure: 10 m, price: 0.02}
water: {type: tank, availableFlow: 3 m3/h, pressure: 2 m, staticPressure: 3 m, pump: none}
operation: {hoursPerDay: 10 h, regulators: false}
limits: {uniformity: 85 %}
catalog: {pipes: pipes.csv}
prices: {regulator: 6, controlHead: {fixed: 25}}
losses:
  controlHead: {coefficient: 0.3}
  regulator: {constant: 0, quadratic: 0.01}
