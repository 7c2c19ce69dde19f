openapi: 3.0.3
info: {title: Pets, version: '1'}
servers: [{url: 'https://pets.example'}]
security: [{key: []}]
paths:
  /owners/{owner}/pets/{pet}:
    get:
      operationId: getPet
      tags: [pets]
      summary: Get a pet
      parameters:
        - {name: owner, in: path, required: true, schema: {type: string}}
        - {name: pet, in: path, required: true, schema: {type: string}}
        - {name: fields, in: query, schema: {type: string}}
      responses:
        '200': {description: Found, content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
  /pets:
    get:
      operationId: listPets
      tags: [pets]
      parameters: [{name: page, in: query, schema: {type: integer}}]
      responses:
        '200':
          description: A page
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Pet'}}}}
    post:
      operationId: addPet
      tags: [pets]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewPet'}}}
      responses:
        '204': {description: Added}
  /photo:
    get:
      operationId: getPhoto
      tags: [pets]
      responses:
        '200': {description: Ready, content: {text/plain: {}}}
        '202': {description: Soon, content: {application/json: {schema: {type: integer}}}}
  /toys:
    get: {operationId: getToy, tags: [toys], responses: {'200': {$ref: '#/components/responses/Toy'}}}
    delete: {operationId: deleteToy, tags: [toys], responses: {'204': {description: Gone}}}
  /visits:
    put:
      operationId: bookVisit
      tags: [visits]
      parameters: [{name: day, in: query, x-refsmith-matching: a range of days, schema: {type: integer}}]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Visit'}}}}
      responses:
        '201':
          description: Booked
          headers: {X-Left: {schema: {type: integer}}, X-Desk: {schema: {type: string}}}
        '404': {description: No vet, content: {application/json: {schema: {type: string}}}}
        '409': {description: Taken}
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: X-Key}
  responses:
    Toy: {description: A toy, content: {application/json: {schema: {$ref: '#/components/schemas/Toy'}}}}
  schemas:
    Pet:
      type: object
      required: [id]
      properties:
        id: {type: integer}
        nick_name: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        collar: {$ref: '#/components/schemas/Collar'}
    NewPet:
      type: object
      required: [name, breed]
      properties:
        name: {type: string}
        breed: {type: string}
        age: {type: integer}
    Unused: {type: string, enum: [idle]}
    Status: {type: string, enum: [available, sold]}
    Collar: {type: object, properties: {size: {type: integer}}}
    Toy: {oneOf: [{$ref: '#/components/schemas/Ball'}, {$ref: '#/components/schemas/Rope'}]}
    Ball: {type: object, required: [radius], properties: {radius: {type: number}}}
    Rope: {type: object, required: [length], properties: {length: {type: number}}}
    Visit:
      type: object
      required: [kind, room, notes]
      properties:
        ticket: {type: string, readOnly: true}
        kind: {type: string, enum: [checkup]}
        room: {type: number}
        notes: {type: string, x-refsmith-omissible: true}
        payer: {oneOf: [{type: boolean}, {type: integer}]}
