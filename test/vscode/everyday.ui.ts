import assert from 'node:assert/strict';
import { directorySpec } from '../support/shared';
import { startScriptedModel, type ScriptedModel } from './scripted-model/model';
import { chatOf } from './support/chat';
import { eventually, REAL_SPECS, startEditor, type Editor } from './support/editor';
import { sidebarOf } from './support/sidebar';

const TASKS = {
  'log time on a ticket': 'POST /rest/api/3/issue/{issueIdOrKey}/worklog',
  'upload a file to a page': 'POST /wiki/rest/api/content/{id}/child/attachment',
  'give a bug to a teammate': 'PUT /rest/api/3/issue/{issueIdOrKey}/assignee',
  'put a story in the next sprint': 'POST /rest/agile/1.0/sprint/{sprintId}/issue',
  'mark one ticket as blocking another': 'POST /rest/api/3/issueLink',
  'rename a wiki page': 'PUT /wiki/api/v2/pages/{id}/title',
  'stop watching an issue': 'DELETE /rest/api/3/issue/{issueIdOrKey}/watchers',
  'raise a help desk request for a customer': 'POST /rest/servicedeskapi/request',
  'list all confluence spaces': 'GET /wiki/api/v2/spaces',
  'get the current xkcd comic': 'GET /info.0.json',
};

describe('everyday tasks, with no app chosen', () => {
  let editor: Editor;
  let model: ScriptedModel;

  before(async () => {
    model = await startScriptedModel();
    model.answer = () => JSON.stringify({ pick: 1, explanation: 'The first one does it.' });
    const apis = [{ name: 'xkcd', spec: directorySpec('xkcd.com.json') }];
    editor = await startEditor({
      ...model.editorOptions,
      settings: { ...REAL_SPECS, 'endpointResolver.apis': apis },
    });
    await editor.page.setViewportSize({ width: 1400, height: 1500 });
    await model.ready(editor.page);
  });
  after(() => Promise.all([editor?.stop(), model?.stop()]));

  const routeIn = (text: string) => /[A-Z]{3,} \/\S+/.exec(text.replaceAll('\u00a0', ' '))?.[0];

  it('start from the walkthrough', async () => {
    await editor.runCommand('Welcome: Open Walkthrough');
    await editor.quickRow('Get Started with Endpoint Resolver').click();
    await editor.page.getByText('Type what you want to do').waitFor();
    await editor.page
      .frameLocator('iframe.webview')
      .frameLocator('#active-frame')
      .getByText('upload a file to a page')
      .waitFor();
    await editor.screenshot('walkthrough');
    await editor.page
      .locator('.gettingStartedContainer')
      .getByRole('button', { name: 'Find Endpoint', exact: true })
      .click();
    await editor.page.getByText('Find Endpoint: All apps').waitFor();
    await editor.runCommand('View: Close All Editors');
  });

  it('are answered by the palette, on its keybinding', async () => {
    await editor.page.keyboard.press('Shift+Alt+E');
    await editor.page.getByText('Find Endpoint: All apps').waitFor();
    for (const [task, route] of Object.entries(TASKS)) {
      await editor.quickInput.fill(task);
      await eventually(async () =>
        assert.equal(routeIn(await editor.quickRows.locator('.label-name').first().innerText()), route),
      );
    }
    await editor.page.keyboard.press('Escape');
  });

  it('are answered by the sidebar', async () => {
    const sidebar = sidebarOf(editor);
    await sidebar.toggle();
    for (const [task, route] of Object.entries(TASKS)) {
      await sidebar.open(task);
      assert.equal(routeIn(await editor.sidebar.locator('.endpoint-header').innerText()), route);
    }
  });

  it('are answered in chat', async () => {
    const chat = chatOf(editor);
    await editor.runCommand('Chat: Open Chat');
    for (const [task, route] of Object.entries(TASKS)) {
      const reply = await chat.ask(task, /The first one does it[^]*Open in (Sidebar|Try it)/);
      assert.equal(/([A-Z]{3,}) (?:https?:\/\/[^/]+)?(\/\S+)/.exec(reply)?.slice(1).join(' '), route);
      await editor.screenshot('everyday-chat');
      await chat.clear();
    }
  });
});
