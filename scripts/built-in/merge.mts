import type { Operation, Parameter, Payload, Schema } from './openapi.mts';

/** What the clients' zod leaves out, and an older spec can still say. */
const FROM_SPEC = ['readOnly', 'writeOnly', 'default', 'example', 'format'];

/** One operation as a client has it today, filled in from a spec that is older but says more. */
export function mergeOperation(current: Operation, old: Operation): Operation {
  const [success = '2XX', oldReply] =
    Object.entries(old.responses ?? {}).find(([code]) => code[0] === '2') ?? [];
  const requestBody = current.requestBody && mergePayload(current.requestBody, old.requestBody);
  return {
    ...old,
    description: current.description ?? old.description,
    // The clients leave out what is deprecated, so whatever the old spec said, this is not.
    deprecated: undefined,
    parameters: mergeParameters(current.parameters ?? [], old.parameters ?? []),
    requestBody: requestBody ?? old.requestBody,
    responses: { ...old.responses, [success]: mergePayload(current.responses!['2XX']!, oldReply) },
  };
}

function mergeParameters(current: Parameter[], old: Parameter[]): Parameter[] {
  const isSame = (a: Parameter) => (b: Parameter) => a.name === b.name && a.in === b.in;
  return [
    ...current.map((each) => {
      const before = old.find(isSame(each));
      return { ...before, ...each, schema: mergeSchema(each.schema ?? {}, before?.schema) };
    }),
    ...old.filter((each) => !current.some(isSame(each))).map((each) => ({ ...each, required: false })),
  ];
}

function mergePayload(current: Payload, old: Payload | undefined): Payload {
  const [now, before] = [current, old].map((each) => each?.content?.['application/json']);
  const content = now?.schema
    ? { 'application/json': { ...before, schema: mergeSchema(now.schema, before?.schema) } }
    : (current.content ?? old?.content);
  return { ...current, ...old, content };
}

export function mergeSchema(current: Schema, old: Schema | undefined): Schema {
  if (!old) return current;
  const merged = { ...current };
  if (old.type === 'integer' && current.type === 'number') merged.type = 'integer';
  for (const keyword of FROM_SPEC)
    if (keyword in old && (old.type === merged.type || keyword.endsWith('Only')))
      merged[keyword] ??= old[keyword];
  if (current.items) merged.items = mergeSchema(current.items, old.items);
  if (current.properties) merged.properties = mergeSchemas(current.properties, old.properties ?? {});
  return merged;
}

/** The clients drop the `Bean` from the names of models, and some come twice, once as an `Input`. */
export function mergeSchemas(
  current: Record<string, Schema>,
  old: Record<string, Schema>,
): Record<string, Schema> {
  return Object.fromEntries(
    Object.entries(current).map(([name, schema]) => [
      name,
      mergeSchema(schema, old[name] ?? old[`${name}Bean`] ?? old[name.replace(/Input$/, '')]),
    ]),
  );
}
