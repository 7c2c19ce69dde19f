paths:
  /books:
    post:
      operationId: addBook
      tags: [bodies]
      requestBody:
        required: true
        content:
          application/vnd.library+json:
            schema: {$ref: '#/components/schemas/Book'}
          text/plain:
            schema: {type: string}
      responses: {'204': {$ref: '#/components/responses/Done'}}
    patch:
      operationId: editBook
      tags: [bodies]
      requestBody:
        content:
          application/json:
            schema:
              properties:
                note: {type: [string, 'null']}
                weight: {type: number}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /loans:
    post:
      operationId: lend
      tags: [bodies]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              required: [reader]
              properties:
                reader: {type: string}
                note: {type: [string, 'null']}
                tags: {$ref: '#/components/schemas/Words'}
                span: {$ref: '#/components/schemas/Span'}
                flat: {$ref: '#/components/schemas/Span'}
                books: {type: array, items: {$ref: '#/components/schemas/Book'}}
            encoding:
              flat: {style: form, explode: true}
              books: {style: deepObject, explode: true}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /scans:
    post:
      operationId: addScan
      tags: [bodies]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              required: [cover]
              properties:
                cover: {type: string, format: binary}
                title: {type: string}
                dpi: {type: integer}
                span: {$ref: '#/components/schemas/Span'}
                tags: {$ref: '#/components/schemas/Words'}
                index: {$ref: '#/components/schemas/Words'}
                joined: {$ref: '#/components/schemas/Words'}
                nested: {$ref: '#/components/schemas/Span'}
                sheets: {type: array, items: {type: string, format: binary}}
            encoding:
              cover: {contentType: 'image/*, image/tiff'}
              index: {contentType: application/json}
              joined: {explode: false}
              nested: {style: deepObject}
              sheets: {explode: false}
      responses: {'204': {$ref: '#/components/responses/Done'}}
    put:
      operationId: putScan
      tags: [bodies]
      requestBody:
        required: true
        content:
          application/pdf:
            schema: {type: string, format: binary}
      responses: {'204': {$ref: '#/components/responses/Done'}}
  /pictures:
    put:
      operationId: putPicture
      tags: [bodies]
      requestBody:
        required: true
        content:
          image/*: {}
      responses: {'204': {$ref: '#/components/responses/Done'}}
