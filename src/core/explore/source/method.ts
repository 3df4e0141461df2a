import { readCurl } from '../urls/curl';

const METHOD = '(get|post|put|patch|delete|head)';
// What may stand between a call's bracket and the path: a quote, a host or a base URL, but no other argument.
const URL_START = String.raw`[^,;()\n]*$`;
// A call that only puts the URL together, and says nothing of the method.
const URL_BUILDER =
  /(?:new\s+)?(?:\w+\.)*\b(?:urljoin|sprintf|format!?|create|parse|ur[il])\(\s*(?:[\w.$]+,\s*)?(?=[^()]*$)/i;
// The rest of the URL's string, up to and with its closing quote.
const URL_END = String.raw`^(?:[^\s"'\x60]*["'\x60])?`;

const pattern = (source: string): RegExp => new RegExp(source, 'i');
const BEFORE = [
  // axios.get(  client.GetAsync(  new HttpGet(
  String.raw`\b(?:Http)?${METHOD}(?:(?:As|From)?Json|String|ForObject|ForEntity)?(?:Async)?(?:<[^()]*>)?\(\s*${URL_START}`,
  // request("GET",  NewRequest(http.MethodGet,
  String.raw`(?:["']|Method\.?)${METHOD}["']?\s*,\s*${URL_START}`,
  // method: "GET", url:
  String.raw`\b(?:method|type)["']?\s*[:=]\s*["']?${METHOD}["']?,\s*["']?(?:url|uri|path)\b${URL_START}`,
  String.raw`\s-Method\s+["']?${METHOD}\b[^\n|;]*$`,
].map(pattern);
const REQUEST_LINE = new RegExp(String.raw`\b${METHOD.toUpperCase()}\s+\S*$`);
const AFTER = [
  String.raw`${URL_END}\s*,\s*\{?(?:[^;{}()]|\{(?:[^{}]|\{[^{}]*\})*\})*?\b(?:method|type)["']?\s*[:=]\s*["']${METHOD}["']`,
  String.raw`${URL_END}[^\n|;]*\s-Method\s+["']?${METHOD}\b`,
].map(pattern);
// .uri(…).header(…).GET(). After any other call, `.get` reads the reply.
const SETS_URL = /\.ur[il]\([^;]*$/;
const CHAINED = pattern(String.raw`${URL_END}\)+(?:\s*\.\w+)*?\s*\.${METHOD}\b`);
const FETCH = new RegExp(String.raw`\b(?:fetch|requestJira|requestConfluence)\(\s*${URL_START}`);
const LAST_ARGUMENTS = new RegExp(String.raw`${URL_END}\s*(?:,\s*(\{[^;()]*\})?[\s,]*)?\)`);
// $OPTIONS or "${ARGS[@]}" may hold any of curl's options.
const HIDDEN_OPTIONS = /(?<!\s-\w*[uHo]|--user|--header)\s(?:\$\{?\w+\}?|"\$(?:@|\{\w+\[@\]\})")(?=\s|$)/;

/** The method of the call that a URL is part of, from the text on either side. Undefined when unsure. */
export function methodAround(before: string, after: string): string | undefined {
  const curl = /\bcurl\s(?:[^\n]|\\\r?\n)*$/.exec(before)?.[0];
  if (curl !== undefined) return curlMethod(`${curl}/${/^(?:\\\r?\n|[^\n])*/.exec(after)?.[0]}`);
  const [opening, closing] = [withoutCalls(before).replace(URL_BUILDER, ''), withoutCalls(after)];
  const following = SETS_URL.test(withoutCalls(before)) ? [CHAINED] : AFTER;
  const named = firstIn(opening, [...BEFORE, REQUEST_LINE]) ?? firstIn(closing, following);
  if (named) return named.toUpperCase();
  const [isWhole, options = ''] = (FETCH.test(opening) && LAST_ARGUMENTS.exec(closing)) || [];
  return isWhole && !/\bmethod\b|\bbody\b|\.\.\./.test(options) ? 'GET' : undefined;
}

function curlMethod(command: string): string | undefined {
  const method = readCurl(command)?.method ?? '';
  const isAssumed = !command.includes(method) && HIDDEN_OPTIONS.test(command);
  return /^[A-Z]+$/.test(method) && !isAssumed ? method : undefined;
}

/** The arguments of calls that open and close nearby have no bearing, and their brackets and commas mislead. */
function withoutCalls(text: string): string {
  return text.replace(/\((?:[^()]|\([^()]*\))*\)/g, ' ');
}

function firstIn(text: string, patterns: RegExp[]): string | undefined {
  return patterns.map((each) => each.exec(text)?.[1]).find(Boolean);
}
