x-first: &first
  n: {type: integer}
x-second: &second
  <<: *first
  off: {type: integer}
components:
  schemas:
    # Each has the name of something that generated code uses.
    Box: {type: object, properties: {vec: {$ref: '#/components/schemas/Vec'}}}
    Vec: {type: array, items: {$ref: '#/components/schemas/String'}}
    String: {type: object, properties: {box: {$ref: '#/components/schemas/Box'}}}
    Option: {type: string, enum: [Some, None, Ok, Err, Self]}
    Result: {type: object, properties: {option: {$ref: '#/components/schemas/Option'}}}
    Default: {type: object, properties: {new: {type: string}, default: {type: string}}}
    Into: {type: object, required: [input], properties: {input: {type: string}, clone: {type: string}}}
    Nullable: {type: object, properties: {wire: {type: string, nullable: true}}}
    DateTime: {type: object, properties: {at: {type: string, format: date-time}}}
    Extra: {type: object, properties: {value: {}}}
    Self: {type: object, properties: {super: {type: string}}}
    seed-tray: {type: object, properties: {cells: {type: integer}}}
    SeedTray: {type: object, properties: {lid: {type: boolean}}}
    PacketSize: {type: integer}
    Größe: {type: object, properties: {höhe: {type: integer}}}
    Packet:
      type: object
      properties:
        size: {type: object, properties: {grams: {type: integer}}}
        type: {type: string}
        self: {type: string}
        extra: {type: string}
        '@id': {type: string}
        '+1': {type: integer}
        '-1': {type: integer}
        3d: {type: boolean}
        seedCount: {type: integer}
        seed_count: {type: integer}
        种子: {type: string}
        '': {type: string}
        grades:
          type: array
          items: {type: string, enum: [a, A, 'A+', 'A-', '', '*', 1-x, 1_x, '1.10', '11.0']}
    # YAML 1.1 would read several of these as booleans, dates and numbers.
    Tap:
      type: object
      required: [n, off]
      properties:
        <<: *second
        200: {type: integer}
        answer: {type: string, enum: [no, Yes, 6:45, 2030-01-02, 2_000]}
