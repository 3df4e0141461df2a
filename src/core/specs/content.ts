import { asObject, type JsonObject } from '../support/json';
import type { Endpoint } from './model';
import { dereference } from './refs';

export interface Content {
  contentType: string;
  /** The spec's Media Type Object: `schema`, `example`, `examples`, `encoding`. */
  media: JsonObject;
}

export function isJsonType(contentType: string): boolean {
  return /[/+]json\s*(;|$)/i.test(contentType);
}

/** The media types of a request body, response or parameter, JSON first. */
export function listContents(holder: JsonObject): Content[] {
  const preference = ({ contentType }: Content): number =>
    contentType.startsWith('application/json') && isJsonType(contentType)
      ? 0
      : isJsonType(contentType)
        ? 1
        : 2;
  return Object.entries(asObject(holder.content))
    .map(([contentType, media]) => ({ contentType, media: withItemSchema(asObject(media)) }))
    .sort((a, b) => preference(a) - preference(b));
}

const listSchemas = new WeakMap<JsonObject, JsonObject>();

/** OpenAPI 3.2 describes a stream by one of its items. The list's schema is kept, as validators are cached by it. */
function withItemSchema(media: JsonObject): JsonObject {
  if (media.itemSchema === undefined || media.schema !== undefined) return media;
  const schema = listSchemas.get(media) ?? { type: 'array', items: media.itemSchema };
  listSchemas.set(media, schema);
  return { ...media, schema };
}

/** The request body in each media type that the endpoint takes, JSON first. */
export function listBodies(endpoint: Endpoint): (Content & { required: boolean })[] {
  const body = dereference(endpoint.api.document, endpoint.operation.requestBody) ?? {};
  return listContents(body).map((content) => ({ ...content, required: body.required === true }));
}
