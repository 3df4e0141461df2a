# Model-written: what confluence.js leaves out. The format is in ../additions.mts.
operations:
  POST /wiki/rest/api/space/{spaceKey}/label:
    body:
      type: array
      items:
        type: object
        required: [prefix, name]
        properties: { prefix: { type: string, example: global }, name: { type: string } }
  DELETE /wiki/rest/api/user/watch/content/{contentId}: &guarded
    parameters:
      - name: X-Atlassian-Token
        in: header
        required: true
        description: Turns off the check for cross-site requests.
        schema: { type: string, default: no-check }
  POST /wiki/rest/api/user/watch/label/{labelName}: *guarded
  POST /wiki/rest/api/user/watch/space/{spaceKey}: *guarded
