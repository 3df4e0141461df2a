import { findNamed } from '../lists';
import { matches } from '../query/matching';
import { parseQuery } from '../query/parsing';
import { Refusal, refuse, under, type Call } from '../routing';
import type { Issue, SiteState } from '../state';
import { STATUSES } from './configuration';
import { showIssue } from './issues';

function readForSearch({ sprints }: SiteState, { key, fields, comments, watchers }: Issue, field: string) {
  const sprint = findNamed(sprints, fields.Sprint);
  const comment = comments.map(({ text }) => text);
  const derived: Record<string, unknown> = {
    key,
    comment,
    watcher: watchers,
    creator: fields.reporter,
    text: [fields.summary, fields.description ?? '', ...comment],
    statuscategory: findNamed(STATUSES, fields.status)!.statusCategory.name,
    Sprint: sprint && [sprint.name, `${sprint.state.replace('active', 'open')}Sprints()`],
  };
  return derived[field] ?? fields[field];
}

export function findIssues(call: Call, jql: string, limit?: number) {
  const { state } = call;
  const { where, order } = parseQuery(jql, { ...call, language: 'jql' });
  if (!where)
    refuse('Unbounded JQL queries are not allowed here. Please add a search restriction to your query.');
  call.search = { language: 'jql', query: jql, limit };
  const found = state.issues.filter((issue) => matches(where, (field) => readForSearch(state, issue, field)));
  for (const { field, direction } of order.toReversed()) {
    const read = (issue: Issue) => String(readForSearch(state, issue, field));
    found.sort(
      (a, b) => read(a).localeCompare(read(b), 'en', { numeric: true }) * (direction === 'desc' ? -1 : 1),
    );
  }
  return found;
}

export const searchRoutes = under('/rest/api/{v}', {
  'GET,POST /search': () => {
    throw new Refusal(
      410,
      'The requested API has been removed. Please migrate to the /rest/api/3/search/jql API.',
    );
  },
  'GET,POST /search/jql': (call) => {
    const fromUrl = {
      ...Object.fromEntries(call.query),
      fields: call.query.getAll('fields').flatMap((each) => each.split(',')),
    };
    const { jql = '', fields = [], maxResults, nextPageToken } = call.body || fromUrl;
    const found = findIssues(call, jql, maxResults === undefined ? undefined : Number(maxResults));
    const start = nextPageToken ? Number(atob(nextPageToken)) : 0;
    const end = start + Number(maxResults ?? 50);
    return {
      issues: found
        .slice(start, end)
        .map((issue) => (fields.length > 0 ? showIssue(call, issue, fields) : { id: issue.id })),
      isLast: end >= found.length,
      nextPageToken: end < found.length ? btoa(String(end)) : undefined,
    };
  },
  'POST /search/approximate-count': (call) => ({ count: findIssues(call, call.body.jql ?? '').length }),
  'POST /jql/parse': (call) => ({
    queries: call.body.queries.map((query: string) => {
      try {
        return { query, structure: parseQuery(query, { ...call, language: 'jql' }) };
      } catch (error) {
        return { query, errors: [(error as Error).message] };
      }
    }),
  }),
});
