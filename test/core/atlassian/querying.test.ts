import assert from 'node:assert/strict';
import type { CallRequest } from '../../../src/core';
import { toCallRequest } from '../../../src/core/presentation';
import { startSite } from '../../site';
import { builtInResolver } from '../../support/shared';
import { doc, paragraph, text } from './adf';

describe('queries and rich text on a site', () => {
  let site: Awaited<ReturnType<typeof startSite>>;
  let resolver: ReturnType<typeof builtInResolver>;

  before(async () => {
    site = await startSite();
    resolver = builtInResolver({
      siteUrl: site.url,
      env: site.env,
    });
  });
  after(() => site.close());

  describe('searching', () => {
    async function findKeys(words: string) {
      const draft = await resolver.draft(words, { lookUp: true });
      const { body } = await resolver.call(toCallRequest(draft), { filter: 'issues[].key' });
      return { jql: draft.params.jql, keys: body };
    }

    it('finds a sprint by its number, whatever else is in its name', async () => {
      site.state.sprints.find(({ name }) => name === 'Sprint 25')!.name = 'ABC Sprint 25';
      site.issue('ABC-6').fields.Sprint = 'ABC Sprint 25';
      assert.deepEqual(await findKeys('issues in sprint 25'), { jql: 'sprint = 6175', keys: ['ABC-6'] });
    });

    it('takes a mentioned name as a person only if the site has one', async () => {
      const draftCql = async (name: string) =>
        (await resolver.draft(`pages mentioning ${name}`, { lookUp: true })).params.cql;
      assert.match(String(await draftCql('Priya')), /^type = page AND mention = "[\w:-]{20,}"$/);
      assert.equal(await draftCql('Kubernetes'), 'type = page AND text ~ "Kubernetes"');
    });
  });

  describe('checking', () => {
    async function check(query: string, app = 'jira') {
      const errors = await resolver.checkQuery(query, { app });
      return errors
        .map(({ start, end, message }) => `${start} [${query.slice(start, end)}] ${message}`)
        .join();
    }

    it('says where a query goes wrong, in plain words', async () => {
      assert.equal(await check('project = ABC AND'), '17 [] The query ends where a field should follow.');
      assert.match(
        await check('summary ~ "😀" AND status = To Do'),
        /^28 \[To\] Expected a value.*Quote a name/,
      );
      assert.match(await check('summary ~ "open'), /^10 \["open\] This quote is not closed/);
      assert.equal(await check('status WAS Done DURING (-1w, now()) ORDER BY cf[1]'), '');
    });

    it('finds the error in a typed query as soon as it is drafted', async () => {
      const { doubts } = await resolver.draft('project = ABC AND status = In Progress');
      assert.match(doubts.join(), /error at character 28\. Expected a value/);
    });

    it('allows what only CQL allows', async () => {
      assert.equal(
        await check(String.raw`space = ~kim and label = public and user.fullname ~ "a\-b"`, 'confluence'),
        '',
      );
      assert.match(await check('(type = page', 'confluence'), /^12 .*"\)"/);
    });

    it('refuses an app with no query language', () =>
      assert.rejects(resolver.checkQuery('a', { app: 'all' }), /Choose one of: jira, confluence/));

    it('stops a call with a broken query, unless it is forced', async () => {
      const jql = 'project = ABC status = Done';
      const search = { method: 'GET', path: '/rest/api/3/search/jql', params: { jql } };
      const before = site.exchanges.length;
      await assert.rejects(
        resolver.call(search),
        /"jql" has an error at character 15: expected AND, OR or ORDER BY/,
      );
      await assert.rejects(
        resolver.call({ method: 'POST', path: search.path, body: { jql } }),
        /body field "jql" has an error/,
      );
      await assert.rejects(
        resolver.call({ method: 'GET', path: '/wiki/rest/api/search?cql=type%20=' }),
        /"cql" has an error/,
      );
      assert.equal(site.exchanges.length, before);
      assert.equal((await resolver.call({ ...search, force: true })).status, 400);
    });
  });

  describe('completing', () => {
    /** Each query that a completion at the `|` would give. */
    async function complete(marked: string, from = resolver) {
      const query = marked.replace('|', '');
      const { start, end, items } = await from.completeQuery(query, {
        app: 'jira',
        offset: marked.indexOf('|'),
      });
      return items.map((item) => query.slice(0, start) + item.text + query.slice(end));
    }

    it('offers the site’s fields, operators and values', async () => {
      assert.deepEqual(await complete('project = ABC AND (assig| = x)'), [
        'project = ABC AND (assignee = x)',
      ]);
      assert.deepEqual(await complete('summary ~ a OR summary i|'), [
        'summary ~ a OR summary is',
        'summary ~ a OR summary is not',
      ]);
      assert.deepEqual(await complete('status in (Done, "In P|")'), ['status in (Done, "In Progress")']);
      assert.deepEqual(await complete('assignee = currentUser() A|'), ['assignee = currentUser() AND']);
      assert.deepEqual(await complete('a = 1 ORDER BY created D|'), ['a = 1 ORDER BY created DESC']);
    });

    it('reads the site’s fields once', async () => {
      await complete('s|');
      const before = site.exchanges.length;
      assert.ok((await complete('st|')).includes('status'));
      assert.equal(site.exchanges.length, before);
    });

    it('says why there are none without a site', async () => {
      const { items, warnings } = await builtInResolver().completeQuery('sta', { app: 'jira' });
      assert.deepEqual(items, []);
      assert.match(warnings.join(), /could not be read.*no address/);
    });
  });

  describe('rich text in a call', () => {
    async function preview(path: string, request: Partial<CallRequest>) {
      const { body, warnings, faults } = await resolver.previewCall({ method: 'POST', path, ...request });
      assert.deepEqual(faults, []);
      return {
        body: JSON.parse(body!).body,
        warnings: warnings.filter((each) => each.includes('Markdown')).join(),
      };
    }
    const words = 'see __init__.py, 2*3*4';
    const page = (representation: string, value: string) => ({
      spaceId: '1',
      title: 'T',
      body: { representation, value },
    });

    it('says when Markdown changed a comment, and sends it whole when it is literal', async () => {
      const path = '/rest/api/3/issue/ABC-1/comment';
      assert.match((await preview(path, { body: { body: words } })).warnings, /now reads "see init.py, 234"/);
      assert.deepEqual(await preview(path, { body: { body: words }, literal: true }), {
        body: doc(paragraph(text(words))),
        warnings: '',
      });
    });

    it('converts a Confluence body only where it is called Markdown', async () => {
      const path = '/wiki/api/v2/pages';
      assert.deepEqual((await preview(path, { body: page('markdown', '# R&D') })).body, {
        representation: 'storage',
        value: '<h1>R&amp;D</h1>',
      });
      assert.equal(
        (await preview(path, { body: page('markdown', words), literal: true })).body.value,
        `<p>${words}</p>`,
      );
      const storage = page('storage', `<p>${words}</p>\n- a`);
      assert.deepEqual(await preview(path, { body: storage }), { body: storage.body, warnings: '' });
      const unmarked = await preview(path, { body: page('storage', '# Title') });
      assert.equal(unmarked.body.value, '# Title');
      assert.match(unmarked.warnings, /set its representation to "markdown"/);
    });
  });
});
