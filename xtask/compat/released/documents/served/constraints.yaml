openapi: 3.2.0
components:
  schemas:
    Kiln:
      type: object
      required: [id, name, passcode]
      properties:
        id: {type: integer, readOnly: true}
        name: {type: string, minLength: 1, maxLength: 8, pattern: '^\w+$'}
        passcode: {type: string, format: password, minLength: 4, writeOnly: true}
        heat: {type: number, minimum: 0, exclusiveMinimum: true, maximum: 1400, multipleOf: 0.5}
        keeper: {type: string, format: email, nullable: true}
        fuel: {type: string, enum: [wood, gas]}
        price: {type: number, format: decimal}
        shelves: {type: array, maxItems: 2, items: {$ref: "#/components/schemas/Shelf"}}
    Shelf:
      type: object
      required: [label]
      additionalProperties: false
      properties:
        label: {type: string, maxLength: 3}
        combination: {type: string, writeOnly: true}
    # The branches overlap, so only the discriminator tells them apart.
    Ware:
      oneOf: [$ref: "#/components/schemas/Cup", $ref: "#/components/schemas/Tile"]
      discriminator: {propertyName: kind, mapping: {cup: "#/components/schemas/Cup"}}
    # Only the base has a discriminator, and it names a third subtype.
    Tool:
      oneOf: [$ref: "#/components/schemas/Rib", $ref: "#/components/schemas/Wire", type: "null"]
    Equipment:
      required: [kind]
      properties: {kind: {type: string}}
      discriminator:
        propertyName: kind
        mapping: {wire: "#/components/schemas/Wire", wheel: "#/components/schemas/Wheel"}
    Rib: {allOf: [$ref: "#/components/schemas/Equipment", properties: {curve: {type: integer}}]}
    Wire: {allOf: [$ref: "#/components/schemas/Equipment", properties: {gauge: {maximum: 9}}]}
    Wheel: {allOf: [$ref: "#/components/schemas/Equipment", properties: {rpm: {type: integer}}]}
    Cup:
      type: object
      required: [kind]
      properties:
        kind: {type: string}
        size: {type: integer, maximum: 5}
        mark: {type: string, writeOnly: true}
    Tile:
      type: object
      required: [kind]
      properties:
        kind: {type: string}
        size: {type: integer, minimum: 10}
        mark: {type: string}
    # Two inline types that become one, with different constraints.
    Order:
      type: object
      dependentRequired: {to: [from]}
      properties:
        from: {type: object, properties: {code: {type: string, maxLength: 2}}}
        to: {type: object, properties: {code: {type: string, maxLength: 4}}}
        note: {type: string, pattern: '^(?=.*\d)(a+)+\1$'}
    Numbered:
      type: object
      required: [number]
      properties: {number: {type: integer}}
    # Its base requires what it makes read-only.
    Ticket:
      allOf:
        - $ref: "#/components/schemas/Numbered"
        - properties: {number: {readOnly: true}, seat: {type: string}}
