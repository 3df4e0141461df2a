import { contentsOf } from '../specs/content';
import type { SpecParameter } from '../specs/model';
import { getOwn } from '../support/json';
import { clip } from '../support/text';
import { textOf, toData } from '../support/exact-json';
import type { Fault } from './request';
import { placeholderFaults, schemaFaults } from './checks';
import { coerce } from './coercion';
import type { Target } from './target';

export interface Argument {
  parameter: SpecParameter & { in: Fault['in'] };
  value: unknown;
}

type Declared = Argument['parameter'];

const PLACED_NAME = /^(path|query|header|cookie):(.+)$/s;
// OpenAPI says to ignore header parameters with the first three names; the connection sets the others.
const IMPLIED_HEADERS = /^(accept|content-type|authorization|host|content-length)$/i;

/**
 * Gives each value its parameter and its type. `supplied` names, as `header:x-id`, what the request gets
 * by other means.
 */
export function readArguments(
  target: Target,
  params: Record<string, unknown>,
  supplied: Set<string>,
): { args: Argument[]; faults: Fault[] } {
  const declared = parametersOf(target);
  const document = target.endpoint?.api.document ?? {};
  const typed = (parameter: Declared, value: unknown): Argument => ({
    parameter,
    value: coerce(document, schemaOf(parameter), toData(value)),
  });
  const faults: Fault[] = [];
  const args: Argument[] = [];
  for (const [key, value] of Object.entries(params)) {
    const parameter = findParameter(declared, key);
    if (value === undefined || value === null || (value === '' && parameter?.allowEmptyValue !== true))
      continue;
    args.push(typed(parameter ?? undeclared(key), value));
    if (!parameter && target.endpoint && !isDeliberate(key, declared))
      faults.push(unknownName(key, declared));
  }
  const known = [...args];
  for (const parameter of declared) {
    const inPath = valueInPath(target, parameter);
    const given = args.find(
      (arg) => arg.parameter === parameter || arg.parameter.name.startsWith(`${parameter.name}[`),
    );
    if (given && parameter.in === 'path' && inPath !== undefined && inPath !== textOf(given.value)) {
      faults.push({ ...placeOf(parameter), message: 'already has another value in the path', fatal: true });
    }
    if (given || supplied.has(`${parameter.in}:${parameter.name.toLowerCase()}`)) continue;
    if (inPath !== undefined) known.push(typed(parameter, inPath));
    else if (isRequired(parameter, target)) {
      faults.push({
        ...placeOf(parameter),
        message: 'is required',
        ...(parameter.in === 'path' && { fatal: true }),
      });
    }
  }
  for (const { parameter, value } of known) {
    const placeholders = target.writes ? placeholderFaults(placeOf(parameter), value) : [];
    faults.push(
      ...(placeholders.length > 0
        ? placeholders
        : schemaFaults(placeOf(parameter), document, schemaOf(parameter), value)),
    );
  }
  return { args, faults };
}

/** The endpoint's parameters, and any placeholder in the path that it does not declare. */
function parametersOf({ endpoint, path }: Target): Declared[] {
  const declared = (endpoint?.parameters ?? []).filter((each): each is Declared =>
    PLACED_NAME.test(`${each.in}:_`),
  );
  const extra = [...path.matchAll(/\{([^{}]+)\}/g)]
    .map(([, name = '']): Declared => ({ name, in: 'path' }))
    .filter(({ name }) => !declared.some((each) => each.in === 'path' && each.name === name));
  return [...extra, ...declared];
}

function findParameter(declared: Declared[], key: string): Declared | undefined {
  const isNamed = (each: Declared, name: string): boolean =>
    each.in === 'header' ? each.name.toLowerCase() === name.toLowerCase() : each.name === name;
  const [, place, name = ''] = PLACED_NAME.exec(key) ?? [];
  return (
    declared.find((each) => each.in === 'path' && each.name === key) ??
    declared.find((each) => isNamed(each, key)) ??
    declared.find((each) => each.in === place && isNamed(each, name))
  );
}

function undeclared(key: string): Declared {
  const [, place = 'query', name = key] = PLACED_NAME.exec(key) ?? [];
  return { name, in: place as Fault['in'] };
}

/** A name with its place spelled out, or one member of an object parameter, such as `filter[status]`. */
function isDeliberate(key: string, declared: Declared[]): boolean {
  return /^(query|header|cookie):/.test(key) || declared.some(({ name }) => key.startsWith(`${name}[`));
}

function unknownName(field: string, declared: Declared[]): Fault {
  const names = clip(declared.map(({ name }) => name).join(', '), 400) || 'none';
  return { in: 'query', field, message: `is not known (the endpoint takes: ${names})` };
}

/** What the caller wrote into the path or its query. */
function valueInPath({ pathValues, query }: Target, { name, in: place, style }: Declared): unknown {
  if (place === 'path')
    return style === undefined || style === 'simple' ? getOwn(pathValues, name) : undefined;
  const values = place === 'query' && query ? new URLSearchParams(query).getAll(name) : [];
  return values.length > 1 ? values : values[0];
}

function isRequired({ name, in: place, required }: Declared, { path }: Target): boolean {
  if (place === 'path') return path.includes(`{${name}}`);
  return required === true && !(place === 'header' && IMPLIED_HEADERS.test(name));
}

function schemaOf(parameter: SpecParameter): unknown {
  return parameter.schema ?? contentsOf(parameter)[0]?.media.schema;
}

function placeOf(parameter: Declared): Pick<Fault, 'in' | 'field'> {
  return { in: parameter.in, field: parameter.name };
}
