openapi: 3.2.0
paths:
  /kilns:
    post:
      operationId: addKiln
      tags: [kilns]
      security: [{oauth: [write]}, {login: []}, {key: [], session: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Kiln"}}}
      responses:
        "201":
          description: It was added.
          headers:
            Location: {required: true, schema: {type: string, pattern: "^/kilns/"}}
            X-Left: {schema: {type: integer}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Kiln"}}}
  /kilns/{id}:
    get:
      operationId: getKiln
      tags: [kilns]
      security: [{oauth: []}, {}]
      parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
      responses:
        "200":
          description: The kiln.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Kiln"}
              example: {id: 1, name: far too long to be valid}
        "404": {description: There is none.}
        4XX:
          description: It was refused.
          content: {application/json: {schema: {$ref: "#/components/schemas/Refusal"}}}
        default:
          description: It failed.
          content: {text/plain: {schema: {type: string}}}
  /meters:
    get:
      operationId: listMeters
      tags: [meters]
      responses:
        "200":
          description: The meters.
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  required: [reading]
                  properties:
                    reading: {type: string, format: int64}
                    # No value is valid.
                    due/~: {type: string, format: date, enum: ["20310405"]}
  /meters/export:
    post:
      operationId: exportMeters
      tags: [meters]
      parameters:
        - {name: label, in: query, style: deepObject, schema: {type: object, maxProperties: 1}}
        - {name: paging, in: query, required: true, schema: {properties: {size: {type: integer}}}}
        - {name: since, in: query, schema: {type: integer, format: int64}}
        - {name: most, in: query, allowEmptyValue: true, schema: {type: integer}}
      requestBody:
        content: {application/yaml: {schema: {type: object, additionalProperties: true}}}
      responses:
        "200":
          description: A file that is labelled as JSON.
          content: {application/json: {schema: {type: string, format: binary}}}
  /meters/{id}:
    get:
      operationId: getMeter
      tags: [meters]
      parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
      responses:
        "200":
          description: The meter.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Meter"}
              example: {reading: "365"}
        "400":
          description: It has no room for a problem's members.
          content: {application/json: {schema: {type: array, minItems: 1, items: {type: integer}}}}
        "404":
          description: With no `type`, the schema allows this example.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Meter"}
              example: There is none.
  /firings:
    get:
      operationId: watch
      tags: [kilns]
      responses:
        "200":
          description: Each shelf as it is loaded.
          content:
            text/event-stream:
              itemSchema:
                properties:
                  data: {type: string, contentSchema: {$ref: "#/components/schemas/Shelf"}}
            application/jsonl: {itemSchema: {$ref: "#/components/schemas/Shelf"}}
components:
  schemas:
    Meter:
      required: [reading]
      properties: {reading: {type: string, format: int64}}
      example: {reading: "1"}
    Refusal:
      type: object
      required: [reason]
      properties: {reason: {type: string}}
  securitySchemes:
    oauth:
      type: oauth2
      flows: {clientCredentials: {tokenUrl: /token, scopes: {write: Change kilns}}}
    login: {type: http, scheme: basic}
    key: {type: apiKey, in: query, name: key}
    session: {type: apiKey, in: cookie, name: session}
