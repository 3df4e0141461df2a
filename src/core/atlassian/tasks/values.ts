import type { DraftRules } from '../../draft/task';
import { ACCOUNT_ID } from './people';

const ISSUE_KEY = /^#?((?!(?:utf|sha|iso|covid)-)[a-z][a-z\d_]{1,19}-\d+)$/i;
const ISSUE_URL =
  /^https?:\/\/.*(?:\/browse\/|\/issues\/|[?&]selectedIssue=|\/portal\/\d+\/|\/queues\/.*\/)([a-z][a-z\d_]+-\d+)(?![\w-])/i;
const PAGE_URL = /^https?:\/\/.*(?:\/pages\/(?:edit(?:-v2)?\/)?|[?&]pageId=)(\d+)/;

export function readIssueKey(word: string): string | undefined {
  return (ISSUE_KEY.exec(word) ?? ISSUE_URL.exec(word))?.[1]?.toUpperCase();
}

/** Both products know both kinds, so that neither takes the other's key or URL for a name. */
export const recognise: DraftRules['recognise'] = (word) => {
  if (!/\d/.test(word)) return undefined;
  const [issue, page] = [readIssueKey(word), PAGE_URL.exec(word)?.[1]];
  if (issue) return { type: 'issue', value: issue };
  if (page) return { type: 'page', value: page };
  return ACCOUNT_ID.test(word) ? { type: 'account', value: word } : undefined;
};
