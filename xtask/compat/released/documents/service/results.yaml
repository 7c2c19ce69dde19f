paths:
  /results/one:
    get:
      operationId: one
      tags: [results]
      responses:
        2XX: {$ref: '#/components/responses/Book'}
        '409':
          description: On loan.
          content:
            application/problem+json:
              schema: {required: [days], properties: {days: {type: integer}}}
        default: {description: Anything else.}
  /results/maybe:
    get:
      operationId: maybe
      tags: [results]
      responses:
        '200': {$ref: '#/components/responses/Book'}
        '204': {$ref: '#/components/responses/Done'}
  /results/several:
    post:
      operationId: several
      tags: [results]
      responses:
        '200':
          description: Found.
          content:
            application/json; charset=utf-8:
              schema: {$ref: '#/components/schemas/Book'}
            text/csv:
              schema: {type: string}
        '202':
          description: Ordered.
          content:
            application/json:
              schema: {required: [weeks], properties: {weeks: {type: integer}}}
        '204': {$ref: '#/components/responses/Done'}
  /results/accepted:
    post:
      operationId: accepted
      tags: [results]
      responses:
        '202':
          description: No declared shape.
          content: {application/json: {schema: {type: object}}}
  /results/fallback:
    get:
      operationId: fallback
      tags: [results]
      responses:
        default: {$ref: '#/components/responses/Book'}
  /results/exists:
    get:
      operationId: exists
      tags: [results]
      x-refsmith-check: true
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '404': {description: It does not.}
  /results/text:
    get:
      operationId: text
      tags: [results]
      responses:
        '200': {description: Text., content: {text/plain: {}}}
  /results/xml:
    get:
      operationId: xml
      tags: [results]
      responses:
        '200':
          description: A model in a format that is not read.
          content:
            application/xml:
              schema: {$ref: '#/components/schemas/Book'}
  /streams/bytes:
    get:
      operationId: download
      tags: [streams]
      responses:
        '200': {description: Bytes., content: {application/octet-stream: {}}}
  /streams/notices:
    get:
      operationId: notices
      tags: [streams]
      responses:
        '200': {description: Text events., content: {text/event-stream: {}}}
  /streams/returns:
    get:
      operationId: returns
      tags: [streams]
      responses:
        '200':
          description: JSON events.
          content:
            text/event-stream:
              schema: {$ref: '#/components/schemas/Book'}
  /streams/export:
    get:
      operationId: export
      tags: [streams]
      responses:
        '200':
          description: A book on each line.
          content:
            application/x-ndjson:
              schema: {$ref: '#/components/schemas/Book'}
