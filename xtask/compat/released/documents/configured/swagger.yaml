swagger: '2.0'
info: {title: Racks, version: '1'}
host: 127.0.0.1:1
basePath: /api
schemes: [http]
consumes: [application/json]
produces: [application/json]
securityDefinitions:
  key: {type: apiKey, in: header, name: X-Key}
security: [{key: []}]
paths:
  /hosts:
    get:
      operationId: hostsGetUsingGET
      tags: [hosts]
      parameters:
        - {name: q, in: query, type: string}
        - {name: csv, in: query, type: array, items: {type: integer}}
        - {name: multi, in: query, type: array, items: {type: integer}, collectionFormat: multi}
        - {name: pipes, in: query, type: array, items: {type: integer}, collectionFormat: pipes}
        - {name: power, in: query, type: string, enum: ['on', 'off']}
      responses:
        200: {description: A host., schema: {$ref: '#/definitions/host_record'}}
    post:
      operationId: addHost
      tags: [hosts]
      parameters:
        - {name: host, in: body, required: true, schema: {$ref: '#/definitions/host_record'}}
      responses:
        200: {description: Its rack., schema: {$ref: '#/definitions/Rack'}}
  /hosts/reboot:
    post:
      operationId: reboot
      tags: [hosts]
      consumes: [application/x-www-form-urlencoded]
      parameters:
        - {name: reason, in: formData, required: true, type: string}
        - {name: slots, in: formData, type: array, items: {type: integer}}
      responses:
        204: {description: Rebooting.}
  /firmware:
    post:
      operationId: addFirmware
      tags: [maintenance]
      consumes: [multipart/form-data]
      parameters:
        - {name: image, in: formData, required: true, type: file}
      responses:
        204: {description: Stored.}
    get:
      operationId: getInvoice
      tags: [maintenance]
      responses:
        200: {description: Filtered out., schema: {$ref: '#/definitions/Invoice'}}
definitions:
  host_record:
    type: object
    required: [nm, address]
    properties:
      nm: {type: string}
      address: {$ref: '#/definitions/Address'}
      console: {type: string}
      tier: {$ref: '#/definitions/Tier'}
      power: {type: string, enum: ['on', 'off']}
      key: {type: string}
      owner: {type: string, x-nullable: true}
      obsolete: {type: string}
  Address: {type: string}
  Tier: {type: string, enum: [t1, t2]}
  Rack: {type: object, properties: {row: {type: string, x-nullable: true}}}
  Invoice: {type: object, properties: {sum: {type: integer}}}
