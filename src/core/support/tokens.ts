/**
 * A slightly high guess at how many tokens a model needs for `text`. A real tokenizer weighs megabytes
 * and fits one model family only. Words, digit groups and runs of punctuation are what they all split on.
 */
export function estimateTokens(text: string): number {
  return text.match(/ ?[A-Z]?[a-z]{1,7}| ?[A-Z]{1,2}|\d{1,3}|[!-/:-@[-`{-~]{1,2}|\s{1,8}|[^]/g)?.length ?? 0;
}
