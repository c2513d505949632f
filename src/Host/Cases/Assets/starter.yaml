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
  # For a field of any shape, give these in place of the four above, and a catalog:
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
  # With a catalog, the source may be a hydrant or a tank, and a pump is bought only if it is needed or pays:
  # pressure: 3 bar             # while the available flow runs
  # staticPressure: 4.5 bar     # with no flow

operation:                      # optional
  hoursPerDay: 20 h             # the longest that the pump may run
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

# To get real pipe sizes, name a price list (CSV or xlsx) with columns like these:
#   name,use,inside diameter (mm),pressure rating (bar),price (per m)
#   PE 16 PN4,lateral riser,13.2,4,0.16
#   PVC 63 PN6,manifold auxiliary submain main,59.0,6,1.88
# catalog:
#   pipes: pipes.csv

prices:                         # illustrative: put in your own
  # A metre of pipe costs coefficient * bore ^ exponent. With a price list, these two are optional.
  pePipe: {coefficient: 0.00138, exponent: 1.84, diameterUnit: mm}
  pvcPipe: {coefficient: 0.0021, exponent: 1.7, diameterUnit: mm}
  controlHead: {fixed: 1200, perM3h: 55}     # filters, injector and meter
  pumpPerHorsepower: 220
  regulator: 140                # a subunit's valve with its regulator
