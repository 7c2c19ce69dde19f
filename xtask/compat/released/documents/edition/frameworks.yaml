paths:
  /tides/{edition}:
    get:
      operationId: getTides
      parameters:
        - {name: edition, in: path, required: true, schema: {const: latest}}
        - {name: port, in: query, required: true, schema: {type: string, enum: [Oban, Mull]}}
        - {name: api-version, in: query, required: true, schema: {type: string, enum: [3]}}
        - {name: X-Offset, in: header, required: true, schema: {type: integer, enum: [-5000000000]}}
        - {name: unit, in: query, schema: {type: string, enum: [metre]}}
        - {name: If-Modified-Since, in: header, schema: {type: string, format: date-time}}
        - {name: if-unmodified-since, in: header, schema: {type: string, format: date}}
        - {name: X-Since, in: header, schema: {type: string, format: date-time}}
      responses:
        '200':
          description: By hour.
          content: {application/json: {schema: {type: object, additionalProperties: {type: number}}}}
  /charts:
    get:
      operationId: getChart
      parameters: [{name: followRedirects, in: query, schema: {type: boolean}}]
      responses:
        '200': {description: A file., content: {'*/*': {schema: {type: string, format: byte}}}}
    put:
      operationId: swapChart
      requestBody:
        required: true
        content: {'*/*': {schema: {type: array, items: {type: string, format: byte}}}}
      responses:
        '200':
          description: The old one.
          content: {'*/*': {schema: {type: array, items: {type: string, format: byte}}}}
  /hull:
    patch:
      operationId: patchHull
      requestBody:
        required: true
        content:
          application/json-patch+json: {schema: {type: object}}
          application/strategic-merge-patch+json: {schema: {type: object}}
          application/merge-patch+json: {schema: {type: object}}
      responses: {'204': {description: Changed.}}
    post:
      operationId: layHull
      parameters: [{name: yard, in: query, schema: {type: [object, 'null']}}]
      responses:
        '303':
          description: Leads to it.
          headers: {Location: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Hull'}}}
    put:
      operationId: putHull
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Hull'}}}
      responses: {'204': {description: Changed.}}
  /hulls:
    get:
      operationId: countHulls
      responses:
        '200':
          description: For each yard, by kind.
          content:
            application/json:
              schema: {type: array, items: {type: object, additionalProperties: {type: integer}}}
    post:
      operationId: copyHull
      responses:
        3XX:
          description: Leads to the copy.
          content: {application/json: {schema: {$ref: '#/components/schemas/Hull'}}}
  /keel:
    patch:
      operationId: patchKeel
      requestBody:
        required: true
        content:
          application/json-patch+json:
            schema: {required: [op, path], properties: {op: {type: string}, path: {type: string}}}
      responses: {'204': {description: Changed.}}
  /pennant:
    put:
      operationId: putPennant
      requestBody:
        required: true
        content: &pennant
          application/json: {schema: {$ref: '#/components/schemas/Pennant'}}
          multipart/form-data: {schema: {$ref: '#/components/schemas/Pennant'}}
      responses: {'204': {description: Set.}}
    patch:
      operationId: patchPennant
      requestBody: {content: *pennant}
      responses: {'204': {description: Set.}}
    post:
      operationId: postPennant
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/Pennant'}}
          multipart/form-data: {schema: {$ref: '#/components/schemas/Pennant'}}
      responses: {'204': {description: Set.}}
  /forecast:
    get:
      operationId: hearForecast
      responses:
        '200':
          description: It says nothing of failures.
          content: {text/event-stream: {schema: {properties: {text: {type: string}}}}}
    post:
      operationId: askForecast
      responses:
        '200':
          description: It has a place for failures.
          content:
            text/event-stream:
              schema: {properties: {text: {type: string}, error: {type: string}}}
components:
  schemas:
    Launch: {type: [object, 'null']}
    Hull:
      properties:
        launched: {type: [object, 'null']}
        refits: {type: array, items: {type: [object, 'null']}}
        plates: {type: [object, 'null'], additionalProperties: true}
        wright: {$ref: '#/components/schemas/Wright'}
    Wright:
      properties:
        id: {type: integer, readOnly: true}
        hired: {type: string, readOnly: true}
        name: {type: string}
    Pennant:
      properties:
        colour: {type: string}
        drawing: {type: string, format: binary}
        photo: {type: string, format: uri}
