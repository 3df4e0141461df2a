import { asObject, type JsonObject } from '../../core/support/json';

/** The JSON object in a model's reply, whatever stands around it. Empty where there is none. */
export function readModelJson(reply: string): JsonObject {
  try {
    return asObject(JSON.parse(reply.slice(reply.indexOf('{'), reply.lastIndexOf('}') + 1)));
  } catch {
    return {};
  }
}
