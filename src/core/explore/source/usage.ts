import { methodAround } from './method';

/** What the code around a path does with it. */
export interface Usage {
  /** The host written in front of it, or given to the variable that is. Empty where there is neither. */
  host: string;
  /** The method, where the code makes it plain. */
  method?: string;
  /** It may be no call to this very path: more may be added at run time, or it is only compared or spoken of. */
  isUncertain: boolean;
}

const REACH = { before: 300, after: 600, variable: 4000 };

const HOST = String.raw`\/\/(?:[^\s/@]*@)?([\w.-]+)(?::\d+)?`;
const HOST_IN_FRONT = new RegExp(String.raw`${HOST}(?:\/[^\s"'\x60]*)?(?:["']\s*[+.]\s*["'])?$`);
const BASE_IN_FRONT = /(\w+)(?:\}{0,2}|\s*[+.,]\s*f?["'`])$/;
const BASE_GIVEN = new RegExp(String.raw`\b(\w+)["']?\s*:?[:=]\s*["'\x60]?https?:${HOST}(?![\w.{$-])`, 'g');
const ASSIGNED_TO = /(?:^|[\s.$])(\w+)(?::\s*\w+)?\s*:?=\s*[^\n=(),]*$/;

// A pattern's wildcard; or, past the closing quote, an operator or a call that adds something but a query.
const GOES_ON =
  /^(?:\.?[*+]|[([$]|["'`](?:\$|\)?\s*(?:\+|<>|<<|\/(?![/*])|\.(?:concat|append)\(|\|\|\s*'|\\\s+(?=["']\/))(?!\s*[f$]?["'`]\?)))/i;
const NOT_CALLED =
  /(?:\b(?:includes|contains|(?:starts|ends)_?with\??|has(?:Prefix|Suffix)|indexOf|replace(?:All)?)|@(?:Path|RequestMapping))\(\s*["'`]$/i;
const JOINS_SEGMENTS = /\b\w*(?:join|joinPath|combine|paste0)\([^()]*$/i;
const COMMENT_ON_END =
  /^\s*(?:\/\/|#|\/?\*|--|<!--).*\b(?:removed|deprecated|retired|migrat|replace|instead|no longer|used to)/i;

/** Reads how a text uses each of the paths in it. */
export function usageIn(text: string): (start: number, end: number) => Usage {
  const bases = new Map([...text.matchAll(BASE_GIVEN)].map(([, name, host]) => [name, host]));
  return (start, end) => {
    const [before, after] = around(text, start, end);
    const host = HOST_IN_FRONT.exec(before)?.[1] ?? bases.get(BASE_IN_FRONT.exec(before)?.[1]) ?? '';
    const line = before.slice(before.lastIndexOf('\n') + 1) + after.split('\n', 1).join();
    const method = methodAround(before, after);
    const name = method ? undefined : ASSIGNED_TO.exec(before)?.[1];
    const later = name === undefined ? undefined : usesOf(name, text.slice(end, end + REACH.variable));
    const isUncertain =
      GOES_ON.test(after) ||
      NOT_CALLED.test(before) ||
      (JOINS_SEGMENTS.test(before) && /^["'`]\s*,/.test(after)) ||
      COMMENT_ON_END.test(line) ||
      later?.isExtended === true;
    return { host: host.toLowerCase(), method: method ?? later?.method, isUncertain };
  };
}

/** What becomes of a variable that holds a URL, until it is given another. */
function usesOf(name: string, following: string): { method?: string; isExtended: boolean } {
  const [text = ''] = following.split(new RegExp(String.raw`\b${name}\s*:?=(?!=|\s*${name}\b)`), 1);
  const uses = [...text.matchAll(new RegExp(String.raw`\b${name}\b(?!\s*[:=])`, 'g'))].map(({ index }) =>
    around(text, index, index + name.length),
  );
  return {
    method: uses[0] && methodAround(...uses[0]),
    isExtended: uses.some(([, after]) => /^(?:\}?|\s*[+.]=?\s*f?["'`])\//.test(after)),
  };
}

function around(text: string, start: number, end: number): [before: string, after: string] {
  return [text.slice(Math.max(0, start - REACH.before), start), text.slice(end, end + REACH.after)];
}
