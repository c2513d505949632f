# dripopt lateral diameter cases/laterals/diameter.yaml
format: 1
name: Olive row, 150 m uphill
currency: EUR
lateral:
  length: 150 m
  emitterSpacing: 1.25 m
  emittersPerPlant: 4
  slope: 0.5 %
emitter:
  flow: 4 L/h
  pressure: 1 bar
  exponent: 0.5
  variation: 4 %
  price: 0.07
limits:
  uniformity: 92 %
sizes: ../pipes-metric.csv    # its laterals; the prices are illustrative
operation:
  hoursPerYear: 900 h
  pumpEfficiency: 70 %
economics:
  energySource: diesel
  energyPrice: 1.30           # a litre
  years: 12
  interest: 6 %
