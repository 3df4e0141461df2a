import { Refusal, refuse, type Call } from './routing';

/** The names of the files in a multipart request. */
export function readUploads({ headers, body }: Call) {
  if (!/^no-?check$/.test(String(headers['x-atlassian-token']))) throw new Refusal(403, 'XSRF check failed');
  if (!headers['content-type']?.startsWith('multipart/form-data'))
    throw new Refusal(415, 'Send multipart/form-data.');
  const names = [...String(body).matchAll(/; name="file"; filename="([^"]+)"/g)].map((match) => match[1]);
  return names.length > 0 ? names : refuse('The request has no part named "file".');
}
