import type { CallExpression, Expression, Node, ObjectExpression, Property } from 'acorn';
import { refTo } from '../../src/core/specs/refs';
import type { Module } from './modules.mts';
import type { Schema } from './openapi.mts';

const SCALARS: Record<string, Schema> = {
  string: { type: 'string' },
  number: { type: 'number' },
  boolean: { type: 'boolean' },
  url: { type: 'string', format: 'uri' },
  date: { type: 'string', format: 'date-time' },
  any: {},
  unknown: {},
  custom: {},
};

interface Declaration {
  expression: Expression;
  description?: string;
  module: Module;
}

/** Reads the zod schemas that a folder of modules exports, as OpenAPI schemas. */
export class ZodSchemas {
  private readonly declarations = new Map<string, Declaration>();
  /** What `pageSchema(item)` returns. */
  private page?: Declaration;

  /** `models` holds the schemas that these refer to, where that is another folder. */
  constructor(
    modules: Module[],
    private readonly models: ZodSchemas = this,
  ) {
    for (const module of modules) {
      for (const statement of module.program.body) {
        const declared = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
        if (declared?.type === 'FunctionDeclaration' && declared.id.name === 'pageSchema') {
          const returned = declared.body.body.find((each) => each.type === 'ReturnStatement');
          this.page = { expression: returned!.argument!, module };
        } else if (declared?.type === 'VariableDeclaration') {
          const { id, init } = declared.declarations[0]!;
          const description = module.commentOn(statement);
          this.declarations.set(modelName(nameOf(id)), { expression: init!, description, module });
        }
      }
    }
  }

  all(): Record<string, Schema> {
    return Object.fromEntries([...this.declarations.keys()].map((name) => [name, this.named(name)!]));
  }

  named(name: string): Schema | undefined {
    const declaration = this.declarations.get(name);
    if (!declaration) return undefined;
    const { expression, description, module } = declaration;
    return { ...this.read(expression, module), ...(description && { description }) };
  }

  /** The model that a schema copies its fields from, as in `z.object(Model.shape).extend({})`. */
  baseModel(name: string): string | undefined {
    const { expression, module } = this.declarations.get(name)!;
    let call = expression;
    while (isCall(call, 'extend') && receiverOf(call).type === 'CallExpression') call = receiverOf(call);
    const [shape] = call.type === 'CallExpression' ? call.arguments : [];
    return shape?.type === 'MemberExpression' ? importedName(nameOf(shape.object), module) : undefined;
  }

  /** `item` is what the parameter of `pageSchema` stands for. Throws at zod that it does not know. */
  read(node: Expression, module: Module, item?: Schema): Schema {
    if (node.type === 'Identifier') {
      if (item && node.name === 'item') return item;
      if (node.name === 'BufferSchema') return { type: 'string', format: 'binary' };
      return { $ref: refTo('components', 'schemas', importedName(node.name, module)) };
    }
    if (node.type === 'ObjectExpression') return this.readShape(node, module, item);
    if (node.type === 'MemberExpression' && nameOf(node.property) === 'shape')
      return this.inline(this.read(node.object as Expression, module));
    if (node.type !== 'CallExpression') throw new Error(`${module.name}: cannot read a ${node.type}.`);

    const read = (each: Node | null | undefined): Schema => this.read(each as Expression, module, item);
    const [first, second] = node.arguments;
    const listIn = (list: typeof first): Node[] =>
      list?.type === 'ArrayExpression' ? (list.elements as Node[]) : [];
    const called = calledName(node);
    switch (called) {
      case 'optional':
      case 'max':
        return read(receiverOf(node));
      case 'nullish':
      case 'nullable':
        return { ...read(receiverOf(node)), nullable: true };
      case 'object':
      case 'apiObject':
        return read(first);
      case 'extend':
        return extend(this.inline(read(receiverOf(node))), read(first));
      case 'array':
        return { type: 'array', items: read(first) };
      case 'record':
        return { type: 'object', additionalProperties: read(second) };
      case 'enum':
      case 'openEnum':
        return { type: 'string', enum: listIn(first).map(nameOf) };
      case 'union':
      case 'discriminatedUnion':
        return unite(listIn(second ?? first).map(read));
      case 'lazy':
        return read(first?.type === 'ArrowFunctionExpression' ? first.body : first);
      case 'pageSchema':
        return this.read(this.models.page!.expression, this.models.page!.module, read(first));
    }
    if (!SCALARS[called]) throw new Error(`${module.name}: cannot read ${called}().`);
    return { ...SCALARS[called] };
  }

  private readShape(shape: ObjectExpression, module: Module, item?: Schema): Schema {
    const fields = shape.properties as Property[];
    const properties = fields.map((field) => {
      const description = module.commentOn(field);
      return [
        nameOf(field.key),
        { ...this.read(field.value, module, item), ...(description && { description }) },
      ];
    });
    const required = fields.filter(({ value }) => !isOptional(value)).map(({ key }) => nameOf(key));
    return { type: 'object', properties: Object.fromEntries(properties), ...(required[0] && { required }) };
  }

  private inline(schema: Schema): Schema {
    return schema.$ref ? this.inline(this.models.named(schema.$ref.split('/').at(-1)!)!) : schema;
  }
}

function extend(base: Schema, more: Schema): Schema {
  const kept = (base.required ?? []).filter((name) => !more.properties?.[name]);
  const required = [...kept, ...(more.required ?? [])];
  const properties = { ...base.properties, ...more.properties };
  return { type: 'object', properties, ...(required[0] && { required }) };
}

/** The clients take a list wherever the API takes a comma-separated string, such as `expand`. */
function unite(choices: Schema[]): Schema {
  const isText = ({ type, items }: Schema): boolean => (items?.type ?? type) === 'string';
  return choices.every(isText) ? { type: 'string' } : { anyOf: choices };
}

function isOptional(node: Expression): boolean {
  if (['optional', 'nullish', 'any', 'unknown'].some((name) => isCall(node, name))) return true;
  return (isCall(node, 'nullable') || isCall(node, 'max')) && isOptional(receiverOf(node));
}

function isCall(node: Expression, name: string): node is CallExpression {
  return node.type === 'CallExpression' && calledName(node) === name;
}

function calledName({ callee }: CallExpression): string {
  return nameOf(callee.type === 'MemberExpression' ? callee.property : callee);
}

function receiverOf({ callee }: CallExpression): Expression {
  return (callee.type === 'MemberExpression' ? callee.object : callee) as Expression;
}

/** A module may import a model under another name. */
function importedName(local: string, { program }: Module): string {
  const specifier = program.body
    .flatMap((each) => (each.type === 'ImportDeclaration' ? each.specifiers : []))
    .find((each) => each.local.name === local);
  return modelName(specifier?.type === 'ImportSpecifier' ? nameOf(specifier.imported) : local);
}

function modelName(variable: string): string {
  return variable.replace(/Schema$/, '');
}

/** The text of an identifier or a literal. */
export function nameOf(node: Node): string {
  const { name, value } = node as { name?: string; value?: unknown };
  return name ?? String(value);
}
