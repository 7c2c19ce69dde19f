paths:
  /lists/link:
    get:
      operationId: listByLink
      tags: [lists]
      parameters:
        - {name: all, in: query, schema: {type: boolean}}
      responses:
        '200':
          description: A page.
          headers: {Link: {schema: {type: string}}}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Books'}
  /lists/cursor:
    get:
      operationId: listByCursor
      tags: [lists]
      parameters:
        - {name: genre, in: query, schema: {type: string}}
        - {name: after, in: query, schema: {type: string}}
      responses: {'200': {$ref: '#/components/responses/Page'}}
  /lists/url:
    get:
      operationId: listByUrl
      tags: [lists]
      responses: {'200': {$ref: '#/components/responses/Page'}}
  /lists/offset:
    get:
      operationId: listByOffset
      tags: [lists]
      parameters:
        - {name: skip, in: query, schema: {type: integer}}
      responses: {'200': {$ref: '#/components/responses/Page'}}
  /lists/page:
    get:
      operationId: listByPage
      tags: [lists]
      parameters:
        - {name: page, in: query, schema: {type: integer}}
      responses: {'200': {$ref: '#/components/responses/Page'}}
components:
  schemas:
    Books: {type: array, items: {$ref: '#/components/schemas/Book'}}
  responses:
    Page:
      description: A page.
      content:
        application/json:
          schema:
            required: [books]
            properties:
              books: {$ref: '#/components/schemas/Books'}
              total: {type: integer}
              more: {type: string}
              meta: {properties: {next: {type: [string, 'null']}}}
