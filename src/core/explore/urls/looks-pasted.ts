const CURL = /^\s*(?:[$>]\s+)?curl(?:\.exe)?\s[^]*\//i;
const REQUEST_LINE =
  /^\s*(?:(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|TRACE|QUERY)\s+)?["'`<]?((?:https?:\/\/|\/|[$]?\{[^\s/]*\/|[\w-]+(?:\.[\w-]+)+(?::\d+)?\/|rest\/|wiki\/(?:rest|api)\/)[^\s?]*(?:\?.*)?)(?:\s+HTTP\/[\d.]+)?\s*$/i;

export function isCurlCommand(text: string): boolean {
  return CURL.test(text);
}

/** `[METHOD] URL`, where that is all the text holds. */
export function readRequestLine(text: string): { method?: string; url: string } | undefined {
  const [, method, url] = REQUEST_LINE.exec(text) ?? [];
  if (url === undefined) return undefined;
  return { method: method?.toUpperCase(), url: url.replace(/\s+HTTP\/[\d.]+\s*$|["'`>]?[,;]?\s*$/i, '') };
}

/** Whether this is a request rather than words. Kept apart, and cheap, since every search asks. */
export function looksPasted(text: string): boolean {
  return isCurlCommand(text) || REQUEST_LINE.test(text);
}
