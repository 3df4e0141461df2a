import type { Editor } from './support/editor';
import { ATLASSIAN_USER } from '../support/atlassian-site';

/** Answers the sign-in question that has this label. */
export async function answer(editor: Editor, label: string, text: string) {
  await editor.page.locator('.quick-input-title', { hasText: `: ${label}` }).waitFor();
  await editor.quickInput.fill(text);
  await editor.page.keyboard.press('Enter');
}

/** Picks a row of the list that asks this question. */
export async function pick(editor: Editor, question: string, row: string) {
  await editor.page.getByPlaceholder(question).waitFor();
  await editor.quickRow(row).first().click();
}

/** Answers the Atlassian Cloud questions, once the app is chosen. */
export async function answerAtlassianQuestions(
  editor: Editor,
  siteUrl: string,
  token = ATLASSIAN_USER.token,
) {
  await pick(editor, 'Where does it run?', 'Atlassian Cloud');
  await answer(editor, 'Site', siteUrl);
  await answer(editor, 'Email address', ATLASSIAN_USER.email);
  await answer(editor, 'API token', token);
}

/** Signs in to Jira and Confluence on a site from `serveAtlassianSite`, as `ATLASSIAN_USER`. */
export async function signInToAtlassian(editor: Editor, siteUrl: string) {
  await editor.runCommand('Endpoint Resolver: Sign In');
  await pick(editor, 'Which app?', 'Jira');
  await answerAtlassianQuestions(editor, siteUrl);
  await editor.notification(`Signed in to Jira as ${ATLASSIAN_USER.displayName}`).waitFor();
}
