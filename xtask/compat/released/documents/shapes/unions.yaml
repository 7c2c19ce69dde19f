components:
  schemas:
    Tool:
      oneOf:
        - $ref: '#/components/schemas/Spade'
        - $ref: '#/components/schemas/Rake'
      discriminator:
        propertyName: toolKind
        mapping:
          spade: '#/components/schemas/Spade'
          shovel: Spade
      example: {toolKind: shovel, blade: 20}
    Spade:
      type: object
      required: [toolKind, blade]
      properties:
        toolKind: {type: string, enum: [spade, shovel]}
        blade: {type: integer}
        grip: {type: string, enum: [tee, dee]}
    Rake:
      type: object
      required: [toolKind]
      properties:
        toolKind: {type: string}
        grip: {type: string, enum: [foam, wood]}
    Pest:
      type: object
      required: [species]
      discriminator: {propertyName: species}
      properties:
        species: {type: string}
    Slug:
      allOf:
        - $ref: '#/components/schemas/Pest'
        - properties: {trail: {type: integer}}
    Mole:
      allOf:
        - $ref: '#/components/schemas/Pest'
        - properties: {hills: {type: integer}}
    Container:
      oneOf:
        - $ref: '#/components/schemas/Pot'
        - $ref: '#/components/schemas/GlazedPot'
    Pot:
      type: object
      required: [litres]
      properties:
        litres: {type: integer}
    GlazedPot:
      type: object
      required: [litres, glaze]
      properties:
        litres: {type: integer}
        glaze: {type: string}
    Chore:
      oneOf:
        - title: Watering
          properties:
            job:
              properties: {verb: {enum: [water]}, cans: {type: integer}}
        - title: Pruning
          properties:
            job:
              properties: {verb: {enum: [prune]}, cuts: {type: integer}}
    Weather:
      oneOf:
        - properties: {sky: {type: string, enum: [rain]}, amount: {type: integer}}
        - properties: {sky: {type: string, enum: [snow]}, amount: {type: integer}}
    Amount:
      oneOf:
        - type: number
        - type: integer
        - type: string
        - type: boolean
        - {type: array, items: {type: integer}}
    Contact:
      anyOf:
        - {required: [phone], properties: {phone: {type: string}}}
        - {required: [street], properties: {street: {type: string}}}
    Lookup:
      type: object
      properties:
        id: {type: integer}
        name: {type: string}
      oneOf:
        - required: [id]
        - required: [name]
    Reading:
      type: object
      required: [probe, sample]
      properties:
        sample:
          oneOf:
            - $ref: '#/components/schemas/AirSample'
            - $ref: '#/components/schemas/SoilSample'
        probe: {type: string}
    AirSample: {type: object, properties: {degrees: {type: integer}}}
    SoilSample: {type: object, properties: {degrees: {type: integer}}}
    Filter:
      oneOf:
        - type: string
        - {title: Not, required: [not], properties: {not: {$ref: '#/components/schemas/Filter'}}}
        - title: All
          required: [all]
          properties:
            all: {type: array, items: {$ref: '#/components/schemas/Filter'}}
    Depth:
      anyOf:
        - title: Rough
          oneOf: [{type: integer}, {type: string}]
        - type: number
    Loose:
      oneOf: [{type: number}, {}]
    Shade:
      properties:
        hours:
          oneOf:
            - type: integer
            - anyOf: [{type: string, nullable: true}, {type: boolean}]
    When:
      oneOf:
        - type: string
        - {type: string, format: date-time}
        - {type: string, format: date}
    Produce:
      oneOf:
        - $ref: '#/components/schemas/Fruit'
        - $ref: '#/components/schemas/Leek'
      discriminator: {propertyName: sort}
    Fruit:
      oneOf:
        - $ref: '#/components/schemas/Plum'
        - $ref: '#/components/schemas/Quince'
      discriminator: {propertyName: sort}
    Plum: {properties: {sort: {type: string}, stone: {type: boolean}}}
    Quince: {properties: {sort: {type: string}, fuzz: {type: boolean}}}
    Leek: {properties: {sort: {type: string}}}
    Ebb:
      oneOf: [{$ref: '#/components/schemas/Leek'}]
      discriminator: {propertyName: sort, mapping: {tide: '#/components/schemas/Flow'}}
    Flow:
      oneOf: [{$ref: '#/components/schemas/Leek'}]
      discriminator: {propertyName: sort, mapping: {tide: '#/components/schemas/Ebb'}}
    Harvest:
      required: [crop, load]
      properties: {crop: {type: string}, load: {type: object}}
      oneOf:
        - properties: {crop: {enum: [hay]}, load: {properties: {bales: {type: integer}}}}
        - properties: {crop: {enum: [milk]}, load: {properties: {churns: {type: integer}}}}
    Furrow:
      type: array
      prefixItems: [{type: string}]
