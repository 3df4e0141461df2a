import assert from 'node:assert/strict';
import { useServers } from './fixture';

const ALL = Array.from({ length: 5 }, (_, n) => ({ id: n + 1 }));
const LONG = '9007199254740993';

describe('paging that a spec leaves unsaid', () => {
  const { startApi } = useServers();

  /** Asks for nine pages of an endpoint that takes one parameter. */
  async function read(name: string, answer: (value: string | null) => unknown, schema = {}, pages = 9) {
    const api = await startApi(
      ({ url }, response) => {
        const body = answer(new URLSearchParams(url.split('?')[1]).get(name));
        response.setHeader('content-type', 'application/json');
        response.end(typeof body === 'string' ? body : JSON.stringify(body));
      },
      { paths: { '/things': { get: { parameters: [{ name, in: 'query', schema }] } } } },
    );
    const { body, warnings } = await api.call('GET /things', {}, { pages, select: '{ items { id } }' });
    return { items: (body as { items: unknown }).items, said: warnings.join(' '), lines: api.lines() };
  }
  const from = (start: unknown) => ALL.slice(Number(start), Number(start) + 2);

  it('follows a cursor that is a long number, and ends at 0', async () => {
    const { items, lines } = await read('cursor', (cursor) =>
      cursor ? '{"items":[{"id":2}],"next_cursor":0}' : `{"items":[{"id":1}],"next_cursor":${LONG}}`,
    );
    assert.deepEqual([items, lines], [from(0), ['GET /v1/things', `GET /v1/things?cursor=${LONG}`]]);
  });

  it('goes on from a long id', async () => {
    const { lines } = await read(
      'starting_after',
      (id) => `{"items":[{"id":${id ? 1 : LONG}}],"has_more":${!id}}`,
    );
    assert.equal(lines[1], `GET /v1/things?starting_after=${LONG}`);
  });

  const envelopes: Record<string, (next: string) => object> = {
    after: (after) => ({ paging: { next: { after } } }),
    Marker: (NextMarker) => ({ NextMarker }),
    at: (next) => ({ next_page: { uri: `/v1/things?at=${next}` } }),
  };
  for (const [name, toEnvelope] of Object.entries(envelopes)) {
    it(`follows ${JSON.stringify(toEnvelope('2'))}`, async () => {
      const { items } = await read(name, (at) => ({
        items: from(at),
        ...(Number(at) < 4 && toEnvelope(String(Number(at) + 2))),
      }));
      assert.deepEqual(items, ALL);
    });
  }

  it('tries the next page where there is no total and no page size, until one is shorter', async () => {
    for (const { items, lines } of [
      await read('offset', from),
      await read('pageNumber', (page) => from(2 * Number(page ?? 1) - 2), { default: 1 }),
      await read('page', (page) => from(2 * Number(page)), { minimum: 0 }),
    ])
      assert.deepEqual([items, lines.length], [ALL, 3]);
    assert.match((await read('offset', from, {}, 2)).said, /There may be more/);
    assert.equal((await read('offset', from, {}, 1)).said, '');
  });

  it('gives a page once where the server ignores the parameter', async () => {
    const { items, said } = await read('offset', () => from(0));
    assert.deepEqual([items, said], [from(0), 'Stopped, as the server gives the same page again.']);
  });

  it('says where it had to guess the first number, or cannot use what names the next page', async () => {
    assert.match((await read('page', (page) => from(2 * Number(page)))).said, /counts from 0/);
    const { said } = await read('q', () => ({ items: from(0), nextBookmark: 'abc' }));
    assert.match(said, /No further page was read: the reply has nextBookmark/);
  });
});
