openapi: 3.1.0
info: {title: Orders, version: "1"}
paths:
  /orders:
    post:
      operationId: addOrder
      tags: [orders]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
      responses:
        "200": {description: The order., content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}}
components:
  schemas:
    Order:
      type: object
      required: [id, customer, status, lines]
      properties:
        id: {type: integer, format: int64, minimum: 1}
        customer: {type: string, minLength: 1, maxLength: 100}
        status: {type: string, enum: [open, paid, sent]}
        note: {type: string, maxLength: 500}
        lines: {type: array, minItems: 1, maxItems: 100, items: {$ref: "#/components/schemas/Line"}}
    Line:
      type: object
      required: [sku, name, quantity, price]
      properties:
        sku: {type: string, pattern: "^[A-Z]{3}-[0-9]{4}$"}
        name: {type: string, maxLength: 100}
        quantity: {type: integer, format: int32, minimum: 1, maximum: 1000}
        price: {type: number, minimum: 0}
