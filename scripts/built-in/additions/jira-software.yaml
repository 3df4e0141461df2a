# Model-written: what jira.js leaves out or has too narrow. The format is in ../additions.mts.
operations:
  GET /rest/agile/1.0/board:
    query: { type: &commaSeparated { type: string } }
  GET /rest/agile/1.0/board/{boardId}/sprint:
    query: { state: *commaSeparated }
  PUT /rest/agile/1.0/board/{boardId}/properties/{propertyKey}: &property
    body: { description: The property's value. Any JSON. }
  PUT /rest/agile/1.0/sprint/{sprintId}/properties/{propertyKey}: *property
  DELETE /rest/devinfo/0.10/repository/{repositoryId}: &sequenced
    query: { _updateSequenceId: { type: integer } }
  DELETE /rest/devinfo/0.10/repository/{repositoryId}/{entityType}/{entityId}: *sequenced
  DELETE /rest/devinfo/0.10/bulkByProperties: *sequenced
  POST /rest/agile/1.0/sprint:
    body:
      required: [name, originBoardId]
      properties:
        name: { type: string }
        originBoardId: { type: integer, description: The board that the sprint is for. }
        startDate: &time { type: string, description: In ISO 8601. }
        endDate: *time
        goal: { type: string }
