# Model-written: what jira.js leaves out or has too narrow. The format is in ../additions.mts.
operations:
  POST /rest/servicedeskapi/servicedesk/{serviceDeskId}/attachTemporaryFile:
    upload: true
  PUT /rest/servicedeskapi/organization/{organizationId}/property/{propertyKey}:
    body: { description: The property's value. Any JSON. }
  GET /rest/servicedeskapi/request/{issueIdOrKey}/attachment:
    query: &paging { start: { type: integer }, limit: { type: integer } }
  GET /rest/servicedeskapi/knowledgebase/article:
    query: { highlight: { type: boolean } }
  GET /rest/servicedeskapi/servicedesk/{serviceDeskId}/customer:
    summary: Get customers
    description: Lists a service desk's customers, or those whose name or email address matches `query`.
    tags: [Servicedesk]
    query: { query: { type: string }, <<: *paging }
  DELETE /rest/servicedeskapi/servicedesk/{serviceDeskId}/customer:
    summary: Remove customers
    description: Takes customers off a service desk whose access is closed. Their accounts stay.
    tags: [Servicedesk]
    body:
      properties: { accountIds: { type: array, items: { type: string } } }
  GET /rest/servicedeskapi/requesttype:
    summary: Get all request types
    description: Lists the request types of every service desk on the site.
    tags: [Requesttype]
    query:
      searchQuery: { type: string }
      serviceDeskId: { type: array, items: { type: integer } }
      expand: { type: array, items: { type: string } }
      <<: *paging
  POST /rest/servicedeskapi/servicedesk/{serviceDeskId}/requesttype:
    summary: Create request type
    description: Adds a request type to a service desk, based on an issue type.
    tags: [Servicedesk]
    body:
      properties:
        issueTypeId: { type: string }
        name: { type: string }
        description: { type: string }
        helpText: { type: string }
  DELETE /rest/servicedeskapi/servicedesk/{serviceDeskId}/requesttype/{requestTypeId}:
    summary: Delete request type
    description: Removes a request type from a service desk and from its requests.
    tags: [Servicedesk]
  GET /rest/servicedeskapi/request/{requestIdOrKey}/feedback:
    summary: Get feedback
    description: Returns the satisfaction rating and comment that the customer left on a request.
    tags: [Request]
  POST /rest/servicedeskapi/request/{requestIdOrKey}/feedback:
    summary: Post feedback
    description: Leaves a satisfaction rating on a request, as its reporter.
    tags: [Request]
    body:
      properties:
        type: { type: string, example: csat }
        rating: { type: integer, description: From 1 to 5. }
        comment: { type: object, properties: { body: { type: string } } }
  DELETE /rest/servicedeskapi/request/{requestIdOrKey}/feedback:
    summary: Delete feedback
    description: Removes the satisfaction rating of a request.
    tags: [Request]
  POST /rest/servicedeskapi/request:
    example:
      { serviceDeskId: '1', requestTypeId: '2', requestFieldValues: { summary: The printer is jammed } }
