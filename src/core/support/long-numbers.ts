// A string or a number of JSON text. The closing quote is optional, so that broken text is still read once.
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*/g;

/** JSON text with its numbers rewritten. `JSON.parse` cannot do that, as it shows a number only once rounded. */
export function replaceNumbers(json: string, replace: (digits: string, offset: number) => string): string {
  return json.replace(TOKEN, (token, offset: number) =>
    token.startsWith('"') ? token : replace(token, offset),
  );
}

/** Whether this is a whole number whose digits a double would change. */
export function losesDigits(text: string): boolean {
  return /^-?[1-9]\d{15,}$/.test(text) && String(Number(text)) !== text;
}

/** Whether a double may be the rounding of some other whole number. A short form such as 6e23 is as it was written. */
export function mayBeRounded(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value) && !/^-?[\d.]{1,8}e/.test(String(value));
}
