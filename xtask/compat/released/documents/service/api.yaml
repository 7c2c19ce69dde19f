openapi: 3.1.0
info: {title: Library service, version: '1'}
servers:
  - url: http://127.0.0.1:{port}/{edition}
    variables:
      port: {default: '1'}
      edition: {default: v1}
paths:
  /ping:
    get:
      operationId: ping
      responses: {'204': {description: Alive.}}
    delete:
      responses: {'204': {description: An operation with no id.}}
  /archive:
    get:
      operationId: getArchive
      servers:
        - url: http://127.0.0.1:{archivePort}/cold
          variables:
            archivePort: {default: '1'}
      responses: {'204': {description: From a server of its own.}}
  /twins:
    get:
      operationId: fetchTwin
      tags: [testing]
      responses: {'204': {description: One spelling.}}
    put:
      operationId: fetch_twin
      tags: [testing]
      responses: {'204': {description: The other.}}
  /clashes/{type}:
    parameters:
      - {name: type, in: path, required: true, schema: {type: string}}
    get:
      operationId: Name Clashes/type
      tags: [Name Clashes]
      parameters:
        - {name: type, in: query, schema: {type: string}}
        - {name: query, in: query, schema: {type: string}}
        - {name: timeout, in: query, schema: {type: integer}}
        - {name: self, in: query, schema: {type: string}}
        - {name: all, in: query, schema: {type: boolean}}
        - {name: call, in: query, required: true, schema: {type: string}}
      responses: {'204': {description: Sent.}}
components:
  schemas:
    Book:
      type: object
      required: [title]
      properties:
        title: {type: string}
    Span:
      type: object
      required: [from, to]
      properties:
        from: {type: integer}
        to: {type: string}
    Words: {type: array, items: {type: string}}
  responses:
    Done: {description: Done.}
    Book:
      description: A book.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Book'}
