const SAMPLES = 8;
const SAMPLE_LENGTH = 40;

/** Short pieces from all over a text, by which an edited copy of it can still be recognised. */
export function sampleText(text: string): string[] {
  const count = Math.min(SAMPLES, Math.ceil(text.length / SAMPLE_LENGTH));
  const stride = count > 1 ? (text.length - SAMPLE_LENGTH) / (count - 1) : 0;
  // Copied, since a slice would keep the whole text in memory.
  return Array.from({ length: count }, (_, index) =>
    structuredClone(text.slice(index * stride, index * stride + SAMPLE_LENGTH)),
  );
}

/** Whether `whole`, a text or a list, has more than half of `parts`. */
export function hasMost(whole: { includes(part: string): boolean }, parts: string[]): boolean {
  return parts.filter((part) => whole.includes(part)).length > parts.length / 2;
}
