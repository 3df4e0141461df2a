// A string or a number of JSON text. The closing quote is optional, so that broken text is still read once.
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*/g;

/** JSON text with its numbers rewritten. `JSON.parse` cannot do that, as it shows a number only once rounded. */
export function replaceNumbers(json: string, replace: (digits: string, offset: number) => string): string {
  return json.replace(TOKEN, (token, offset: number) =>
    token.startsWith('"') ? token : replace(token, offset),
  );
}

/** Whether this is a number whose digits a double would change. A decimal of up to 17 digits is a double in print. */
export function losesDigits(text: string): boolean {
  if (/^-?[1-9]\d{15,}$/.test(text)) return String(Number(text)) !== text;
  return /^-?(0|[1-9]\d*)\.\d+$/.test(text) && /[1-9]\d{16,}[1-9]/.test(text.replace('.', ''));
}

/** Whether a double may be the rounding of some other whole number. A short form such as 6e23 is as it was written. */
export function mayBeRounded(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value) && !/^-?[\d.]{1,8}e/.test(String(value));
}
