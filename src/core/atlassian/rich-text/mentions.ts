// `@Kim`, `@Kim Lee`, `@kim@example.com`, `@[kim lee]`, or one that needs no look-up: `@[Kim](accountid:5b10…)`.
// A package (`@types/node`) and a call (`@Test(…)`) are no mentions.
const WORD = String.raw`\p{L}[\p{L}\d_]*(?:[.-][\p{L}\d_]+)*`;
const NAME = String.raw`${WORD}@${WORD}|\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+(?:-\p{L}+)?|${WORD}`;
const MENTION = String.raw`(?<![\p{L}\d_/\\])@(?:\[([^\]\n]{1,100})\](?:\(accountid:([\w:-]+)\))?|(${NAME})(?![\p{L}\d_/(@]|[.-][\p{L}\d]))`;
const MENTION_HERE = new RegExp(MENTION, 'uy');
const MENTION_OR_CODE = new RegExp(`(?:\`\`\`[^]*?\`\`\`|\`[^\`]*\`)|${MENTION}`, 'gu');

export interface Mention {
  /** As it was written. */
  source: string;
  name: string;
  accountId?: string;
}

/** The names that some Markdown mentions, and whose account ids have to be looked up. */
export function findMentions(text: string): string[] {
  const mentions = [...text.matchAll(MENTION_OR_CODE)].map(toMention);
  return [...new Set(mentions.filter(({ name, accountId }) => name && !accountId).map(({ name }) => name))];
}

export function readMentionAt(text: string, position: number): Mention | undefined {
  MENTION_HERE.lastIndex = position;
  const match = MENTION_HERE.exec(text);
  return match ? toMention(match) : undefined;
}

function toMention([source, bracketed, accountId, bare]: RegExpExecArray): Mention {
  return { source, name: bracketed ?? bare ?? '', accountId };
}
