paths:
  /fines/pay:
    post:
      operationId: pay
      tags: [fines]
      parameters:
        - {name: Idempotency-Key, in: header, schema: {type: string, maxLength: 255}}
      responses:
        '204': {$ref: '#/components/responses/Done'}
  /fines/waive:
    patch:
      operationId: waive
      tags: [fines]
      parameters:
        - {name: Desk-Request, in: header, x-refsmith-idempotency-key: true, schema: {type: string}}
      responses:
        '204': {$ref: '#/components/responses/Done'}
  /fines/raise:
    post:
      operationId: raise
      tags: [fines]
      parameters:
        - {name: x-desk-idempotency-token, in: header, schema: {type: string, maxLength: 16}}
      responses:
        '204': {$ref: '#/components/responses/Done'}
  /fines/remind:
    post:
      operationId: remind
      tags: [fines]
      parameters:
        - {name: Idempotency-Key, in: header, x-refsmith-idempotency-key: false, schema: {type: string}}
        - {name: Idempotency-Key-Expiry, in: header, schema: {type: string}}
      responses:
        '204': {$ref: '#/components/responses/Done'}
