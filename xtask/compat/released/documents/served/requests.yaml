openapi: 3.2.0
paths:
  /styles/{plain}/{label}/{matrix}:
    get:
      operationId: styles
      tags: [echo]
      parameters:
        - {name: plain, in: path, required: true, schema: {type: array, items: {type: string}}}
        - {name: label, in: path, required: true, style: label, explode: true, schema: {type: array, items: {type: integer}}}
        - {name: matrix, in: path, required: true, style: matrix, explode: true, schema: {$ref: "#/components/schemas/Point"}}
        - {name: limit, in: query, schema: {type: integer, format: int32, minimum: 1, maximum: 100, default: 20}}
        - {name: tag, in: query, schema: {type: array, items: {type: string}}}
        - {name: ids, in: query, explode: false, schema: {type: array, items: {type: integer}}}
        - {name: words, in: query, style: pipeDelimited, explode: false, schema: {type: array, items: {type: string}}}
        - {name: near, in: query, schema: {$ref: "#/components/schemas/Point"}}
        - {name: where, in: query, style: deepObject, schema: {$ref: "#/components/schemas/Filter"}}
        - {name: json, in: query, content: {application/json: {schema: {$ref: "#/components/schemas/Point"}}}}
        - {name: serial, in: query, schema: {type: string, format: int64}}
        - {name: X-Corner, in: header, explode: true, schema: {$ref: "#/components/schemas/Point"}}
        - {name: theme, in: cookie, schema: {type: string, maxLength: 8}}
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /files/{name}.json:
    get:
      operationId: readJson
      tags: [echo]
      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /files/{path}:
    get:
      operationId: readFile
      tags: [echo]
      parameters: [{name: path, in: path, required: true, x-multi-segment: true, schema: {type: string}}]
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /files/{id}:cancel:
    post:
      operationId: cancel
      tags: [echo]
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /wares:
    post:
      operationId: addWare
      tags: [echo]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Ware"}}}
      responses:
        "200":
          description: The same ware.
          content: {application/json: {schema: {$ref: "#/components/schemas/Ware"}}}
  /tickets:
    post:
      operationId: addTicket
      tags: [echo]
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Ticket"}}}
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /searches:
    post:
      operationId: search
      tags: [echo]
      parameters:
        - {name: exact, in: query, schema: {type: string, enum: [true, 0]}}
        - {name: within, in: query, schema: {type: array, items: {type: string, example: name}, enum: [name, note]}}
      requestBody:
        content: {application/x-www-form-urlencoded: {schema: {$ref: "#/components/schemas/Filter"}}}
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /moves:
    post:
      operationId: nudge
      tags: [echo]
      requestBody:
        content: {application/x-www-form-urlencoded: {schema: {$ref: "#/components/schemas/Point"}}}
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /notes:
    post:
      operationId: addNote
      tags: [echo]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [title]
              properties:
                title: {type: string, maxLength: 8}
                pages: {type: array, items: {type: integer}}
                at: {$ref: "#/components/schemas/Point"}
                filter: {$ref: "#/components/schemas/Filter"}
            encoding: {filter: {style: deepObject}}
          text/plain: {schema: {type: string, maxLength: 8}}
          application/jsonl: {itemSchema: {$ref: "#/components/schemas/Point"}}
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /photos:
    post:
      operationId: addPhotos
      tags: [echo]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [cover]
              properties:
                cover: {type: string, format: binary}
                others: {type: array, maxItems: 2, items: {type: string, format: binary}}
                year: {type: integer, minimum: 1900}
                at: {$ref: "#/components/schemas/Point"}
            encoding: {cover: {contentType: "image/png, image/jpeg"}}
      responses: {"200": {$ref: "#/components/responses/Echo"}}
  /blobs:
    put:
      operationId: copyBlob
      tags: [echo]
      requestBody:
        required: true
        content: {application/octet-stream: {}}
      responses:
        "200":
          description: The same bytes.
          content: {application/octet-stream: {}}
components:
  schemas:
    Point:
      type: object
      required: [x, y]
      properties: {x: {type: integer, minimum: 0}, y: {type: integer}}
    Filter:
      type: object
      properties:
        open: {type: boolean}
        points: {type: array, items: {$ref: "#/components/schemas/Point"}}
        sizes: {type: array, unevaluatedItems: {type: integer}}
      unevaluatedProperties: {type: integer}
