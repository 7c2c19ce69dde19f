openapi: 3.0.3
info: {title: Shapes, version: '1'}
paths:
  /plots:
    patch:
      operationId: editPlot
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PlotEdit'}
      responses:
        '200':
          description: What grows there.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Survey'}
  /teams:
    post:
      operationId: addTeam
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Team'}
      responses:
        '201':
          description: The team.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Team'}
components:
  schemas:
    PlotEdit:
      type: object
      required: [tenant]
      properties:
        tenant: {type: string, nullable: true}
        sign: {type: string, nullable: true}
        rows: {type: integer, default: 4}
        crops: {type: array, items: {type: string, nullable: true}}
        shed: {$ref: '#/components/schemas/Shed'}
      example: {tenant: null, sign: null, crops: [leek, null]}
    Shed:
      type: object
      nullable: true
      required: [width]
      properties:
        width: {type: integer}
    Survey:
      type: object
      additionalProperties: false
      required: [plot, weeds]
      properties:
        plot: {type: integer}
        weeds: {type: string, nullable: true}
        note: {type: string, nullable: true}
        beds:
          type: array
          items:
            type: object
            required: [depth]
            properties:
              depth: {type: integer}
    Gardener:
      type: object
      required: [id, name, pin]
      properties:
        id: {type: integer, readOnly: true}
        name: {type: string}
        pin: {type: string, format: password, writeOnly: true}
    Team:
      type: object
      required: [lead]
      properties:
        lead: {$ref: '#/components/schemas/Gardener'}
    Named:
      type: object
      required: [name]
      properties:
        name: {type: string}
        size: {type: number}
    Tree:
      allOf:
        - $ref: '#/components/schemas/Named'
        - required: [size, rings]
          properties:
            size: {type: integer}
            rings: {type: integer}
    Yields:
      type: object
      properties:
        unit: {type: string}
      additionalProperties: {type: integer}
    Labels:
      type: object
      additionalProperties: {type: string}
    Anything: {}
    Stake: {$ref: '#/components/schemas/Post'}
    Post:
      type: object
      required: [height]
      properties:
        height: {type: integer}
        fence: {$ref: '#/components/schemas/Fence'}
    Fence:
      type: object
      properties:
        next: {$ref: '#/components/schemas/Fence'}
        first: {$ref: '#/components/schemas/Stake'}
        last: {$ref: './objects.yaml#/components/schemas/Post'}
        tallest: {$ref: '#/components/schemas/Post/properties/height'}
        gate: {$ref: 'names.yaml#/components/schemas/Box'}
    Thicket:
      type: array
      items: {$ref: '#/components/schemas/Thicket'}
