import assert from 'node:assert/strict';
import { closeAll, serveApi } from '../../support/sign-in';
import { assertValid, openText } from './support';

const inPath = { location: 'path', required: true, type: 'string' };
const byName = (id: string, flatPath: string) => ({
  id,
  flatPath,
  path: 'v1/{+name}',
  httpMethod: 'GET',
  parameters: { name: inPath },
});

const notes = (rootUrl: string) => ({
  kind: 'discovery#restDescription',
  title: 'Notes API',
  version: 'v1',
  rootUrl: `${rootUrl}/`,
  servicePath: 'notes/',
  parameters: { fields: { location: 'query', type: 'string' }, key: { location: 'query', type: 'string' } },
  schemas: {
    Note: {
      id: 'Note',
      type: 'object',
      properties: {
        stars: { type: 'integer', default: '0' },
        extra: { type: 'any' },
        replies: { type: 'array', items: { $ref: 'Note' } },
      },
    },
  },
  resources: {
    books: {
      methods: { get: byName('notes.books.get', 'v1/books/{booksId}') },
      resources: {
        notes: {
          methods: {
            get: byName('notes.books.notes.get', 'v1/books/{booksId}/notes/{notesId}'),
            append: {
              id: 'notes.books.notes.append',
              description: 'Appends a note to a book. It goes last.',
              path: 'v1/books/{bookId}/notes:append',
              httpMethod: 'POST',
              parameters: { bookId: inPath, labels: { location: 'query', type: 'string', repeated: true } },
              request: { $ref: 'Note' },
              response: { $ref: 'Note' },
            },
          },
        },
      },
    },
  },
});

describe('a Google Discovery document', () => {
  afterEach(closeAll);

  it('becomes a valid spec, with a route for each method and no parameter for credentials', async () => {
    const { document } = await openText(notes('http://127.0.0.1:9')).resolver.spec({ app: 'mine' });
    await assertValid(document);
    assert.deepEqual(Object.keys(document.paths), [
      '/v1/books/{booksId}',
      '/v1/books/{booksId}/notes/{notesId}',
      '/v1/books/{bookId}/notes:append',
    ]);
    assert.deepEqual(
      document.paths['/v1/books/{booksId}'].get.parameters.map(({ name }) => name),
      ['booksId', 'fields'],
    );
  });

  it('is searched, checked and called like any spec', async () => {
    const api = await serveApi();
    const { resolver } = openText(notes(api.url));
    const [{ method, path, summary }] = (await resolver.resolve('append a note', { app: 'mine' })).results;
    assert.equal(summary, 'Appends a note to a book');
    const request = { app: 'mine', method, path, params: { bookId: '7', labels: ['a', 'b'] } };
    await assert.rejects(resolver.call({ ...request, body: { stars: 'many' } }), /stars/);
    await resolver.call({ ...request, body: { stars: 3 } });
    assert.deepEqual(
      api.requests.map(({ url }) => url),
      ['/notes/v1/books/7/notes:append?labels=a&labels=b'],
    );
  });
});
