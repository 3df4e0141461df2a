import type { BodyField, EndpointInputs, Fault } from '../../core';
import { Names, plainName } from './names';

/** One input of an endpoint's tool, and where it goes in the request. */
export interface Field extends Omit<BodyField, 'isFile'> {
  /** Its name in the tool. `name` is the API's, which a body that is taken whole lacks. */
  key: string;
  place: Fault['in'];
  isFile?: boolean;
}

export interface Fields {
  fields: Field[];
  /** Set where the body's fields stand beside the parameters. An open one also takes fields that it does not list. */
  flatBody?: { required: boolean; isOpen: boolean };
}

type Unnamed = Omit<Field, 'key'>;

/** `supplied` names, in lower case as `header:x-key`, the parameters that the server fills in itself. */
export function toFields(
  { parameters, body }: EndpointInputs,
  supplied: string[],
  reserved: string[],
): Fields {
  const fields: Unnamed[] = [
    ...parameters
      .filter((parameter) => !supplied.includes(`${parameter.in}:${parameter.name}`.toLowerCase()))
      .map((parameter) => ({ ...parameter, place: parameter.in })),
    ...(body?.fields ?? []).map((field) => ({ ...field, place: 'body' as const })),
  ];
  const isFlat = body?.fields.some(({ name }) => name !== undefined);
  return { fields: addKeys(fields, reserved), flatBody: isFlat ? body : undefined };
}

/** Fields that would share a name each get their place in front of it: `path_id` and `body_id`. */
function addKeys(fields: Unnamed[], reserved: string[]): Field[] {
  const wanted = fields.map(({ name = 'body' }) => plainName(name));
  const names = new Names(reserved);
  return fields.map((field, at) => {
    const plain = wanted[at] ?? '';
    const clashes = wanted.indexOf(plain) !== wanted.lastIndexOf(plain) && field.name !== undefined;
    const key = names.claim(clashes ? `${field.place}_${plain}` : plain, `${field.place}:${field.name}`);
    return { ...field, key };
  });
}
