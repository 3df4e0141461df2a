import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { ATLASSIAN_USER, serveAtlassianSite } from '../support/atlassian-site';
import { closeAll, closing, serveOAuth, serveOtpApi } from '../support/sign-in';
import { answer, answerAtlassianQuestions, pick, signInToAtlassian } from './sign-in-steps';
import { eventually, startEditor, type Editor } from './support/editor';

describe('signing in', () => {
  let editor: Editor;
  let site: Awaited<ReturnType<typeof serveAtlassianSite>>;
  let oauth: Awaited<ReturnType<typeof serveOAuth>>;

  before(async () => {
    site = closing(await serveAtlassianSite());
    oauth = await serveOAuth();
    const apis = [
      { name: 'Bank', spec: (await serveOtpApi()).spec },
      { name: 'Shop', spec: oauth.spec },
    ];
    editor = await startEditor({ settings: { 'endpointResolver.apis': apis } });
  });
  after(async () => {
    await editor?.stop();
    await closeAll();
  });

  async function start(app: string) {
    await editor.runCommand('Endpoint Resolver: Sign In');
    await pick(editor, 'Which app?', app);
  }

  async function acceptBaseUrl() {
    await editor.page.locator('.quick-input-title', { hasText: 'Base URL' }).waitFor();
    assert.match(await editor.quickInput.inputValue(), /^http:\/\/127\.0\.0\.1/);
    await editor.page.keyboard.press('Enter');
  }

  it('refuses a wrong token, and offers another try with the other answers kept', async () => {
    await start('Jira');
    await answerAtlassianQuestions(editor, site.url, 'wrong');
    await editor
      .notification('did not accept the token')
      .getByRole('button', { name: 'Try Again' })
      .waitFor();
    await editor.screenshot('sign-in-refused');
    await editor.notification('did not accept the token').getByRole('button', { name: 'Try Again' }).click();
    await pick(editor, 'Where does it run?', 'Atlassian Cloud');
    await eventually(async () => assert.equal(await editor.quickInput.inputValue(), site.url));
    await editor.page.keyboard.press('Enter');
    await answer(editor, 'Email address', 'nobody');
    await editor.page.getByText('That is not an email address.').first().waitFor();
    await answer(editor, 'Email address', ATLASSIAN_USER.email);
    await editor.page.locator('.quick-input-box input[type=password]').waitFor();
    await editor.screenshot('sign-in-token');
    await editor.page.keyboard.press('Escape');
  });

  it('signs in to Atlassian, keeps it over a reload and out of every file, and signs out', async () => {
    await signInToAtlassian(editor, site.url);
    await editor.open();
    await editor.runCommand('Endpoint Resolver: Sign Out');
    await editor.quickRow(`Signed in as ${ATLASSIAN_USER.displayName}`).nth(1).waitFor();
    await editor.screenshot('sign-out');
    assert.throws(() => execFileSync('grep', ['-rqF', ATLASSIAN_USER.token, editor.dir]), { status: 1 });
    await pick(editor, 'Which app?', 'Confluence');
    await editor.notification('Signed out of Jira and Confluence.').waitFor();
    await editor.runCommand('Endpoint Resolver: Sign Out');
    await editor.notification('You are not signed in.').waitFor();
  });

  it('signs in at a login endpoint with a one-time code', async () => {
    await start('Bank');
    await editor.quickRow('POST /auth/login').waitFor();
    await editor.screenshot('sign-in-ways');
    await pick(editor, 'How do you sign in?', 'Login endpoint');
    await acceptBaseUrl();
    await answer(editor, 'User name', 'ada');
    await answer(editor, 'Password', 'planted-password');
    await answer(editor, 'One-time code', '246810');
    await editor.notification('Signed in to Bank as ada.').waitFor();
  });

  it('signs in with OAuth in the browser', async () => {
    await start('Shop');
    await pick(editor, 'How do you sign in?', 'OAuth 2 (browser)');
    await acceptBaseUrl();
    await answer(editor, 'Client id', 'editor');
    await answer(editor, 'Client secret', '');
    const opening = editor.page.context().waitForEvent('page');
    await answer(editor, 'Scopes', 'orders:read');
    const tab = await opening;
    await tab.waitForURL(/\/authorize\?/);
    // code-server rewrites a loopback link to its port proxy, which is off, so the test plays the provider's page.
    const page = await fetch(`${oauth.url}/authorize${new URL(tab.url()).search}`);
    assert.match(await page.text(), /You can close this tab/);
    await tab.close();
    await editor.notification('Signed in to Shop').waitFor();
    assert.deepEqual(oauth.grantTypes(), ['authorization_code']);
  });
});
