components:
  schemas:
    Counts:
      type: object
      properties:
        plain: {type: integer}
        narrow: {type: integer, format: int32}
        unsigned: {type: integer, format: uint64, maximum: 18446744073709551615}
        vast: {type: integer, minimum: -300000000000000000000, maximum: 300000000000000000000}
        share: {type: number, format: float}
    Label:
      type: object
      properties:
        sown: {type: string, format: date}
        printed: {type: string, format: date-time}
        photo: {type: string, format: byte}
        code: {type: string, x-sensitive: true}
        batch: {type: string, format: uuid}
        page: {type: string, format: uri}
    Season: {type: string, enum: [spring, late-summer, unknown, unrecognized], default: winter}
    Zone: {type: integer, enum: [-1, 0, 7]}
    Dose: {enum: [0.5, 2, none, false]}
    Bed:
      type: object
      required: [blight]
      properties:
        blight: {type: string, nullable: true, enum: [early, null]}
        raised: {type: boolean, enum: [true]}
