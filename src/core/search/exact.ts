import type { Endpoint } from '../specs/model';

const METHOD_AND_PATH = /^(?:([a-z]{3,7})\s+)?(\/\S*)$/i;

/** An endpoint that an operation names outright. */
export interface ExactMatch {
  id: number;
  by: 'method and path' | 'operationId' | 'summary';
}

/** The endpoints whose method and path, operationId or summary is the whole operation. */
export function exactMatches(operation: string, endpoints: Endpoint[]): ExactMatch[] {
  const text = operation.trim();
  const [, method, path] = METHOD_AND_PATH.exec(text) ?? [];
  const hasPath = (endpoint: Endpoint, isSame: (own: string) => boolean): boolean =>
    (!method || endpoint.method === method.toUpperCase()) &&
    (isSame(endpoint.path) || isSame(endpoint.specPath));
  const template = path && templateOf(path);
  const loose = looseFormOf(text);
  // Strictest first. Lengths are compared before anything dearer, since this runs on every keystroke.
  const tests: [ExactMatch['by'], (endpoint: Endpoint) => boolean][] = path
    ? [
        ['method and path', (each) => hasPath(each, (own) => own === path)],
        ['method and path', (each) => hasPath(each, (own) => templateOf(own) === template)],
      ]
    : [
        ['operationId', ({ operationId }) => operationId === text],
        ['summary', ({ summary }) => summary === text],
        [
          'summary',
          ({ summary }) => Math.abs(summary.length - loose.length) < 2 && looseFormOf(summary) === loose,
        ],
        [
          'operationId',
          ({ operationId }) => operationId.length === loose.length && operationId.toLowerCase() === loose,
        ],
      ];
  for (const [by, test] of tests) {
    const matches: ExactMatch[] = [];
    endpoints.forEach((endpoint, id) => test(endpoint) && matches.push({ id, by }));
    if (matches.length > 0) return matches;
  }
  return [];
}

/** A path without its parameters' names, whether they are written `{id}` or `:id`. */
function templateOf(path: string): string {
  return path
    .replace(/\{[^{}]*\}|(?<=\/):\w+/g, '{}')
    .replace(/\/$/, '')
    .toLowerCase();
}

function looseFormOf(text: string): string {
  return text.toLowerCase().replace(/\.$/, '');
}
