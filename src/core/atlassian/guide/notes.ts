import { listBodies } from '../../specs/content';
import type { Endpoint } from '../../specs/model';

const WRITES_RICH_TEXT =
  /^(?:POST|PUT) \/rest\/api\/([23])\/(?:issueLink|issue(?:\/bulk|\/\{issueIdOrKey\}(?:\/transitions|\/(?:comment|worklog)(?:\/\{id\})?)?)?)$/;
const REPLACES_CONTENT =
  /^PUT \/wiki\/api\/v2\/(?:pages|blogposts|custom-content|footer-comments|inline-comments)\/\{[\w-]+\}$/;

const ADF =
  'Rich text (description, comment, environment, multi-line custom fields) is sent as Atlassian Document Format (ADF), not a string: {"type":"doc","version":1,"content":[{"type":"paragraph","content":[{"type":"text","text":"Hi"}]}]}. A call from here may give Markdown, which is converted.';

/** What Atlassian's specs leave unsaid about an endpoint. */
export function notesOn(endpoint: Endpoint): string[] {
  const key = `${endpoint.method} ${endpoint.path}`;
  const richTextVersion = WRITES_RICH_TEXT.exec(key)?.[1];
  return [
    richTextVersion === '3' && ADF,
    richTextVersion === '2' && 'Version 2 takes rich text as a plain string. Version 3 takes ADF.',
    isUpload(endpoint) && 'Send the header X-Atlassian-Token: no-check, and the file in a part named "file".',
    REPLACES_CONTENT.test(key) &&
      'Read it first and send its version.number + 1, or the answer is 409. The body is replaced whole, so never send a truncated one.',
    /\/api\/[23]\/search$/.test(key) && 'This search has been removed and answers 410. Use /search/jql.',
    key.endsWith('/search/jql') &&
      'The JQL must be bounded, such as by a project. Only ids come back unless fields is given.',
    /^POST .*\/issue\/\{issueIdOrKey\}\/watchers$/.test(key) &&
      'The body is the account id as a bare JSON string, quotes included.',
    describePaging(endpoint),
  ].filter((note) => typeof note === 'string');
}

function isUpload(endpoint: Endpoint): boolean {
  return /attach/i.test(endpoint.path) && listBodies(endpoint)[0]?.contentType === 'multipart/form-data';
}

function describePaging({ parameters, path }: Endpoint): string | undefined {
  const has = (wanted: string): boolean => parameters.some(({ name }) => name === wanted);
  if (has('nextPageToken') || path.endsWith('/search/jql')) {
    return "Paged: send each reply's nextPageToken to get the next. The last page has none.";
  }
  if (has('cursor')) return 'Paged by cursor: follow the relative URL in the Link header or in _links.next.';
  if (has('startAt')) return 'Paged by startAt and maxResults. A page may hold fewer than you ask for.';
  return has('start') && has('limit') ? 'Paged by start and limit.' : undefined;
}
