import type { CallRules } from '../../request/rules';
import { asText } from '../../support/json';

const JIRA_READING_POSTS = `
  app/field/context/configuration/list changelog/bulkfetch comment/list expression/(analyse|eval|evaluate)
  field/[^/]+/context/mapping issue/(bulkfetch|watching) issue/[^/]+/changelog/list
  jql/(autocompletedata|function/computation/search|match|parse|pdcleaner|sanitize) permissions/(check|project)
  priorityscheme/mappings search(/(approximate-count|id|jql))? workflow/history(/list)?
  workflows(/(preview|(create|update)/validation))? workflowscheme/(read|update/mappings) worklog/list`;

const CONFLUENCE_READING_POSTS = `
  content/convert-ids-to-types user/access/check-access-by-email users-bulk content/[^/]+/permission/check`;

const shared: CallRules = { uploadHeaders: { 'X-Atlassian-Token': 'no-check' } };

const SIGN_IN_FIX = 'Sign in with your email address and an API token, or renew a token that has expired.';

export const jiraCallRules: CallRules = {
  ...shared,
  readOnlyPosts: anyOf('/rest/api/(2|3|latest)', JIRA_READING_POSTS),
  async adaptBody({ path }, body) {
    if (!path.startsWith('/rest/api/3/issue')) return body;
    return (await import('../rich-text/jira-body')).withRichText(path, body);
  },
  fixFor({ path }, status) {
    if (status === 401) return SIGN_IN_FIX;
    if (status === 410 && /\/search\/?$/.test(path)) return 'Use /search/jql, which replaced it.';
    if (status !== 400 || !path.endsWith('/search/jql')) return undefined;
    return 'Correct the JQL. It must be bounded, as by a project or a date.';
  },
};

export const confluenceCallRules: CallRules = {
  ...shared,
  readOnlyPosts: anyOf('(/wiki/(api/v2|rest/api))?', CONFLUENCE_READING_POSTS),
  isCommaSeparated: ({ description }) => /comma/i.test(asText(description)),
  // Without it a page comes back with an empty body, which is no backup.
  backupQuery: { 'body-format': 'storage' },
  fixFor({ method }, status) {
    if (status === 401) return SIGN_IN_FIX;
    if (status !== 409 || method !== 'PUT') return undefined;
    return 'Read it again, then send its whole body with version.number + 1.';
  },
};

function anyOf(prefix: string, paths: string): RegExp {
  return new RegExp(`^${prefix}/(${paths.trim().split(/\s+/).join('|')})/?$`);
}
