import type { Located } from '../../apps/lookup';
import { fieldsWithin, type FieldAt } from '../../schema/fields';
import { flattenSchema } from '../../schema/flatten';
import { bodiesOf } from '../../specs/content';
import type { Endpoint, SpecParameter } from '../../specs/model';
import { asArray, asObject, asText } from '../../support/json';
import { identifiedBy, nounsOf, resourceOf, subjectOf } from './resources';

/** An id that an endpoint cannot be called without. */
export interface Need {
  field: string;
  /** The kinds of thing that it may identify, likeliest first. */
  resources: string[];
  /** The path that would list them, were the API perfectly regular. */
  collection: string;
}

const DESCRIBES_ID = /\b(?:ids?|uris?)\b/i;

export function needsOf({ app, endpoint }: Located): Need[] {
  const hidden = (app.definition.guide?.hiddenNeeds?.(endpoint) ?? []).map(({ field, resource }) => ({
    field,
    resources: [resource],
    collection: '',
  }));
  const all = [
    ...endpoint.parameters.flatMap((each) => parameterNeeds(endpoint, each)),
    ...bodyNeeds(endpoint),
    ...hidden,
  ];
  return all.filter(
    (need, index) => all.findIndex(({ resources }) => resources[0] === need.resources[0]) === index,
  );
}

function parameterNeeds(endpoint: Endpoint, parameter: SpecParameter): Need[] {
  const { name, in: place, required } = parameter;
  const { schema } = flattenSchema(endpoint.api.document, parameter.schema);
  if (schema.enum) return [];
  if (place === 'path') {
    const collection = endpoint.path.slice(0, endpoint.path.indexOf(`{${name}}`)).replace(/\/$/, '');
    const owner = subjectOf(collection);
    const named = identifiedBy(name) ?? (nounsOf(name)[0] === owner ? owner : undefined);
    // The key of a property or a preference is the caller's to choose.
    const isChosen = endpoint.method === 'PUT' && /^(property)?key$/i.test(name);
    return named === undefined || isChosen
      ? []
      : [{ field: name, resources: [named || owner, owner], collection }];
  }
  // Some specs write the flag as a string.
  if (place !== 'query' || String(required) !== 'true') return [];
  return needFor(endpoint, name, name, asText(parameter.description) || asText(schema.description));
}

function bodyNeeds(endpoint: Endpoint): Need[] {
  const { document } = endpoint.api;
  const subject = subjectOf(endpoint.path);
  const fields = fieldsWithin(
    document,
    bodiesOf(endpoint)[0]?.media.schema,
    1,
    ({ shape }) => !shape.readOnly,
  );
  const requiresNothing = !fields.some(({ required, depth }) => required && depth === 0);
  const isNeeded = (field: FieldAt): boolean => {
    if (field.required)
      return !field.parent || field.parent.required || resourceOf(field.parent.name) === subject;
    // A body that requires nothing is still about something: the `transition` of …/transitions, or its `uris`.
    if (!requiresNothing) return false;
    return field.parent ? resourceOf(field.parent.name) === subject : field.shape.isList;
  };
  return fields.filter(isNeeded).flatMap((field) => {
    const { name, at, parent, shape } = field;
    const listsSubject = shape.isList && shape.fields.length === 0 && resourceOf(name) === subject;
    if (listsSubject) return [{ field: at, resources: [subject], collection: '' }];
    if (parent && identifiedBy(name) === '') {
      return [{ field: at, resources: [resourceOf(parent.name)], collection: endpoint.path }];
    }
    if (!field.required && identifiedBy(name) !== '') return [];
    // A new thing's own key is the caller's to choose.
    if (endpoint.method === 'POST' && identifiedBy(name) === '' && !shape.isList) return [];
    return needFor(endpoint, name, at, asText(asObject(field.schema).description));
  });
}

function needFor(endpoint: Endpoint, name: string, field: string, description: string): Need[] {
  const named = identifiedBy(name);
  if (named) return [{ field, resources: [named], collection: '' }];
  if (named === undefined) return [];
  // A bare `ids` is of the path's subject, or of what its description or a `type` beside it names.
  const type = endpoint.parameters.find((each) => each.name === 'type');
  const kinds = asArray(flattenSchema(endpoint.api.document, type?.schema).schema.enum).map(asText);
  const described = DESCRIBES_ID.test(description) ? nounsOf(description).slice(0, 12) : [];
  const resources = [...kinds.map(resourceOf), subjectOf(endpoint.path), ...described];
  return [{ field, resources, collection: endpoint.method === 'DELETE' ? endpoint.path : '' }];
}
