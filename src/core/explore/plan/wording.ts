import { resourceOf } from './resources';

/** What a clause says about the things that it acts on, and so about where their ids should come from. */
export interface Wording {
  /** Something is called by name, so it has to be searched for. */
  hasName: boolean;
  /** The kinds of thing that the user calls their own, which are listed rather than searched for. */
  atHand: string[];
  /** The kinds of thing that are called new, which are created rather than looked up. */
  toCreate: string[];
  /** The kinds of thing that narrow down another, as in "the members of my first team". */
  owners: string[];
  /** The user is the one meant, as in "assign it to me". */
  isForSelf: boolean;
}

export function wordingOf(clause: string): Wording {
  return {
    hasName: namesSomething(clause),
    atHand: kindsAfter(/\b(?:my|our|this|that)((?: \w+){1,2})/gi, clause),
    toCreate: kindsAfter(/\ba new((?: \w+){1,2})/gi, clause),
    owners: kindsAfter(
      /\b(?:of|in|from|on) (?:the|my|our|this)((?: (?!of\b|in\b|to\b|from\b)\w+){1,3})/gi,
      clause,
    ),
    isForSelf: /\bto me\b|\bmyself\b/i.test(clause),
  };
}

/** "List the comments of my latest post" asks for comments, and its qualifier says which. */
export function splitQualifier(clause: string): { head: string; qualifier: string } | undefined {
  const [, head, qualifier] =
    /^(\S+ .+?) (?:of|in|from|for|to|by|(?:based? )?on) ((?:the|my|our|this) .+)$/is.exec(clause) ?? [];
  return head && qualifier ? { head, qualifier } : undefined;
}

/** "Create a team with three members" asks for a team, and says what it is to hold. */
export function splitContents(clause: string): { head: string; contents: string } | undefined {
  const [, head, contents] =
    /^(.+?) (?:containing|(?:that|which) (?:contains|has|includes)|including|with) (.+)$/is.exec(
      withoutNaming(clause),
    ) ?? [];
  return head && contents ? { head, contents } : undefined;
}

function withoutNaming(clause: string): string {
  return clause.replace(
    /\b(?:(?:and )?(?:name|call) it|named|called|titled)\s+(?:"[^"]*"|'[^']*'|\S+)/gi,
    '',
  );
}

function kindsAfter(marker: RegExp, clause: string): string[] {
  return [...clause.matchAll(marker)].flatMap(([, words = '']) => words.trim().split(' ').map(resourceOf));
}

/** Whether a clause calls something by name, in quotes or with a capital, other than to give it that name. */
function namesSomething(clause: string): boolean {
  const text = withoutNaming(clause);
  return (
    /\w,? +(?!My\b|I\b)\p{Lu}\p{L}/u.test(text.replace(/\bMy \p{Lu}\p{L}*/gu, '')) ||
    /["“'](?!My\b)[^"”']+["”'](?!\w)/.test(text)
  );
}
