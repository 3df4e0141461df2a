import { propertyKey } from '../schema/typescript';
import { survivesParsing, urlWithKey, type Mixed, type SnippetBody, type SnippetRequest } from './request';

const quote = (text: string): string => JSON.stringify(text);

export function toFetch(request: SnippetRequest): string {
  const { method, basicAuth, body } = request;
  const basic =
    basicAuth &&
    `"Basic " + btoa(${mixed([{ variable: basicAuth.user }, ':', { variable: basicAuth.password }])})`;
  const payload = body && payloadOf(body);
  return [
    ...preamble(body, []),
    `const response = await fetch(${mixed(urlWithKey(request))}, {`,
    `  method: ${quote(method)},`,
    ...headerLines(request, basic ? [`Authorization: ${basic}`] : []),
    ...(payload ? [`  body: ${payload},`] : []),
    '});',
    'console.log(response.status, await response.text());',
  ].join('\n');
}

export function toAxios(request: SnippetRequest): string {
  const { method, basicAuth, body } = request;
  // axios would trim or re-quote a string that is sent as JSON; it leaves bytes alone.
  const payload = body && (body.kind === 'text' ? `Buffer.from(${quote(body.text)})` : payloadOf(body));
  return [
    ...preamble(body, ['import axios from "axios";']),
    'const response = await axios({',
    `  method: ${quote(method)},`,
    `  url: ${mixed(urlWithKey(request))},`,
    ...(basicAuth
      ? [`  auth: { username: process.env.${basicAuth.user}, password: process.env.${basicAuth.password} },`]
      : []),
    ...headerLines(request, []),
    ...(payload ? [`  data: ${payload},`] : []),
    '});',
    'console.log(response.status, response.data);',
  ].join('\n');
}

function preamble(body: SnippetBody | undefined, imports: string[]): string[] {
  const parts = body?.kind === 'multipart' ? body.parts : [];
  const readsFile = body?.kind === 'file' || parts.some(({ isFile }) => isFile);
  const head = [...(readsFile ? ['import { readFile } from "node:fs/promises";'] : []), ...imports];
  const appends = parts.map(({ name, value, isFile }) => {
    const file = `new Blob([await readFile(${quote(value)})]), ${quote(value.replace(/.*\//s, ''))}`;
    return `form.append(${quote(name)}, ${isFile ? file : quote(value)});`;
  });
  const form = parts.length > 0 ? ['const form = new FormData();', ...appends] : [];
  return [head, form].flatMap((lines) => (lines.length > 0 ? [...lines, ''] : []));
}

function payloadOf(body: SnippetBody): string {
  if (body.kind === 'multipart') return 'form';
  if (body.kind === 'file') return `await readFile(${quote(body.path)})`;
  if (body.kind === 'text' || !survivesParsing(body.text)) return quote(body.text);
  return `JSON.stringify(${JSON.stringify(JSON.parse(body.text), null, 2).replaceAll('\n', '\n  ')})`;
}

function headerLines({ headers }: SnippetRequest, first: string[]): string[] {
  const entries = [...first, ...headers.map(([name, value]) => `${propertyKey(name)}: ${mixed(value)}`)];
  return entries.length > 0 ? ['  headers: {', ...entries.map((entry) => `    ${entry},`), '  },'] : [];
}

function mixed(pieces: Mixed): string {
  return pieces
    .map((piece) => (typeof piece === 'string' ? quote(piece) : `process.env.${piece.variable}`))
    .join(' + ');
}
