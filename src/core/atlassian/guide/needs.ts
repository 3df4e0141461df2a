// The ids that these cannot do without, though the specs call them optional or leave their object open.
// By endpoint, then by field: the kind of thing that the field identifies.
type Needs = Record<string, Record<string, string>>;

export const JIRA_NEEDS: Needs = {
  'POST /issue': { 'fields.project.id': 'project', 'fields.issuetype.id': 'issuetype' },
  'PUT /issue/{issueIdOrKey}/assignee': { accountId: 'account' },
  'POST /issue/{issueIdOrKey}/watchers': { accountId: 'account' },
  'DELETE /issue/{issueIdOrKey}/watchers': { accountId: 'account' },
  'POST /issueLink': { 'inwardIssue.id': 'issue', 'type.id': 'issuelinktype' },
  'POST /component': { project: 'project' },
  'POST /group/user': { groupId: 'group', accountId: 'account' },
  'DELETE /group/user': { groupId: 'group' },
  'POST /project/{projectIdOrKey}/role/{id}': { user: 'account' },
};

export const CONFLUENCE_NEEDS: Needs = {
  'PUT /wiki/api/v2/pages/{id}': { 'version.number': 'pageversion' },
  'POST /wiki/api/v2/footer-comments': { pageId: 'page' },
  'POST /wiki/api/v2/inline-comments': { pageId: 'page' },
};
