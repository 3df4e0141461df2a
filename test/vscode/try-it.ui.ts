import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ATLASSIAN_USER, serveAtlassianSite } from '../support/atlassian-site';
import { sendJson, type Loopback } from '../support/server';
import { answerAtlassianQuestions } from './sign-in-steps';
import { eventually, REAL_SPECS, startEditor, type Editor } from './support/editor';
import { sidebarOf, type SidebarSteps } from './support/sidebar';

describe('Try it', () => {
  let site: Loopback;
  let editor: Editor;
  let sidebar: SidebarSteps;
  const field = (name: RegExp) => editor.sidebar.getByLabel(name).locator('visible=true').first();
  const body = () => editor.sidebar.getByRole('textbox', { name: /^Body/ });
  const lastRequest = () => site.requests.at(-1)!;

  async function tryIt(operation: string, issue: string) {
    await sidebar.open(operation);
    await sidebar.tab('Try it');
    await field(/^issueIdOrKey/).fill(issue);
  }

  before(async () => {
    site = await serveAtlassianSite(({ url }, response) => {
      if (url.includes('SLOW-1')) return;
      if (url.includes('GONE-1')) return sendJson(response, { errorMessages: ['Issue does not exist'] }, 404);
      response.writeHead(201, { 'content-type': 'application/json' });
      response.end('{"id":9007199254740993,"text":"<img src=x><script>x()</script>"}');
    });
    editor = await startEditor({ settings: REAL_SPECS, files: { 'notes.txt': 'attached text' } });
    sidebar = sidebarOf(editor);
    await sidebar.toggle();
  });
  after(() => Promise.all([editor?.stop(), site?.close()]));

  it('signs in from the form, which keeps what was typed', async () => {
    await tryIt('add a comment to an issue', 'ABC-7');
    assert.deepEqual(JSON.parse(await body().inputValue()), { body: '{text}' });
    await sidebar.button('Sign in…').click();
    await answerAtlassianQuestions(editor, site.url);
    await sidebar.text(`Signed in as ${ATLASSIAN_USER.displayName}`).waitFor();
    assert.equal(await field(/^issueIdOrKey/).inputValue(), 'ABC-7');
    await sidebar.text(`${site.url}/rest/api/3/issue/`).waitFor();
  });

  it('sends plain text as ADF, and shows the reply as text with its long id intact', async () => {
    await body().fill('{"body":"Ship it"}');
    await sidebar.button('Send POST').click();
    await sidebar.text('201 Created').waitFor();
    assert.equal(lastRequest().url, '/rest/api/3/issue/ABC-7/comment');
    assert.equal(JSON.parse(String(lastRequest().body)).body.content[0].content[0].text, 'Ship it');
    await sidebar.text(/9007199254740993,\s+"text": "<img src=x><script>/).waitFor();
    await sidebar.text('Headers').click();
    await sidebar.text('content-type: application/json').waitFor();
    assert.deepEqual(await sidebar.faults(), []);
    await editor.screenshot('try-it-reply');
  });

  it('names a field that breaks the schema, and can send anyway', async () => {
    const sent = site.requests.length;
    await body().fill('{"body":"Hi","visibility":{"type":"everyone"}}');
    await sidebar.button('Send POST').click();
    await sidebar.text(/Not sent.*visibility\.type/).waitFor();
    assert.equal(site.requests.length, sent);
    await sidebar.button('Send anyway').click();
    await eventually(() => assert.match(String(lastRequest().body), /everyone/));
  });

  it("explains a failure in the server's words, and cancels a call that hangs", async () => {
    await tryIt('GET /rest/api/3/issue/{issueIdOrKey}', 'GONE-1');
    await sidebar.button('Send GET').click();
    await editor.sidebar.getByRole('alert').filter({ hasText: 'Issue does not exist' }).waitFor();
    await editor.screenshot('try-it-failure');
    await field(/^issueIdOrKey/).fill('SLOW-1');
    await sidebar.button('Send GET').click();
    await sidebar.button('Cancel').click();
    await sidebar.text('Cancelled').waitFor();
  });

  it('uploads a chosen file', async () => {
    await tryIt('attach a file to an issue', 'ABC-7');
    await sidebar.button('Choose files…').click();
    await editor.quickRow('notes.txt').waitFor();
    await editor.quickInput.fill(join(editor.workspace, 'notes.txt'));
    await editor.quickInput.press('Enter');
    await sidebar.text('notes.txt').waitFor();
    await sidebar.button('Send POST').click();
    await sidebar.text('201 Created').waitFor();
    assert.equal(lastRequest().headers['x-atlassian-token'], 'no-check');
    assert.match(String(lastRequest().body), /name="file"; filename="notes.txt".*attached text/s);
    await editor.screenshot('try-it-upload');
  });
});
