import { parse, type AnyNode, type CallExpression } from 'acorn';
import { isObject, setOwn, type JsonObject } from '../../support/json';
import { leadsInConfig, parseJsonOrNothing, type Lead } from './leads';

const NAMES_A_VIEWER = /swagger|redoc|scalar|rapi-?doc|api-?reference|apiDescription|openapi/i;
const MAX_TEXT_LENGTH = 20_000_000;

type Constants = Map<string, unknown>;

/** The leads in a script that sets up a docs viewer. The script is read, never run. */
export function leadsInScript(source: string, pageUrl: string): Lead[] {
  if (!NAMES_A_VIEWER.test(source)) return [];
  const { origin, protocol, host, pathname } = new URL(pageUrl);
  const location = { origin, protocol, host, pathname };
  const constants: Constants = new Map<string, unknown>([
    ['location', location],
    ['window', { location }],
    ['document', { location }],
  ]);
  const leads: Lead[] = [];
  const visit = (node: AnyNode): void => {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init)
      constants.set(node.id.name, valueOf(node.init, constants));
    const found = leadsAt(node, constants);
    leads.push(...found);
    if (found.length > 0) return;
    for (const child of Object.values(node).flat())
      if (isObject(child) && child.type) visit(child as unknown as AnyNode);
  };
  try {
    visit(
      parse(source, {
        ecmaVersion: 'latest',
        allowImportExportEverywhere: true,
        allowAwaitOutsideFunction: true,
      }),
    );
  } catch {
    // What cannot be parsed leaves the other leads to try.
  }
  return leads;
}

function leadsAt(node: AnyNode, constants: Constants): Lead[] {
  if (node.type === 'ObjectExpression') return leadsInConfig(valueOf(node, constants));
  if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression')
    return leadsInConfig({ [nameOf(node.left.property)]: valueOf(node.right, constants) });
  if (node.type !== 'CallExpression') return [];
  const [first, second] = node.arguments.map((argument) => valueOf(argument, constants));
  if (calls(node, 'parse')) return leadsInConfig(valueOf(node, constants));
  // Redoc.init(spec), RapiDoc's loadSpec(spec), and any viewer's element.setAttribute('spec-url', spec).
  if (calls(node, 'init', 'Redoc') || calls(node, 'loadSpec')) return leadsInConfig({ url: first });
  return calls(node, 'setAttribute') && first === 'spec-url' ? leadsInConfig({ url: second }) : [];
}

/** An expression's value, as far as it can be known without running anything. */
function valueOf(node: AnyNode | null, constants: Constants): unknown {
  const of = (child: AnyNode | null): unknown => valueOf(child, constants);
  switch (node?.type) {
    case 'Literal':
      return node.regex || node.bigint ? undefined : node.value;
    case 'Identifier':
      return constants.get(node.name);
    case 'ArrayExpression':
      return node.elements.map(of);
    case 'ObjectExpression': {
      const object: JsonObject = {};
      for (const each of node.properties)
        if (each.type === 'Property') setOwn(object, nameOf(each.key), of(each.value));
      return object;
    }
    case 'MemberExpression': {
      const object = of(node.object);
      return isObject(object) && Object.hasOwn(object, nameOf(node.property))
        ? object[nameOf(node.property)]
        : undefined;
    }
    case 'TemplateLiteral':
      return joined(
        node.quasis.flatMap(({ value, tail }, index) => [
          value.cooked,
          tail ? '' : of(node.expressions[index] ?? null),
        ]),
      );
    case 'BinaryExpression':
      return node.operator === '+' ? joined([of(node.left), of(node.right)]) : undefined;
    case 'LogicalExpression':
      return of(node.left) || of(node.right);
    case 'UnaryExpression':
      return node.operator === '-'
        ? -Number(of(node.argument))
        : node.operator === '!'
          ? !of(node.argument)
          : undefined;
    case 'CallExpression': {
      const text = calls(node, 'parse', 'JSON') ? of(node.arguments[0] ?? null) : undefined;
      return typeof text === 'string' ? parseJsonOrNothing(text) : undefined;
    }
    default:
      return undefined;
  }
}

function joined(parts: unknown[]): string | undefined {
  const text = parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
  return text !== undefined && text.length < MAX_TEXT_LENGTH ? text : undefined;
}

function calls({ callee }: CallExpression, method: string, owner?: string): boolean {
  if (callee.type !== 'MemberExpression' || nameOf(callee.property) !== method) return false;
  const { object } = callee;
  return !owner || nameOf(object.type === 'MemberExpression' ? object.property : object) === owner;
}

function nameOf(node: AnyNode): string {
  return node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : '';
}
