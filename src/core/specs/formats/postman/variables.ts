import { asArray, asObject, asText, type JsonObject } from '../../../support/json';

export type Variables = Map<string, string>;

export const VARIABLE = /\{\{([^{}]+)\}\}/g;

// A variable may be defined by way of others.
const MAX_PASSES = 4;
const MAX_LENGTH = 2000;

/** Those of a collection or folder, over those that it inherits. */
export function readVariables(holder: JsonObject, inherited?: Variables): Variables {
  const own = readPairs(holder.variable).filter(
    ({ value, disabled, type }) => value && !disabled && type !== 'secret',
  );
  return new Map([...(inherited ?? []), ...own.map(({ key, value }) => [key, value] as const)]);
}

/** Fills in the variables that have a value. */
export function fill(text: string, variables: Variables): string {
  for (let pass = 0; pass < MAX_PASSES && text.length < MAX_LENGTH; pass++) {
    text = text.replace(
      VARIABLE,
      (whole, name: string) => variables.get(name)?.slice(0, MAX_LENGTH) ?? whole,
    );
  }
  return text;
}

export interface Pair {
  key: string;
  value: string;
  description: string;
  disabled: boolean;
  type: string;
  /** That of a form's part, where one was chosen. */
  contentType: string;
  /** The paths of a form's file field. */
  files: string[];
}

/** Postman's lists of headers, parameters, fields and variables all have this form. */
export function readPairs(list: unknown): Pair[] {
  return asArray(list)
    .map(asObject)
    .map((pair) => ({
      key: asText(pair.key ?? pair.id),
      value: asText(pair.value),
      description: readDescription(pair),
      disabled: pair.disabled === true || pair.enabled === false,
      type: asText(pair.type),
      contentType: asText(pair.contentType),
      files: [pair.src].flat().map(asText).filter(Boolean),
    }))
    .filter(({ key }) => key);
}

export function readDescription({ description }: JsonObject): string {
  return asText(description) || asText(asObject(description).content);
}
