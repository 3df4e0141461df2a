import assert from 'node:assert/strict';
import { dirname } from 'node:path';
import { viewBody } from '../../src/core/presentation';
import { atlassianSpecText, hasShared, openApi, scratchFile } from '../support/shared';
import { eventually, REAL_SPECS, startEditor, type Editor } from './support/editor';
import { sidebarOf, type SidebarSteps } from './support/sidebar';

const HOSTILE =
  '<img src=x onerror="document.title=1"><script>x()</script> [run](command:workbench.action.quit) ![i](http://127.0.0.1/i)';

const hostileSpec = openApi({
  '/gadgets': {
    post: {
      summary: `Create gadget ${HOSTILE}`,
      description: HOSTILE,
      externalDocs: { url: 'command:workbench.action.quit' },
      parameters: [{ name: '<b>mode</b>', in: 'query', description: HOSTILE }],
      responses: { 200: { description: HOSTILE } },
    },
  },
});

describe('the sidebar', () => {
  let editor: Editor;
  let sidebar: SidebarSteps;
  const chooseApp = (label: string) =>
    editor.sidebar.getByLabel('App', { exact: true }).selectOption({ label });

  before(async () => {
    const apis = [{ name: 'hostile', spec: scratchFile('hostile.json', hostileSpec) }];
    // The built-in copies have no twins, so Jira v2 is put beside them.
    const folder = dirname(scratchFile('jira-v2.json', await atlassianSpecText('jira-v2')));
    const specs = hasShared ? REAL_SPECS : { 'endpointResolver.specFolder': folder };
    editor = await startEditor({ settings: { ...specs, 'endpointResolver.apis': apis } });
    sidebar = sidebarOf(editor);
    await sidebar.toggle();
    await sidebar.button(/^Confluence v2/).waitFor();
    await chooseApp('Jira');
    await sidebar.button(/^Confluence v2/).waitFor({ state: 'hidden' });
  });
  after(() => editor?.stop());

  it('browses API, tag and endpoint, with counts', async () => {
    await sidebar.button(/^Jira Software \d+$/).click();
    await sidebar.button(/^Sprint \d+$/).click();
    await sidebar.button(/^Create sprint/).click();
    await editor.sidebar.getByRole('heading', { name: 'Create sprint' }).waitFor();
  });

  it('filters while browsing, forgiving a typo', async () => {
    await sidebar.home();
    await editor.sidebar.getByLabel('Filter endpoints').fill('worklgo');
    await eventually(async () => assert.match(await sidebar.rows.first().innerText(), /worklog/i));
    await editor.sidebar.getByLabel('Filter endpoints').fill('');
  });

  it('lists twins once, and switches between them in the detail', async () => {
    await sidebar.search('move a ticket to done');
    await eventually(async () =>
      assert.match(await sidebar.rows.first().innerText(), /^Transition issue.*also in Jira v2.*matches/s),
    );
    assert.equal(await sidebar.rows.filter({ hasText: /^Transition issue/ }).count(), 1);
    await sidebar.rows.first().click();
    await sidebar.button('Jira v2').click();
    await sidebar.text('/rest/api/2/issue').waitFor();
    assert.match(await sidebar.copied('the URL'), /\/rest\/api\/2\/issue\/\{issueIdOrKey\}\/transitions$/);
  });

  it('shows all matches on request, and starts the next search short again', async () => {
    await sidebar.search('add a comment');
    await eventually(async () => assert.match(await sidebar.rows.first().innerText(), /^Add comment/));
    assert.ok((await sidebar.rows.count()) <= 6);
    await editor.screenshot('sidebar-short-list');
    await sidebar.button('Show all matches').click();
    await eventually(async () => assert.ok((await sidebar.rows.count()) > 20));
    assert.match(await sidebar.rows.first().innerText(), /^Add comment/);
    await sidebar.search('delete a comment');
    await sidebar.button('Show all matches').waitFor();
    await eventually(async () => assert.ok((await sidebar.rows.count()) <= 6));
  });

  it('builds the schema tree only as it is opened', async () => {
    await sidebar.open('move a ticket to done');
    await sidebar.tab('Request');
    await sidebar.text('#/components/schemas/IssueUpdateDetails').waitFor();
    const inner = editor.sidebar.getByText('looped', { exact: true });
    assert.equal(await inner.count(), 0);
    await editor.sidebar.locator('summary', { hasText: /^transition/ }).click();
    await inner.waitFor();
  });

  it('copies the schema and the result, and opens the schema in an editor', async () => {
    const schema = JSON.parse(await sidebar.copied('the schema'));
    const result = JSON.parse(await sidebar.copied('the result as JSON'));
    assert.deepEqual([result.rank, viewBody(result.requestBody).schema], [1, schema]);
    assert.match(
      await sidebar.copied('the result as Markdown'),
      /^## Transition issue\n.*\| issueIdOrKey \| string \| yes \|/s,
    );
    await sidebar.button('Open this schema in an editor').click();
    await editor.page.locator('.editor-instance', { hasText: '"properties"' }).waitFor();
  });

  it('keeps its state while hidden', async () => {
    await sidebar.tab('Try it');
    await editor.sidebar.getByRole('textbox', { name: /^Body/ }).fill('{"kept":true}');
    await editor.runCommand('View: Show Explorer');
    await sidebar.toggle();
    assert.equal(await editor.sidebar.getByRole('textbox', { name: /^Body/ }).inputValue(), '{"kept":true}');
  });

  it('marks a schema that is partially expanded, and a deprecated endpoint', async () => {
    await sidebar.open('POST /rest/api/3/workflows/create');
    await sidebar.text('partially expanded').waitFor();
    await sidebar.open('GET /rest/api/3/search');
    await sidebar.button('Open the replacement').click();
    await editor.sidebar.locator('.endpoint-header:visible', { hasText: '/search/jql' }).waitFor();
  });

  it('works by keyboard alone', async () => {
    const { keyboard } = editor.page;
    const focused = () => editor.sidebar.locator(':focus');
    await sidebar.search('');
    await keyboard.type('add a comment');
    await eventually(async () => assert.match(await sidebar.rows.first().innerText(), /^Add comment/));
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    await editor.sidebar.getByRole('tab', { name: 'Request' }).waitFor();
    for (let presses = 0; (await focused().getAttribute('role')) !== 'tab'; presses++) {
      assert.ok(presses < 10, 'Tab does not reach the tabs');
      await keyboard.press('Tab');
    }
    await keyboard.press('ArrowRight');
    await sidebar.text('201').waitFor();
    await keyboard.press('Escape');
    await eventually(async () => assert.match(await focused().innerText(), /^Add comment/));
  });

  it('fills in a pasted URL, and carries its values into code', async () => {
    await sidebar.open('https://acme.atlassian.net/rest/api/3/issue/ABC-7/comment?maxResults=5');
    await sidebar.text('= ABC-7').waitFor();
    await sidebar.tab('Code');
    await sidebar.text('curl').waitFor();
    await editor.sidebar.getByLabel('Format').selectOption('Python');
    await sidebar.text('import requests').waitFor();
    assert.match(await sidebar.copied('the code'), /issue\/ABC-7\/comment.*maxResults/s);
    await sidebar.button('Insert the code at the cursor').click();
    await editor.page.locator('.editor-instance', { hasText: 'ABC-7' }).waitFor();
  });

  it('plans the calls that lead to an endpoint, and traces a field', async () => {
    await sidebar.open('POST /rest/api/3/issue/{issueIdOrKey}/transitions');
    await sidebar.tab('Related');
    await sidebar.button(/^\d\. Get transitions/).waitFor();
    await sidebar.button('Trace a field').click();
    await editor.sidebar.getByLabel('Field', { exact: true }).fill('accountId');
    await sidebar.text('response: accountId').waitFor();
  });

  it('says what to do when nothing matches or the operation is too long', async () => {
    await sidebar.search('zzqx wvvk');
    await sidebar.text('No endpoint matches').waitFor();
    await sidebar.search('page '.repeat(200_000));
    await editor.sidebar
      .getByRole('alert')
      .filter({ hasText: /characters/ })
      .waitFor();
  });

  it("keeps a spec's markup, script and command links as text", async () => {
    await sidebar.search('');
    await chooseApp('hostile');
    await editor.sidebar
      .getByText(/^Jira Software/)
      .first()
      .waitFor({ state: 'hidden' });
    await sidebar.open('create gadget');
    await sidebar.tab('Reply');
    await sidebar.text('<script>x()</script> [run](command:').waitFor();
    assert.equal(
      await editor.sidebar.locator('main').locator('img, script, b, a:not([href^="http"])').count(),
      0,
    );
  });
});
