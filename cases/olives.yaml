# A layout drawn by hand around last year's main. docs/own-layout.md goes through it.
format: 2
name: Olives around an existing main
currency: EUR

field:
  outline: olives.geojson
  rowDirection: 90 deg
  slopeAlongLength: -0.5 %

layout:
  mains: olives-layout.geojson      # its lines; the one with a pipe property is in the ground already
  subunits: olives-layout.geojson   # its polygons; dripopt lays out the rest of the field
  pipeSizes: 4

crop: {lateralSpacing: 5 m, emitterSpacing: 0.75 m, emittersPerPlant: 4, referenceEt: 7 mm/day, cropCoefficient: 0.65, coverFactor: 0.7}
emitter: {flow: 2.3 L/h, pressure: 1.5 bar, exponent: 0, variation: 3 %, minPressure: 0.5 bar, maxPressure: 3.5 bar, price: 0.1}

water:
  location: {longitude: -4.6206807, latitude: 37.7412614}
  availableFlow: 45 m3/h
  lift: 15 m

operation: {hoursPerDay: 20 h, daysPerSeason: 100, efficiency: 90 %, pumpEfficiency: 70 %}
economics: {energyPrice: 0.2, years: 15, interest: 6 %}

catalog: {pipes: pipes-metric.csv}
installation: {trench: 3 per m, layPipe: 0.8 per m, layLateral: 0.04 per m, perValve: 120}    # illustrative
prices: {regulator: 140, pumpPerHorsepower: 220, controlHead: {fixed: 1200, perM3h: 55}}      # illustrative
