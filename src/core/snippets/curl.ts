import { urlWithKey, type Mixed, type SnippetBody, type SnippetRequest } from './request';

/** For a POSIX shell. Values are single-quoted, so the shell expands the credentials' variables and nothing else. */
export function toCurl(request: SnippetRequest): string {
  const { method, url, headers, basicAuth, body } = request;
  const verb = method === 'HEAD' ? ['--head'] : method === 'GET' && !body ? [] : [`-X ${method}`];
  const lines = [
    ['curl', ...verb, ...(/[[\]{}]/.test(url) ? ['--globoff'] : []), mixed(urlWithKey(request))].join(' '),
    ...(basicAuth ? [`-u "$${basicAuth.user}:$${basicAuth.password}"`] : []),
    ...headers.map(([name, value]) => `-H ${mixed([`${name}: `, ...value])}`),
    ...(body ? bodyLines(body) : []),
  ];
  return lines.join(' \\\n  ');
}

function bodyLines(body: SnippetBody): string[] {
  if (body.kind === 'file') return [`--data-binary ${quote(`@${body.path}`)}`];
  // --data and --form would read a file for a value that starts with @ or <.
  if (body.kind !== 'multipart') return [`--data-raw ${quote(body.text)}`];
  return body.parts.map(({ name, value, isFile }) => {
    const field = name.replaceAll('=', '%3D');
    if (!isFile) return `--form-string ${quote(`${field}=${value}`)}`;
    const path = /^[\w./-]+$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`;
    return `-F ${quote(`${field}=@${path}`)}`;
  });
}

function mixed(pieces: Mixed): string {
  const text = pieces.filter((piece) => typeof piece === 'string').join('');
  const variables = pieces.map((piece) => (typeof piece === 'string' ? '' : `$${piece.variable}`)).join('');
  if (!variables) return quote(text);
  return /^[\w :=-]*$/.test(text) ? `"${text}${variables}"` : `${quote(text)}"${variables}"`;
}

function quote(text: string): string {
  return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
