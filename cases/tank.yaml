# A small plot fed by gravity from a tank on a stand. At so low a pressure, every loss counts.
format: 2
name: Kitchen garden on a raised tank
currency: EUR

field: {length: 30 m, width: 20 m}      # the tank is at a corner

crop:
  emitterSpacing: 0.3 m
  lateralSpacing: 1 m
  referenceEt: 6 mm/day

# An emitter that is made for a metre or two of head.
emitter: {flow: 0.6 L/h, pressure: 1.2 m, exponent: 0.5, variation: 5 %, minPressure: 0.7 m, maxPressure: 10 m, price: 0.02}

water:
  type: tank                    # so its pressure is its level, whatever the flow
  availableFlow: 3 m3/h
  pressure: 2 m                 # the water's height above the ground when the tank is nearly empty
  staticPressure: 3 m           # and when it is full
  pump: none

operation:
  hoursPerDay: 10 h
  regulators: false             # plain valves: a regulator needs more head than there is

limits: {uniformity: 85 %}
catalog: {pipes: pipes-metric.csv}
prices: {regulator: 6, controlHead: {fixed: 25}}    # illustrative; "regulator" is here the price of a plain valve

losses:                         # in m. The defaults suit a pumped farm, and would take all this head.
  controlHead: {coefficient: 0.3}
  regulator: {constant: 0, quadratic: 0.01}
