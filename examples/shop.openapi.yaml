openapi: 3.0.3
info:
  title: Shop
  version: '1'
  description: A made-up API for the example configurations.
servers:
  - url: http://localhost:3000
paths:
  /orders:
    get:
      operationId: listOrders
      summary: List orders
      parameters:
        - { name: status, in: query, schema: { type: string, enum: [open, shipped] } }
      responses:
        '200':
          description: The orders.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Order' } }
    post:
      operationId: createOrder
      summary: Create an order
      requestBody: { $ref: '#/components/requestBodies/Order' }
      responses:
        '201': { $ref: '#/components/responses/Order' }
  /orders/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer } }
    get:
      operationId: getOrder
      summary: Get an order
      responses:
        '200': { $ref: '#/components/responses/Order' }
    put:
      operationId: replaceOrder
      summary: Replace an order
      requestBody: { $ref: '#/components/requestBodies/Order' }
      responses:
        '200': { $ref: '#/components/responses/Order' }
components:
  requestBodies:
    Order:
      required: true
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Order' }
  responses:
    Order:
      description: The order.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Order' }
  schemas:
    Order:
      type: object
      required: [item, quantity]
      properties:
        id: { type: integer, readOnly: true, example: 7 }
        item: { type: string, example: teapot }
        quantity: { type: integer, minimum: 1, example: 2 }
