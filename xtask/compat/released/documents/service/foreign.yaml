# A third crate's type, in each place where a type can stand.
paths:
  /nodes:
    get:
      operationId: listNodes
      tags: [lists]
      parameters:
        - {name: near, in: query, schema: {type: array, items: {$ref: '#/components/schemas/NodeAddress'}}}
      responses:
        '200':
          description: A page.
          headers:
            Link: {schema: {type: string}}
            X-Leader: {schema: {type: string}}
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/NodeAddress'}}}}
  /nodes/{address}:
    put:
      operationId: moveNode
      tags: [lists]
      parameters:
        - {name: address, in: path, required: true, schema: {$ref: '#/components/schemas/NodeAddress'}}
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NodeAddress'}}}}
      responses:
        '200': {description: Moved., content: {application/json: {schema: {$ref: '#/components/schemas/NodeAddress'}}}}
        '201': {description: Added., content: {application/json: {schema: {$ref: '#/components/schemas/Cluster'}}}}
        '409': {description: Taken., content: {application/json: {schema: {$ref: '#/components/schemas/NodeAddress'}}}}
  /nodes/joins:
    get:
      operationId: watchJoins
      tags: [lists]
      responses:
        '200': {description: Events., content: {text/event-stream: {schema: {type: array, items: {$ref: '#/components/schemas/NodeAddress'}}}}}
  /nodes/log:
    get:
      operationId: readJoins
      tags: [lists]
      responses:
        '200': {description: Lines., content: {application/jsonl: {schema: {$ref: '#/components/schemas/NodeAddress'}}}}
  /cluster:
    put:
      operationId: setCluster
      tags: [lists]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Cluster'}}}}
      responses:
        '204': {description: Set.}
components:
  schemas:
    NodeAddress: {type: string}
    Cluster:
      type: object
      required: [leader]
      properties:
        leader: {$ref: '#/components/schemas/NodeAddress'}
        spares: {type: array, items: {$ref: '#/components/schemas/NodeAddress'}}
        backup: {oneOf: [{$ref: '#/components/schemas/NodeAddress'}, {type: 'null'}]}
        gateway: {oneOf: [{$ref: '#/components/schemas/NodeAddress'}, {type: integer}]}
      additionalProperties: {$ref: '#/components/schemas/NodeAddress'}
