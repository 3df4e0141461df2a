import { keyOf, type EndpointRef } from '../../specs/model';

/** What Jira requires of its everyday writes. Its specs require nothing there, and `{}` helps nobody. */
const MINIMAL_BODIES: [route: RegExp, body: object][] = [
  [
    /^POST .*\/issue$/,
    { fields: { project: { key: '{key}' }, issuetype: { name: '{name}' }, summary: '{summary}' } },
  ],
  [/^PUT .*\/issue\/\{\w+\}$/, { fields: {} }],
  [/^(POST|PUT) .*\/issue\/\{\w+\}\/comment(\/\{\w+\})?$/, { body: '{body}' }],
  [/^POST .*\/issue\/\{\w+\}\/transitions$/, { transition: { id: '{id}' } }],
  [/^POST .*\/issue\/\{\w+\}\/worklog$/, { timeSpent: '{timeSpent}' }],
  [/^PUT .*\/issue\/\{\w+\}\/assignee$/, { accountId: '{accountId}' }],
  [
    /^POST .*\/issueLink$/,
    { type: { name: '{name}' }, inwardIssue: { key: '{key}' }, outwardIssue: { key: '{key}' } },
  ],
  [/^POST .*\/search\/(jql|approximate-count)$/, { jql: '{jql}' }],
];

export function findMinimalBody(endpoint: EndpointRef): object | undefined {
  if (!endpoint.path.startsWith('/rest/api/')) return undefined;
  return MINIMAL_BODIES.find(([route]) => route.test(keyOf(endpoint)))?.[1];
}
