// Why Prism rejects some correct requests. Each is proved by mending the spec and sending the same request.

// Specs are read here as the untyped JSON that they are.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Json = any;

interface SpecFault {
  reason: string;
  operations: string[];
  mend(spec: Json): void;
}

const JIRA = '/rest/api/3';
const CONFLUENCE = '/wiki/api/v2';

export const SPEC_FAULTS: Record<string, SpecFault[]> = {
  'jira-v3': [
    {
      reason: 'A closed schema requires a field that it does not have, so nothing can meet it.',
      operations: [
        `POST ${JIRA}/bulk/issues/move`,
        `PUT ${JIRA}/issuesecurityschemes/{schemeId}/level/{levelId}/member`,
      ],
      mend({ components: { schemas } }) {
        for (const name of [
          'IssueBulkMovePayload',
          'targetToSourcesMapping',
          'SecuritySchemeMembersRequest',
        ]) {
          schemas[name].required = schemas[name].required.filter(
            (field: string) => field in schemas[name].properties,
          );
        }
      },
    },
    {
      reason: 'A closed schema forbids the fields of its own `oneOf` choices, which also overlap.',
      operations: [
        `POST ${JIRA}/expression/eval`,
        `POST ${JIRA}/expression/evaluate`,
        `PUT ${JIRA}/field/{fieldId}/context/defaultValue`,
      ],
      mend({ components: { schemas } }) {
        for (const name of ['CustomContextVariable', 'CustomFieldContextDefaultValue'])
          schemas[name] = { anyOf: schemas[name].oneOf };
      },
    },
    {
      reason:
        'The multipart body is declared as an array, while its description asks for a part named `file`.',
      operations: [`POST ${JIRA}/issue/{issueIdOrKey}/attachments`],
      mend({ paths }) {
        const { content } = paths[`${JIRA}/issue/{issueIdOrKey}/attachments`].post.requestBody;
        content['multipart/form-data'].schema = {
          type: 'object',
          required: ['file'],
          properties: { file: { type: 'string', format: 'binary' } },
        };
      },
    },
  ],
  'confluence-v2': [
    {
      reason: 'The two choices of a `oneOf` are open and require nothing, so a correct body meets both.',
      operations: Object.entries({
        blogposts: 'id',
        'custom-content': 'id',
        pages: 'id',
        'footer-comments': 'comment-id',
        'inline-comments': 'comment-id',
      }).flatMap(([name, id]) => [`POST ${CONFLUENCE}/${name}`, `PUT ${CONFLUENCE}/${name}/{${id}}`]),
      mend({ components: { schemas } }) {
        for (const kind of ['BlogPost', 'CustomContent', 'Page', 'Comment'])
          schemas[`${kind}NestedBodyWrite`].additionalProperties = false;
      },
    },
  ],
};
