# The routes. OpenApiDocument adds the version, the limits and the schemas.
openapi: 3.1.0
info:
  title: dripopt
  description: >-
    Designs drip-irrigation farms at least cost. Each route answers with what its command prints for --json, in metric units,
    with shares as fractions. Nothing is stored, and no path or URL is opened: a document carries its files inline, as
    {fileName, text} or {fileName, base64}. With "Accept: text/event-stream" the answer is server-sent events: "progress"
    (a Progress) five times a second, then one "result" (the route's JSON) or "problem" (a Problem). Work stops when its client leaves.
  license: {name: MIT, identifier: MIT}
security:
  - apiKey: []
paths:
  /api/v1/designs:
    post:
      operationId: design
      summary: Find a farm's least-cost design.
      description: A farm with no design is a result too, with its reasons. At the time limit the result is the best design so far.
      parameters:
        - &timeLimit {$ref: "#/components/parameters/timeLimit"}
      requestBody: &case
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Case"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Case"}}
      responses:
        "200":
          description: The content of design.json.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Design"}}
            text/event-stream: &events {schema: {type: string}}
        "400": &bad {$ref: "#/components/responses/BadInput"}
        "401": &key {$ref: "#/components/responses/NoKey"}
        "403": &foreign {$ref: "#/components/responses/Foreign"}
        "413": &large {$ref: "#/components/responses/TooLarge"}
        "415": &type {$ref: "#/components/responses/WrongType"}
        "429": &busy {$ref: "#/components/responses/Busy"}
        "503": &stopping {$ref: "#/components/responses/Stopping"}
  /api/v1/checks:
    post:
      operationId: check
      summary: Simulate a saved, perhaps edited, design emitter by emitter.
      parameters: [*timeLimit]
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/SavedDesign"}}
      responses:
        "200":
          description: The check's report, whether the design passes or not.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Check"}}
            text/event-stream: *events
        "400": *bad
        "401": *key
        "403": *foreign
        "413": *large
        "415": *type
        "429": *busy
        "503": *stopping
  /api/v1/reports:
    post:
      operationId: report
      summary: Check and price a saved, perhaps edited, design as it stands.
      parameters: [*timeLimit]
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/SavedDesign"}}
      responses:
        "200":
          description: The design with its new costs and lists, whether it passes or not.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Design"}}
            text/event-stream: *events
        "400": *bad
        "401": *key
        "403": *foreign
        "413": *large
        "415": *type
        "429": *busy
        "503": *stopping
  /api/v1/studies:
    post:
      operationId: study
      summary: Design a farm for each combination of some values.
      description: Points that the time limit leaves undone have the status "unknown".
      parameters:
        - name: vary
          in: query
          description: A case key and its values, once for each key. Without it, the study is of cost against uniformity and shifts.
          schema: {type: array, items: {type: string}}
          example: ["limits.uniformity=85 %,90 %", "operation.shifts=2..6"]
        - *timeLimit
      requestBody: *case
      responses:
        "200":
          description: Every point, with or without a design.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Study"}}
            text/event-stream: *events
        "400": *bad
        "401": *key
        "403": *foreign
        "413": *large
        "415": *type
        "429": *busy
        "503": *stopping
  /api/v1/laterals:
    post:
      operationId: lateral
      summary: Find one lateral's profile, longest run or economic diameter.
      parameters:
        - {name: question, in: query, schema: {type: string, enum: [profile, length, diameter], default: profile}}
        - *timeLimit
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Lateral"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Lateral"}}
      responses:
        "200":
          description: The answer to the question.
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/LateralProfile"
                  - $ref: "#/components/schemas/LateralLength"
                  - $ref: "#/components/schemas/LateralDiameter"
            text/event-stream: *events
        "400": *bad
        "401": *key
        "403": *foreign
        "413": *large
        "415": *type
        "429": *busy
        "503": *stopping
  /healthz:
    get:
      operationId: health
      summary: Whether the service is up, and how busy it is.
      security: []
      responses:
        "200":
          description: It is up.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Health"}}
        "403": *foreign
  /openapi/v1.json:
    get:
      operationId: openApi
      summary: This document.
      security: []
      responses:
        "200":
          description: This document.
          content:
            application/json: {schema: {type: object}}
        "403": *foreign
components:
  securitySchemes:
    apiKey: {type: http, scheme: bearer, description: Needed only where the service was started with a key.}
  parameters:
    timeLimit:
      name: timeLimit
      in: query
      description: Seconds of work, from when the request's turn comes. The default is the maximum.
      schema: {type: number, minimum: 0.001}
  responses:
    BadInput:
      description: The input is wrong or past a limit on size, or there was no result in the time. "errors" names the keys.
      content: &problem
        application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}
    NoKey: {description: The API key is missing or wrong., content: *problem}
    Foreign: {description: The Host or Origin header is not the service's own., content: *problem}
    TooLarge: {description: The body is over the limit., content: *problem}
    WrongType: {description: The body is not sent as JSON or YAML., content: *problem}
    Busy:
      description: The queue is full.
      headers: &retry
        Retry-After: {description: Seconds to wait., schema: {type: integer}}
      content: *problem
    Stopping: {description: The service stopped before the request had a result., headers: *retry, content: *problem}
