import { REAL_SPECS, startEditor, type Editor } from './support/editor';
import { inEveryLook } from './support/looks';
import { sidebarOf, type SidebarSteps } from './support/sidebar';

const SCREENS: Record<string, (sidebar: SidebarSteps) => Promise<unknown>> = {
  async browse(sidebar) {
    await sidebar.search('');
    await sidebar.button('Jira Software').waitFor();
  },
  async results(sidebar) {
    await sidebar.search('move a ticket to done');
    await sidebar.button(/^Transition issue/).waitFor();
  },
  request: (sidebar) => sidebar.open('add a comment to an issue'),
  reply: (sidebar) => sidebar.tab('Reply'),
  async code(sidebar) {
    await sidebar.tab('Code');
    await sidebar.text('ATLASSIAN_API_TOKEN').waitFor();
  },
  async try(sidebar) {
    await sidebar.tab('Try it');
    await sidebar.button('Send POST').click();
    await sidebar.text('Not sent').waitFor();
  },
  async related(sidebar) {
    await sidebar.tab('Related');
    await sidebar.button(/^1\./).waitFor();
  },
  async trace(sidebar) {
    await sidebar.tab('Request');
    await sidebar.button('Trace issueIdOrKey').click();
    await sidebar.text('Taken by').click();
  },
  async empty(sidebar) {
    await sidebar.search('zzqx');
    await sidebar.text('No endpoint matches').waitFor();
  },
};

describe("the sidebar's looks", () => {
  let editor: Editor;
  before(async () => {
    editor = await startEditor({ settings: REAL_SPECS });
    await sidebarOf(editor).toggle();
  });
  after(() => editor?.stop());

  it('has no axe violation or overflow in any theme or width', async function () {
    this.timeout(600_000);
    const sidebar = sidebarOf(editor);
    const screens = Object.entries(SCREENS).map(([name, show]) => [name, () => show(sidebar)]);
    await inEveryLook(editor, Object.fromEntries(screens));
  });
});
