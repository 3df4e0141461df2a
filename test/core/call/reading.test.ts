import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import type { Reply } from '../../../src/core';
import { renderCsv } from '../../../src/core/presentation';
import { startSite, type Site } from '../../site';
import { builtInResolver } from '../../support/shared';

describe('a reply as a person reads it', () => {
  let site: Site;
  let resolver: ReturnType<typeof builtInResolver>;
  before(async () => {
    site = await startSite();
    resolver = builtInResolver({ siteUrl: site.url, env: site.env });
  });
  after(() => site.close());

  const read = async (app: string, path: string) =>
    resolver.viewReply(await resolver.call({ app, method: 'GET', path }), { app });
  const view = (body: unknown) => resolver.viewReply({ ok: true, body } as Reply, { app: 'jira' });

  it('leads a list of issues with key, summary, status and assignee', async () => {
    const { table } = await read(
      'jira',
      '/rest/api/3/search/jql?jql=key=ABC-1&fields=assignee,labels,status,summary',
    );
    assert.deepEqual(table?.columns, ['key', 'summary', 'status', 'assignee', 'labels', 'id']);
    const { summary, status } = site.issue('ABC-1').fields;
    assert.deepEqual(
      [table.rows[0]?.key, table.rows[0]?.summary, table.rows[0]?.status],
      ['ABC-1', summary, status],
    );
  });

  it('tabulates any list, and no single resource', async () => {
    assert.deepEqual((await view(['a', 2])).table, {
      columns: ['value'],
      rows: [{ value: 'a' }, { value: 2 }],
    });
    assert.deepEqual(
      (await view({ data: [{ id: 1, attributes: { id: 'x', tags: [{ name: 'a' }, 'b'], due: null } }] }))
        .table?.rows,
      [{ id: 1, 'attributes.id': 'x', tags: 'a, b', due: '' }],
    );
    assert.equal((await view({ id: 7, lines: [{ item: 'cup' }] })).table, undefined);
    assert.equal((await view({ values: [] })).table, undefined);
  });

  it('gives ADF and page bodies as text, with where each was', async () => {
    await resolver.call({
      method: 'POST',
      path: '/rest/api/3/issue/ABC-1/comment',
      body: { body: 'Ship it' },
    });
    const comments = await read('jira', '/rest/api/3/issue/ABC-1/comment');
    assert.match(comments.passages.at(-1)!.at, /^comments\[\d+\]\.body$/);
    assert.deepEqual(
      [comments.passages.at(-1)?.markdown, comments.table?.rows.at(-1)?.body],
      ['Ship it', 'Ship it'],
    );
    const page = await view({
      id: '1',
      body: { storage: { representation: 'storage', value: '<h1>Plan</h1><p>a &amp; b</p>' } },
    });
    assert.deepEqual(page.passages, [{ at: 'body.storage', markdown: '# Plan\n\na & b', omitted: [] }]);
  });

  it('sets a backup beside the resource as it is now', async () => {
    const { summary } = site.issue('ABC-1').fields;
    const { backupId } = await resolver.call({
      method: 'PUT',
      path: '/rest/api/3/issue/ABC-1',
      body: { fields: { summary: 'Renamed' } },
    });
    const { before, after } = await resolver.compareBackup(backupId!);
    assert.deepEqual(
      [before, after].map(({ text }) => JSON.parse(text).fields.summary),
      [summary, 'Renamed'],
    );
  });
});

describe('a table as CSV', () => {
  it('marks only text that a spreadsheet would run, and counts it', () => {
    const rows = [{ a: '=1+1', b: -5 }, { a: ' @SUM(A1)', b: '9007199254740993' }, {}];
    assert.deepEqual(renderCsv({ columns: ['a', 'b'], rows }), {
      text: `\uFEFF"a","b"\r\n"'=1+1",-5\r\n"' @SUM(A1)","9007199254740993"\r\n,\r\n`,
      escaped: 2,
    });
  });

  it('gives a CSV reader any other text back as it was', () => {
    const cell = fc
      .string({ unit: fc.constantFrom('a', 'é', '😀', ',', ';', '"', '\n', '\r', ' ', '=') })
      .map((text) => `x${text}`);
    fc.assert(
      fc.property(fc.array(fc.record({ a: cell, b: cell }, { noNullPrototype: true })), (rows) => {
        assert.deepEqual(
          parse(renderCsv({ columns: ['a', 'b'], rows }).text, { bom: true, columns: true }),
          rows,
        );
      }),
      { seed: 1 },
    );
  });
});
