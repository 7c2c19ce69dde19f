openapi: 3.2.0
info: {title: Served, version: "1"}
servers: [{url: "http://127.0.0.1:1"}]
paths:
  /health:
    get:
      operationId: health
      responses: {"204": {description: Alive}}
components:
  responses:
    Echo:
      description: What the handler was given.
      content: {application/json: {schema: {}}}
