# The schemas of results. OpenApiDocument makes each that has properties an object that requires all but its "optional" ones.
Texts: {type: array, items: {type: string}}
Status:
  type: string
  enum: [optimal, feasible, infeasible, unknown]
  description: '"optimal" is within 0.01 % of the least cost over what boundCovers says. "infeasible" is proved.'
StoppedBy:
  type: string
  enum: [proof, work, time, memory, cancel]
  description: Why the search ended. After "proof" nothing was left to search; "work" is the search's own limit on effort.
BoundCovers:
  type: string
  enum: [all layouts, layouts tried]
  description: What the lower bound and the gap hold over. With "layouts tried", another layout may cost less.
Design:
  description: Where there is no design, the optional properties are left out.
  optional: [cost, layout, operation, diametersMm, materials, constraints, installation, order, ruleOfThumb, withoutLayout, network, check]
  properties:
    format: &caseFormat {type: integer, enum: [1, 2], description: That of its case.}
    name: {type: string}
    status: &status {$ref: "#/components/schemas/Status"}
    stoppedBy: &stoppedBy {$ref: "#/components/schemas/StoppedBy"}
    boundCovers: &boundCovers {$ref: "#/components/schemas/BoundCovers"}
    proof: {type: string, description: What was searched.}
    rules: {type: string, enum: [corrected, published]}
    sizing: {type: string, enum: [continuous, catalog]}
    currency: {type: string}
    fields:
      type: array
      items:
        optional: [emitters, coveredShare, deliveredMmPerDay]
        properties:
          name: {type: string}
          areaHa: {type: number}
          needMmPerDay: {type: number, description: "What the emitters must give at peak, losses and leaching included."}
          emitters: {type: integer}
          coveredShare: {type: number}
          deliveredMmPerDay: {type: [number, "null"], description: In its driest subunit.}
    field:
      description: All the fields together.
      optional: [emitters, coveredShare]
      properties: {areaHa: {type: number}, emitters: {type: integer}, coveredShare: {type: number}}
    cost: &cost {$ref: "#/components/schemas/Cost"}
    layout: &layout {$ref: "#/components/schemas/Layout"}
    operation: &operation {$ref: "#/components/schemas/Operation"}
    diametersMm: &diameters {$ref: "#/components/schemas/Diameters"}
    materials: &materials {type: array, items: {$ref: "#/components/schemas/Material"}}
    constraints: &constraints {type: array, items: {$ref: "#/components/schemas/Constraint"}}
    installation: {properties: {trenchM: {type: number}, buriedPipeM: {type: number}, cost: {type: number}}}
    order:
      type: array
      items:
        properties:
          kind: {type: string, enum: [pipe, dripline, emitter, fitting, valve, air-valve, flush-valve, filter, head-works, pump, control]}
          description: {type: string}
          product: {type: [string, "null"]}
          quantity: {type: number}
          unit: {type: string, enum: [m, roll, stick, piece]}
          unitPrice: &figure {type: [number, "null"]}
          cost: *figure
    warnings: &texts {$ref: "#/components/schemas/Texts"}
    reasons: *texts
    defaults: &defaults {type: array, items: {properties: {key: {type: string}, value: {type: string}}}}
    shiftOptions: {type: array, items: {properties: {cost: *cost, layout: *layout, operation: *operation}}}
    limitPrices: {type: array, items: {properties: {key: {type: string}, change: {type: string}, saving: {type: number}}}}
    ruleOfThumb:
      properties: {saving: *figure, capitalSaving: *figure, energySaving: *figure, cost: *cost, layout: *layout, operation: *operation, materials: *materials, constraints: *constraints}
    withoutLayout:
      description: The same farm designed without the case's layout section. extraCost is the design's cost less costForSameArea.
      properties: {extraCost: *figure, wateredHa: *figure, costForSameArea: *figure, cost: *cost, layout: *layout, operation: *operation}
    case: &case {type: object, description: "The case as it was given, with its files inline."}
    network: &network {$ref: "#/components/schemas/Network"}
    check: {$ref: "#/components/schemas/Check"}
SavedDesign:
  description: A Design that has a network. Only these properties, and diametersMm, are read.
  additionalProperties: true
  properties: {format: *caseFormat, case: *case, network: *network}
Cost:
  properties: {total: {type: number}, capital: {type: number}, energy: {type: number, description: Its present value.}, lowerBound: *figure, gap: *figure}
Layout:
  optional: [submains, rows, emittersPerLateral, lateralsPerManifold]
  properties:
    shifts: {type: integer}
    subunits: {type: integer}
    submains: {type: integer}
    rows: {type: integer}
    emittersPerLateral: {type: integer}
    lateralsPerManifold: {type: integer}
Operation:
  properties:
    emitterHeadM: {type: number}
    emitterFlowLph: {type: number}
    flowM3h: {type: number}
    totalHeadM: {type: number}
    powerKw: {type: number}
    hoursPerDay: {type: number, description: All shifts together.}
Diameters: {type: object, description: "With continuous sizing, the bore of each kind of pipe.", additionalProperties: {type: number}}
Material:
  properties:
    item: {type: string}
    product: &name {type: [string, "null"]}
    quantity: {type: number}
    unit: {type: string}
    unitPrice: {type: number}
    cost: {type: number}
    group: {type: string, enum: [emitters, pipes, fittings, valves, controlHead, pump, installation]}
    diameterMm: *figure
    laidLengthM: *figure
    stockLengthM: *figure
Constraint:
  properties:
    name: {type: string}
    value: *figure
    limit: *figure
    unit: {type: string}
    binding: {type: boolean}
    isMinimum: {type: boolean}
    key: *name
Network:
  optional: [fields, headWorks]
  properties:
    rowDirectionDeg: {type: number}
    source: &point {type: array, items: {type: number}, minItems: 2, maxItems: 2}
    emitterSpacingM: {type: number}
    lateralSpacingM: {type: number}
    emitter: *name
    fields:
      type: array
      description: With several fields, the rows of each. A subunit's positions are then in its field's frame.
      items: {properties: {name: {type: string}, rowDirectionDeg: {type: number}, emitterSpacingM: {type: number}, lateralSpacingM: {type: number}, emitter: *name}}
    pump: {oneOf: [{properties: {flowM3h: {type: number}, headM: {type: number}, product: *name}}, {type: "null"}]}
    headWorks: {oneOf: [{properties: {flowM3h: {type: number}, reach: {type: integer, description: 0 at the source.}}}, {type: "null"}]}
    shifts:
      type: array
      items: {optional: [start], properties: {shift: {type: integer}, start: *name, hours: {type: number}, pumpSpeed: {type: number}, subunits: {type: array, items: {type: integer}}}}
    reaches:
      type: array
      items:
        optional: [existing]
        properties:
          reach: {type: integer}
          parent: {type: integer, description: 0 at the source.}
          kind: {type: string, enum: [main, submain]}
          pipe: {type: string}
          branches: {type: boolean}
          existing: {type: boolean, description: True for a pipe that is in the ground already.}
          path: &path {type: array, items: *point}
    subunits:
      type: array
      items:
        optional: [field, expectedHeadM]
        properties:
          subunit: {type: integer}
          field: {type: string}
          reach: {type: integer}
          settingM: {type: [number, "null"], description: Null for a plain valve.}
          expectedHeadM: {type: [number, "null"], description: After a plain valve.}
          lateral: {type: string}
          riser: {type: string}
          auxiliary: {type: string}
          valve: {type: [string, "null"]}
          flushManifold: {type: [string, "null"]}
          manifold: {type: array, items: {properties: {pipe: {type: string}, laterals: {type: integer}}}}
          auxiliaryPath: *path
          laterals:
            type: array
            items: {properties: {count: {type: integer}, yM: {type: number}, firstXM: {type: number}, tapXM: {type: number}, emitters: {type: integer}}}
Check:
  properties:
    passed: {type: boolean}
    converged: {type: boolean}
    unratedPipes: {type: array, items: {type: string}}
    emissionUniformity: *figure
    violations:
      type: array
      items: {properties: {rule: {type: string}, where: {type: string}, value: *figure, limit: *figure, unit: {type: string}, text: {type: string}}}
    constraints: *constraints
    shifts:
      type: array
      items:
        properties:
          shift: {type: integer}
          hours: *figure
          flowM3h: *figure
          pumpHeadM: *figure
          pumpEfficiency: *figure
          powerKw: *figure
          sourceHeadM: *figure
          <<: &emitters
            emitters: {type: integer}
            minEmitterHeadM: *figure
            meanEmitterHeadM: *figure
            maxEmitterHeadM: *figure
            minEmitterFlowLph: *figure
            meanEmitterFlowLph: *figure
            maxEmitterFlowLph: *figure
            emissionUniformity: *figure
            emissionClass: {type: string}
            christiansenUniformity: *figure
            christiansenClass: {type: string}
            flowVariation: *figure
            flowVariationClass: {type: string}
    subunits:
      type: array
      items:
        properties:
          subunit: {type: integer}
          field: {type: string}
          shift: {type: [integer, "null"]}
          flowM3h: *figure
          inletHeadM: *figure
          outletHeadM: *figure
          starved: {type: boolean}
          <<: *emitters
          waterLitresPerDay: *figure
          needLitresPerDay: *figure
          lateralsFlushedAtOnce: {type: integer}
          flushSettingM: *figure
          flushFlowM3h: *figure
          pipes: {type: array, items: {properties: {kind: {type: string}, maxVelocityMPerS: *figure, maxHeadM: *figure, ratingM: *figure}}}
    reaches:
      type: array
      items: {properties: {reach: {type: integer}, maxFlowM3h: *figure, maxVelocityMPerS: *figure, minHeadM: *figure, maxHeadM: *figure, ratingM: *figure}}
Study:
  properties:
    format: &format {type: integer, const: 1}
    name: {type: string}
    currency: {type: string}
    vary: {type: array, items: {properties: {key: {type: string}, values: *texts}}}
    warnings: *texts
    points:
      type: array
      items:
        optional: [diametersMm, checkPassed, nextPointCost]
        properties:
          values: {type: object, additionalProperties: {type: string}}
          status: *status
          stoppedBy: *stoppedBy
          boundCovers: *boundCovers
          areaHa: {type: number}
          cheapest: {type: boolean}
          cost: {oneOf: [*cost, &none {type: "null"}]}
          layout: {oneOf: [*layout, *none]}
          operation: {oneOf: [*operation, *none]}
          diametersMm: *diameters
          checkPassed: {type: boolean}
          nextPointCost: {type: number, description: What one more point of uniformity costs.}
          warnings: *texts
          reasons: *texts
LateralProfile:
  properties:
    format: *format
    name: {type: string}
    passed: {type: boolean}
    summary: &summary {oneOf: [{$ref: "#/components/schemas/LateralSummary"}, *none]}
    laminarLengthM: *figure
    points:
      type: array
      items:
        properties:
          outlet: {type: integer}
          distanceM: {type: number}
          elevationM: {type: number}
          headM: {type: number}
          emitterFlowLph: {type: number}
          pipeFlowLph: {type: number}
          reynolds: {type: number}
    defaults: *defaults
    warnings: *texts
    reasons: *texts
LateralLength:
  properties:
    format: *format
    name: {type: string}
    lengthM: {type: [number, "null"], description: Null for a table.}
    cells:
      type: array
      items:
        properties:
          diameterMm: {type: number}
          slope: {type: number}
          spacingM: {type: number}
          inletHeadM: *figure
          lengthM: {type: number}
          safeLengthM: {type: number, description: Every shorter line passes too.}
          limitedBy: *texts
          summary: *summary
    defaults: *defaults
    warnings: *texts
    reasons: *texts
LateralDiameter:
  properties:
    format: *format
    name: {type: string}
    diameterMm: *figure
    currency: {type: string}
    field: {oneOf: [{properties: {uniformity: {type: number}, minHeadM: {type: number}, allowedLossM: {type: number}}}, *none]}
    options:
      type: array
      items:
        properties:
          name: *name
          diameterMm: {type: number}
          chosen: {type: boolean}
          fails: *texts
          annualCostPerM:
            oneOf: [{properties: {capital: {type: number}, maintenance: {type: number}, energy: {type: number}, total: {type: number}}}, *none]
          division:
            oneOf:
              - properties: {along: {type: string}, sideM: {type: number}, manifolds: {type: integer}, frictionM: {type: number}, pressureVariation: {type: number}}
              - *none
          summary: *summary
    defaults: *defaults
    warnings: *texts
    reasons: *texts
LateralSummary:
  properties:
    outlets: {type: integer}
    lengthM: {type: number}
    inletHeadM: {type: number}
    inletFlowLph: {type: number}
    inletVelocityMPerS: {type: number}
    inletReynolds: {type: number}
    frictionM: {type: number}
    minHeadM: {type: number}
    maxHeadM: {type: number}
    endHeadM: {type: number}
    minFlowLph: {type: number}
    meanFlowLph: {type: number}
    maxFlowLph: {type: number}
    flowVariation: {type: number}
    pressureVariation: {type: number}
    christiansen: {type: number}
    emissionUniformity: {type: number}
    dryOutlets: {type: integer}
Progress:
  properties: {stage: {type: string}, share: {type: number, description: "Of this stage, from 0 to 1."}, bestCost: *figure, lowerBound: *figure}
Problem:
  description: As in RFC 9457.
  properties:
    type: {type: string}
    title: {type: string}
    status: {type: integer}
    detail: {type: string}
    errors:
      type: array
      items: {properties: {file: {type: string}, line: {type: [integer, "null"]}, key: {type: string}, message: {type: string}}}
Health:
  properties: {status: {type: string, const: ok}, running: {type: integer}, waiting: {type: integer}}
