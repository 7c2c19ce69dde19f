paths:
  /shelves/{shelf}/books/{number}:
    get:
      operationId: getBook
      tags: [parameters]
      parameters:
        - {name: copy, in: query, required: true, schema: {type: boolean}}
        - {name: number, in: path, required: true, schema: {type: integer}}
        - {name: shelf, in: path, required: true, schema: {type: string}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /simple/{one}/{list}/{object}/{lists}/{objects}:
    get:
      operationId: simple
      tags: [parameters]
      parameters:
        - {name: one, in: path, required: true, style: simple, schema: {type: string}}
        - {name: list, in: path, required: true, style: simple, schema: {$ref: '#/components/schemas/Words'}}
        - {name: object, in: path, required: true, style: simple, schema: {$ref: '#/components/schemas/Span'}}
        - {name: lists, in: path, required: true, style: simple, explode: true, schema: {$ref: '#/components/schemas/Words'}}
        - {name: objects, in: path, required: true, style: simple, explode: true, schema: {$ref: '#/components/schemas/Span'}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /label/{one}/{list}/{object}/{lists}/{objects}:
    get:
      operationId: label
      tags: [parameters]
      parameters:
        - {name: one, in: path, required: true, style: label, schema: {type: string}}
        - {name: list, in: path, required: true, style: label, schema: {$ref: '#/components/schemas/Words'}}
        - {name: object, in: path, required: true, style: label, schema: {$ref: '#/components/schemas/Span'}}
        - {name: lists, in: path, required: true, style: label, explode: true, schema: {$ref: '#/components/schemas/Words'}}
        - {name: objects, in: path, required: true, style: label, explode: true, schema: {$ref: '#/components/schemas/Span'}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /matrix/{one}/{list}/{object}/{lists}/{objects}:
    get:
      operationId: matrix
      tags: [parameters]
      parameters:
        - {name: one, in: path, required: true, style: matrix, schema: {type: string}}
        - {name: list, in: path, required: true, style: matrix, schema: {$ref: '#/components/schemas/Words'}}
        - {name: object, in: path, required: true, style: matrix, schema: {$ref: '#/components/schemas/Span'}}
        - {name: lists, in: path, required: true, style: matrix, explode: true, schema: {$ref: '#/components/schemas/Words'}}
        - {name: objects, in: path, required: true, style: matrix, explode: true, schema: {$ref: '#/components/schemas/Span'}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /files/{path}:
    get:
      operationId: getFile
      tags: [parameters]
      parameters:
        - {name: path, in: path, required: true, x-refsmith-style: segments, schema: {type: string}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /folders/{path}:
    get:
      operationId: getFolder
      tags: [parameters]
      parameters:
        - {name: path, in: path, required: true, x-refsmith-style: segments-or-empty, schema: {type: string}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /search:
    get:
      operationId: search
      tags: [parameters]
      parameters:
        - {name: after, in: query, schema: {type: string, default: start}}
        - {name: ratio, in: query, schema: {type: number}}
        - {name: since, in: query, schema: {type: string, format: date-time}}
        - {name: order, in: query, schema: {type: string, enum: [newest-first, oldest-first]}}
        - {name: tag, in: query, schema: {$ref: '#/components/schemas/Words'}}
        - {name: span, in: query, schema: {$ref: '#/components/schemas/Span'}}
        - {name: csv, in: query, explode: false, schema: {$ref: '#/components/schemas/Words'}}
        - {name: pairs, in: query, explode: false, schema: {$ref: '#/components/schemas/Span'}}
        - {name: spaced, in: query, style: spaceDelimited, schema: {$ref: '#/components/schemas/Words'}}
        - {name: piped, in: query, style: pipeDelimited, schema: {$ref: '#/components/schemas/Words'}}
        - {name: tabbed, in: query, x-refsmith-style: tab-delimited, schema: {$ref: '#/components/schemas/Words'}}
        - {name: owner, in: query, x-refsmith-style: brackets, schema: {$ref: '#/components/schemas/Words'}}
        - {name: link, in: query, allowReserved: true, schema: {type: string}}
        - {name: deep, in: query, style: deepObject, schema: {type: object}}
        - name: json
          in: query
          content: {application/json: {schema: {$ref: '#/components/schemas/Span'}}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /borrowed:
    get:
      operationId: borrowed
      tags: [parameters]
      parameters:
        - $ref: '#/paths/~1search/get/parameters/0'
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /heads:
    get:
      operationId: heads
      tags: [parameters]
      parameters:
        - {name: X-Note, in: header, schema: {type: string}}
        - {name: X-Words, in: header, schema: {$ref: '#/components/schemas/Words'}}
        - {name: X-Span, in: header, schema: {$ref: '#/components/schemas/Span'}}
        - {name: X-Keyed, in: header, explode: true, schema: {$ref: '#/components/schemas/Span'}}
        - {name: desk, in: cookie, schema: {type: string}}
        - {name: seen, in: cookie, explode: false, schema: {$ref: '#/components/schemas/Words'}}
      responses: {'204': {$ref: '#/components/responses/Done'}}
