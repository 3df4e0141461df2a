import assert from 'node:assert/strict';
import MarkdownIt from 'markdown-it';
import type { EndpointRef, Resolver } from '../../../src/core';
import { startSite, type Site } from '../../site';
import { builtInResolver, openApi, scratchFile } from '../../support/shared';

const ORDER = { method: 'POST', path: '/orders' };
const COMMENT = { method: 'POST', path: '/rest/api/3/issue/{issueIdOrKey}/comment' };
const SEARCH = { method: 'POST', path: '/rest/api/3/search/jql' };

const schema = {
  type: 'object',
  required: ['id', 'item'],
  additionalProperties: false,
  properties: {
    id: { type: 'integer', readOnly: true },
    item: { type: 'string', description: 'A <img src=x> ![x](y) at https://example.com $(zap) _now_' },
    size: { type: 'string', enum: ['small', '$1 `large`'] },
    buyer: { type: 'integer', format: 'int64' },
    'a.b': { type: 'array', items: { required: ['count'], properties: { count: { type: 'integer' } } } },
  },
};

describe('editing a body', () => {
  let site: Site;
  let resolver: Resolver;
  before(async () => {
    site = await startSite();
    const post = { requestBody: { required: true, content: { 'application/json': { schema } } } };
    const apis = [{ name: 'shop', spec: scratchFile('shop.json', openApi({ '/orders': { post } })) }];
    resolver = builtInResolver({ apis, siteUrl: site.url, env: site.env });
  });
  after(() => site.close());

  const marks = async (ref: EndpointRef, text: string) =>
    (await resolver.checkBody(ref, text)).map(({ start, end, message }) => [text.slice(start, end), message]);
  /** Each label, with the text that choosing it at the `|` gives. */
  async function complete(ref: EndpointRef, typed: string) {
    const text = typed.replace('|', '');
    const { items } = await resolver.completeBody(ref, text, { offset: typed.indexOf('|') });
    return Object.fromEntries(
      items.map((item) => [item.label, text.slice(0, item.start) + item.text + text.slice(item.end)]),
    );
  }

  it('marks what a call would refuse, where it stands', async () => {
    assert.deepEqual(await marks(ORDER, '{"item": "{item}", "colour": 1, "a.b": [{"count": "x"}, {}]}'), [
      ['"{item}"', 'Body field "item" holds the placeholder "{item}".'],
      ['1', 'Body field "colour" is not a known field.'],
      ['"x"', 'Body field "a.b[0].count" must be of type integer.'],
      ['{', 'Body field "a.b[1].count" is required.'],
    ]);
    assert.deepEqual(await marks(ORDER, ''), [['', 'The body is required.']]);
    assert.deepEqual(await marks(ORDER, '{"item": "a",}'), [[',', 'Trailing comma']]);
    await assert.rejects(marks(ORDER, ' '.repeat(1_000_001)), /over 1 MB/);
  });

  it('accepts long numbers, and Markdown where a call converts it', async () => {
    assert.deepEqual(await marks(ORDER, '{"item": "a", "buyer": 9007199254740993}'), []);
    assert.deepEqual(await marks(COMMENT, '{"body": "**Ship** it"}'), []);
    assert.equal((await marks(COMMENT, '{"body": "Hi", "visibility": {"type": "all"}}'))[0][0], '"all"');
  });

  it('completes writable fields and their values', async () => {
    assert.deepEqual(Object.keys(await complete(ORDER, '{"item": "a", |}')), ['size', 'buyer', 'a.b']);
    const sizes = await complete(ORDER, '{"size": |}');
    assert.equal(sizes['"small"'], '{"size": "small"}');
    assert.equal(sizes['"$1 `large`"'], '{"size": "\\$1 `large`"}');
  });

  it("explains a field, and the spec's text stays text", async () => {
    const hover = async (text: string) =>
      new MarkdownIt({ html: true, linkify: true }).render(
        (await resolver.describeBodyField(ORDER, text, { offset: 3 }))?.markdown ?? '',
      );
    assert.match(await hover('{"item": "a"}'), /<code>item<\/code> · string · required.*&lt;img.*_now_/s);
    assert.doesNotMatch(await hover('{"item": "a"}'), /<(img|a|em)\b/);
    assert.match(await hover('{"size": "small"}'), /One of <code>&quot;small/);
    assert.equal(await hover('{"other": 1}'), '');
  });

  it('checks JQL in its string, counting escapes, and sends nothing for that', async () => {
    const before = site.exchanges.length;
    const text = String.raw`{"jql": "summary ~ \"caf\u00e9\" ANDD status = Done"}`;
    assert.deepEqual(
      (await marks(SEARCH, text)).map(([marked]) => marked),
      ['ANDD'],
    );
    assert.equal(site.exchanges.length, before);
  });

  it('completes JQL from the site, escaped for JSON', async () => {
    assert.equal((await complete(SEARCH, '{"jql": "sta|"}')).status, '{"jql": "status"}');
    const values = await complete(SEARCH, String.raw`{"jql": "summary ~ \"a\" AND status = In|"}`);
    assert.equal(JSON.parse(values['In Progress']).jql, 'summary ~ "a" AND status = "In Progress"');
  });

  it('says which parameters hold a query', async () => {
    const { parameters } = await resolver.inputs({ ...SEARCH, method: 'GET' });
    assert.deepEqual(
      parameters.flatMap(({ queryLanguage }) => queryLanguage ?? []),
      ['jql'],
    );
  });
});
