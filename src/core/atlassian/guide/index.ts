import type { AppGuide } from '../../explore/guide';
import { anchorsOf, docsUrlOf } from './docs';
import { notesOn } from './notes';
import { CONFLUENCE_PATH, JIRA_PATH } from './paths';
import { CONFLUENCE_RETIREMENTS, JIRA_RETIREMENTS } from './retirements';

// Data Center shares Cloud's older paths, and has not retired them.
const CLOUD_HOST = /(^|\.)(atlassian\.(net|com)|jira\.com)$/;

const shared: AppGuide = {
  docsUrl: docsUrlOf,
  anchorsOf,
  notes: notesOn,
  basicAuthVariables: { user: 'ATLASSIAN_EMAIL', password: 'ATLASSIAN_API_TOKEN' },
};

export const jiraGuide: AppGuide = {
  ...shared,
  pathInSource: JIRA_PATH,
  // Bamboo and Bitbucket have a /rest/api/latest too.
  specsApplyTo: (host, path) =>
    path.includes('/api/3/') || (host ? CLOUD_HOST.test(host) : !path.includes('/api/latest/')),
  canonicalPath: (path) =>
    path
      .replace(/^(?!\/wiki\/).*?(?=\/rest\/)/, '')
      .replace(/^\/rest\/api\/(latest|[^\w/])\//, '/rest/api/2/')
      .replace(/^\/rest\/agile\/latest\//, '/rest/agile/1.0/'),
  retirements: JIRA_RETIREMENTS,
  providers: {
    issue: ['/rest/api/3/search/jql'],
    project: ['/rest/api/3/project/search'],
    account: ['/rest/api/3/user/search'],
    group: ['/rest/api/3/groups/picker'],
  },
  // An issue's `fields` is an open object in the spec, and the bodies below require nothing.
  hiddenNeeds: ({ method, path }) => {
    const key = `${method} ${path.replace(/^\/rest\/api\/\d/, '')}`;
    if (key === 'PUT /issue/{issueIdOrKey}/assignee' || key === 'POST /issue/{issueIdOrKey}/watchers') {
      return [{ field: 'accountId', resource: 'account' }];
    }
    if (key === 'POST /issueLink') return [{ field: 'inwardIssue.id', resource: 'issue' }];
    if (key !== 'POST /issue') return [];
    return [
      { field: 'fields.project.id', resource: 'project' },
      { field: 'fields.issuetype.id', resource: 'issuetype' },
    ];
  },
  idPatterns: { issue: /\b[A-Z][A-Z\d]+-\d+\b/ },
};

export const confluenceGuide: AppGuide = {
  ...shared,
  pathInSource: CONFLUENCE_PATH,
  specsApplyTo: (host, path) => (host ? CLOUD_HOST.test(host) : /\bwiki\//.test(path)),
  canonicalPath: (path) =>
    path.replace(/^.*?(?=\/rest\/api\/)|^(?:.*?\/wiki|\/ex\/confluence\/[^/]+)(?=\/api\/v2\/)/, '/wiki'),
  retirements: CONFLUENCE_RETIREMENTS,
  providers: {
    page: ['/wiki/api/v2/pages'],
    pageversion: ['/wiki/api/v2/pages/{id}'],
    space: ['/wiki/api/v2/spaces'],
    account: ['/wiki/rest/api/search/user'],
  },
  aliases: { content: 'page', target: 'page' },
  hiddenNeeds: ({ method, path }) =>
    method === 'PUT' && path === '/wiki/api/v2/pages/{id}'
      ? [{ field: 'version.number', resource: 'pageversion' }]
      : [],
};
