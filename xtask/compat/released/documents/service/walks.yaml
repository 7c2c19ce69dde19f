# Lists that nothing configures.
paths:
  /walks/token:
    get:
      operationId: byToken
      tags: [lists]
      parameters:
        - {name: pageToken, in: query, schema: {type: string}}
        - {name: items, in: query, schema: {type: integer}}
      responses:
        '200':
          description: A page, which leaves out an empty array.
          content:
            application/json:
              schema:
                properties:
                  books: {$ref: '#/components/schemas/Books'}
                  unreachable: {type: array, items: {type: string}}
                  nextPageToken: {type: string}
  /walks/related:
    get:
      operationId: byRelation
      tags: [lists]
      parameters:
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        '200':
          description: A page, with a list of links.
          content:
            application/json:
              schema:
                properties:
                  books: {$ref: '#/components/schemas/Books'}
                  links:
                    type: array
                    items: {properties: {rel: {enum: [self, next]}, href: {type: string}}}
  /walks/after:
    get:
      operationId: byLastItem
      tags: [lists]
      parameters:
        - {name: starting_after, in: query, schema: {type: string}}
        - {name: all, in: query, schema: {type: boolean}}
        - {name: pages, in: query, schema: {type: integer}}
      responses:
        '200':
          description: A page.
          content:
            application/json:
              schema:
                properties:
                  data: {type: array, items: {properties: {id: {type: string}}}}
                  has_more: {type: boolean}
  /walks/header:
    get:
      operationId: byHeader
      tags: [lists]
      parameters:
        - {name: X-Continuation, in: header, schema: {type: string}}
      responses:
        '200':
          description: A page.
          headers: {X-Continuation: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Books'}}}
  /walks/header-url:
    get:
      operationId: byHeaderUrl
      tags: [lists]
      responses:
        '200':
          description: A page.
          headers: {Next-Page: {schema: {type: string, format: uri}}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Books'}}}
  /walks/number:
    get:
      operationId: byNumber
      tags: [lists]
      parameters:
        - {name: page, in: query, style: deepObject, schema: {properties: {number: {type: integer}, size: {type: integer}}}}
      responses:
        '200':
          description: A page.
          content: {application/json: {schema: {$ref: '#/components/schemas/Books'}}}
  /walks/body:
    post:
      operationId: filterByOffset
      tags: [lists]
      requestBody:
        content:
          application/json:
            schema:
              x-refsmith-name: Sieve
              properties:
                word: {type: string}
                options: {properties: {offset: {type: integer}, count: {type: integer}}}
                author: {type: string}
      responses:
        '200':
          description: A page.
          content: {application/json: {schema: {$ref: '#/components/schemas/Books'}}}
  /walks/key:
    post:
      operationId: scanByKey
      tags: [lists]
      requestBody:
        content:
          application/json:
            schema: {properties: {ExclusiveStartKey: {type: object}}}
      responses:
        '200':
          description: A page.
          content:
            application/json:
              schema: {properties: {books: {$ref: '#/components/schemas/Books'}, LastEvaluatedKey: {type: object}}}
  /walks/form:
    post:
      operationId: listByForm
      tags: [lists]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              x-refsmith-name: Slip
              properties: {cursor: {type: string}, word: {type: string}}
      responses:
        '200':
          description: A page.
          content:
            application/json:
              schema:
                properties:
                  books: {$ref: '#/components/schemas/Books'}
                  response_metadata: {properties: {next_cursor: {type: string}}}
  /walks/search:
    post:
      operationId: searchByUrl
      tags: [lists]
      requestBody:
        required: true
        content: {application/json: {schema: {type: string}}}
      responses:
        '200':
          description: A page.
          content:
            application/json:
              schema:
                properties:
                  books: {$ref: '#/components/schemas/Books'}
                  '@odata.nextLink': {type: [string, 'null']}
  /walks/shelves/{shelf}/{page}/titles/:
    get:
      operationId: listByPath
      tags: [lists]
      parameters:
        - {name: shelf, in: path, required: true, schema: {type: integer}}
        - {name: page, in: path, required: true, schema: {type: integer}}
      responses:
        '200':
          description: A page.
          content: {application/json: {schema: {$ref: '#/components/schemas/Books'}}}
  /walks/packed:
    get:
      operationId: listByJson
      tags: [lists]
      parameters:
        - name: q
          in: query
          content:
            application/json:
              schema:
                x-refsmith-name: Wish
                properties: {word: {type: string}, page: {type: integer}}
      responses:
        '200':
          description: A page.
          content: {application/json: {schema: {$ref: '#/components/schemas/Books'}}}
    post:
      operationId: listByPart
      tags: [lists]
      requestBody:
        content:
          multipart/form-data:
            schema:
              x-refsmith-name: Docket
              properties: {skip: {type: integer}, word: {type: string}}
      responses:
        '200':
          description: A page.
          content: {application/json: {schema: {$ref: '#/components/schemas/Books'}}}
  /walks/shown:
    get:
      operationId: listByExample
      tags: [lists]
      responses:
        '200':
          description: A page.
          content:
            '*/*': {schema: {$ref: '#/components/schemas/Books'}}
            application/json:
              example: {books: [{title: a}], links: {next: null}}
