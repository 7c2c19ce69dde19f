paths:
  /secured/headerKey:
    get:
      operationId: headerKey
      tags: [secured]
      security: [{header: []}]
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/queryKey:
    get:
      operationId: queryKey
      tags: [secured]
      security: [{query: []}]
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/cookieKey:
    get:
      operationId: cookieKey
      tags: [secured]
      security: [{cookie: []}]
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/basic:
    get:
      operationId: basic
      tags: [secured]
      security: [{basic: []}]
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/bearer:
    get:
      operationId: bearer
      tags: [secured]
      security: [{bearer: []}]
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/oauth:
    get:
      operationId: oauth
      tags: [secured]
      security: [{oauth: [read]}]
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/both:
    get:
      operationId: both
      tags: [secured]
      security: [{header: [], query: []}]
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/either:
    get:
      operationId: either
      tags: [secured]
      security: [{basic: []}, {bearer: []}]
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/open:
    get:
      operationId: open
      tags: [secured]
      security: []
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /secured/safe:
    put:
      operationId: setSafe
      tags: [secured]
      security: [{query: []}]
      parameters: [{name: pin, in: query, required: true, schema: {type: string, format: password}}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Safe'}}}
      responses:
        '200':
          description: The safes by their rooms.
          content:
            application/json:
              schema: {additionalProperties: {type: array, items: {$ref: '#/components/schemas/Safe'}}}
components:
  schemas:
    Safe:
      type: object
      required: [code]
      properties:
        code: {type: string, x-sensitive: true}
        maker: {type: object, properties: {code: {type: string}}}
  securitySchemes:
    header: {type: apiKey, in: header, name: X-Card}
    query: {type: apiKey, in: query, name: card}
    cookie: {type: apiKey, in: cookie, name: card}
    basic: {type: http, scheme: basic}
    bearer: {type: http, scheme: bearer}
    oauth:
      type: oauth2
      flows:
        clientCredentials: {tokenUrl: /oauth/token, scopes: {read: Read the catalogue.}}
