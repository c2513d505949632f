# Tape below the ground. Its ends cannot be opened one by one, so they are joined by flush manifolds.
format: 2
name: Tomatoes on buried tape, 30 ha
currency: EUR

field: {length: 750 m, width: 400 m, slopeAlongLength: -0.2 %}

crop:
  emitterSpacing: 0.3 m
  lateralSpacing: 1.5 m
  referenceEt: 6.8 mm/day
  cropCoefficient: 1.1

emitter: {flow: 1.1 L/h, pressure: 1 bar, exponent: 0.45, variation: 3 %, minPressure: 0.5 bar, maxPressure: 1.6 bar, price: 0.015}

water:
  availableFlow: 200 m3/h
  lift: 4 m
  temperature: 28 °C            # warm water weakens plastic pipe

operation: {hoursPerDay: 22 h, daysPerSeason: 85}
limits: {uniformity: 88 %, lateralLength: {max: 220 m}}
economics: {energyPrice: 0.18, years: 12, interest: 6 %}
catalog: {pipes: pipes-metric.csv}

installation:
  laterals: buried
  trench: 3 per m               # illustrative, as are all the prices
  layLateral: 0.03 per m

prices: {regulator: 260, pumpPerHorsepower: 220, controlHead: {fixed: 2500, perM3h: 70}}
