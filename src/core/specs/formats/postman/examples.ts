import { isObject, type JsonObject } from '../../../support/json';
import { mapValues } from '../objects';

// Collections often hold real credentials, and examples go into snippets and to models.
const MAY_BE_SECRET = /key$|token|secret|passw|pwd|credential|session|jwt|auth(?!or(?!iz))/i;

/** A value is an example unless it is a variable, a hint of a type such as `<string>`, or a credential. */
export function exampleOf(name: string, value: string): JsonObject {
  return value && !/\{\{|^<\w+>$/.test(value) && !MAY_BE_SECRET.test(name) ? { example: value } : {};
}

/** A JSON example with `<name>` in place of each credential. */
export function withoutSecrets(value: unknown, name = ''): unknown {
  if (Array.isArray(value)) return value.map((each) => withoutSecrets(each, name));
  if (isObject(value)) return mapValues(value, withoutSecrets);
  return typeof value === 'string' && MAY_BE_SECRET.test(name) ? `<${name}>` : value;
}
