# A dripopt case. Put in your own figures, then run:  dripopt design farm.yaml --out design
# Each quantity needs its unit, metric or US: 400 m or 1300 ft, 2 L/h or 0.5 gph, 1 bar or 15 psi.
# A key marked "optional" can be removed; the result lists every default that it used.
format: 2
name: My farm
currency: EUR                   # only a label: all money below is in it

field:                          # a rectangle, with the water source at one corner
  length: 400 m                 # along the rows
  width: 250 m                  # across the rows
  slopeAlongLength: 0 %         # optional; positive where the ground rises away from the source
  slopeAlongWidth: 0 %          # optional
  # For a field of any shape, give these in place of the four above:
  # outline: field.kml          # or KMZ, GeoJSON, a shapefile, a CSV of points
  # terrain: heights.csv        # optional
  # For several fields, each with its crop, write a list under "fields": see cases/mixed-farm.yaml.

crop:
  # type: wine grapes           # optional; takes Kc and the root depth from FAO-56, unless you give them
  emitterSpacing: 0.75 m        # along a lateral
  lateralSpacing: 2.5 m         # between laterals
  emittersPerPlant: 2           # optional
  referenceEt: 6.5 mm/day       # ETo in the month of greatest demand
  cropCoefficient: 0.8          # optional; Kc in that month
  coverFactor: 0.85             # optional; below 1 where the canopy shades only part of the ground

soil:                           # optional; together they cap an emitter's flow
  wettedArea: 40 %              # the share of the ground that the emitters wet
  infiltrationRate: 12 mm/h

emitter:                        # from the maker's sheet
  flow: 2 L/h
  pressure: 1 bar               # at which it gives that flow
  exponent: 0.5                 # optional; 0 if it compensates for pressure
  variation: 4 %                # optional; the coefficient of variation, Cv
  minPressure: 0.5 bar          # optional
  maxPressure: 2.5 bar          # optional
  price: 0.06                   # of one

water:
  availableFlow: 60 m3/h
  lift: 10 m                    # optional; from the water's surface up to the ground
  # location: {longitude: 168.75, latitude: -45.03}    # with an outline
  # The source may be a hydrant or a tank, and a pump is bought only if it is needed or pays:
  # pressure: 3 bar             # while the available flow runs
  # staticPressure: 4.5 bar     # with no flow

operation:                      # optional
  hoursPerDay: 16 h             # the longest that the pump may run
  daysPerSeason: 120            # a year's water, as so many days at peak demand
  efficiency: 90 %              # the share of the water that the crop can use
  pumpEfficiency: 70 %
  # shifts: 4                   # without it, the cheapest count is chosen

limits:                         # optional
  uniformity: 90 %              # the least emission uniformity of any subunit
  maxVelocity: 1.5 m/s          # in mains and submains
  minDiameter: 13 mm            # inside
  lateralLength: {min: 20 m, max: 150 m}     # on each side of the manifold
  manifoldLength: {min: 15 m, max: 100 m}    # on each side of its inlet

economics:
  energyPrice: 0.18             # per kWh
  years: 15                     # optional
  interest: 6 %                 # optional

# The built-in lists are ILLUSTRATIVE: their prices are nobody's. For US sizes, write -us for -metric.
# Before you buy, name your supplier's lists (CSV or xlsx) here. A pipe list has columns like these:
#   name,use,inside diameter (mm),pressure rating (bar),price (per m)
#   PE 16 PN4,lateral riser,13.2,4,0.16
#   PVC 63 PN6,manifold auxiliary submain main,59.0,6,1.88
catalog:
  pipes: built-in/pipes-metric.csv
  valves: built-in/valves-metric.csv      # optional
  filters: built-in/filters-metric.csv    # optional

installation:                   # optional, and illustrative
  trench: 3 per m               # paid once, however many pipes share it
  layLateral: 0.04 per m
  perValve: 120
  # laterals: buried            # they then get flush manifolds

prices:                         # illustrative: put in your own
  controlHead: {fixed: 600, perM3h: 10}      # the injector and the meter
  pumpPerHorsepower: 220

# project: {client: A farm, designer: Your name, reference: D-001, revision: A, date: 1 May}    # the title block
