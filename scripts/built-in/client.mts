import type { Expression, FunctionDeclaration, ObjectExpression, Property } from 'acorn';
import { join } from 'node:path';
import { inWords } from '../../src/core/specs/endpoint-list';
import { refTo } from '../../src/core/specs/refs';
import { parseModules, type Module } from './modules.mts';
import { jsonContent, placeholdersIn, UPLOAD } from './openapi.mts';
import type { Parameter, Payload, Route, Schema, Source } from './openapi.mts';
import { nameOf, ZodSchemas } from './zod.mts';

interface Schemas {
  models: ZodSchemas;
  inputs: ZodSchemas;
}

/**
 * Reads one API's folder in jira.js or confluence.js. Each endpoint is a function in `api/` that builds a
 * `config` from its one argument, whose schema has the function's name in `parameters/`.
 */
export function readClient(folder: string): Source {
  const models = new ZodSchemas(parseModules(join(folder, 'models')));
  const inputs = new ZodSchemas(parseModules(join(folder, 'parameters')), models);
  const routes = parseModules(join(folder, 'api')).flatMap((module) =>
    module.program.body.flatMap((statement) =>
      statement.type === 'ExportNamedDeclaration' && statement.declaration?.type === 'FunctionDeclaration'
        ? readRoute(statement.declaration, module.commentOn(statement), module, { models, inputs })
        : [],
    ),
  );
  return { routes, schemas: models.all() };
}

function readRoute(
  declaration: FunctionDeclaration,
  description: string | undefined,
  module: Module,
  schemas: Schemas,
): Route {
  const { name } = declaration.id;
  const config = readConfig(declaration);
  const inputName = name.replace(/^./, (first) => first.toUpperCase());
  const input = schemas.inputs.named(inputName) ?? {};
  if (declaration.params.length > 1 && !input.properties) throw new Error(`${name} has no schema.`);
  const path = readTemplate(config.url!);
  const parameters = [
    ...placeholdersIn(path).map((field) => toParameter('path', field, field, input)),
    ...fieldsSentIn(config.searchParams).map(([sent, field]) => toParameter('query', sent, field, input)),
    ...fieldsSentIn(config.headers).map(([sent, field]) => toParameter('header', sent, field, input)),
  ];
  const reply = config.schema && schemas.models.read(config.schema, module);
  const operation = {
    operationId: name,
    summary: inWords(name),
    description,
    tags: [inWords(module.name)],
    parameters,
    ...(config.body && { requestBody: readBody(config.body, inputName, schemas) }),
    responses: { '2XX': { description: 'Success.', ...(reply && { content: replyContent(reply) }) } },
  };
  return { method: nameOf(config.method!), path, operation };
}

function readConfig({ id, body }: FunctionDeclaration): Record<string, Expression | undefined> {
  const config = body.body
    .flatMap((each) => (each.type === 'VariableDeclaration' ? each.declarations : []))
    .find((each) => nameOf(each.id) === 'config')?.init;
  if (config?.type !== 'ObjectExpression') throw new Error(`${id.name} builds no config.`);
  return Object.fromEntries(entriesIn(config));
}

function entriesIn({ properties }: ObjectExpression): [string, Expression][] {
  return (properties as Property[]).map(({ key, value }) => [nameOf(key), value]);
}

function readTemplate(url: Expression): string {
  if (url.type !== 'TemplateLiteral') return nameOf(url);
  const placeholders = url.expressions.map((each) => `{${inputField(each)}}`);
  return url.quasis.map(({ value }, at) => value.raw + (placeholders[at] ?? '')).join('');
}

/** `id`, of `parameters.id`. Undefined for a constant. */
function inputField(node: Expression): string | undefined {
  const member = node.type === 'ChainExpression' ? node.expression : node;
  return member.type === 'MemberExpression' ? nameOf(member.property) : undefined;
}

function fieldsSentIn(node: Expression | undefined): [sent: string, field: string][] {
  return (node?.type === 'ObjectExpression' ? entriesIn(node) : []).flatMap(([sent, value]) => {
    const field = inputField(value);
    return field ? [[sent, field]] : [];
  });
}

function toParameter(place: string, name: string, field: string, input: Schema): Parameter {
  const { description, ...schema } = input.properties?.[field] ?? {};
  // The clients do not tell whole numbers from others, and no parameter takes a fraction.
  for (const each of [schema, schema.items]) if (each?.type === 'number') each.type = 'integer';
  const required = place === 'path' || input.required?.includes(field);
  return { name, in: place, ...(required && { required }), description, schema };
}

/** Has no schema where the client takes anything at all. */
function readBody(body: Expression, inputName: string, { inputs, models }: Schemas): Payload {
  if (body.type === 'Identifier') return UPLOAD;
  const { properties = {}, required = [] } = inputs.named(inputName)!;
  const whole = inputField(body);
  if (whole) {
    const schema = properties[whole]!;
    const isTyped =
      schema.$ref ?? schema.properties ?? schema.anyOf ?? (schema.type && schema.type !== 'object');
    return { required: required.includes(whole), ...(isTyped && { content: jsonContent(schema) }) };
  }
  const fields = fieldsSentIn(body);
  const model = inputs.baseModel(inputName);
  const modelFields = Object.keys((model && models.named(model)?.properties) || {});
  const needed = fields.filter(([, field]) => required.includes(field)).map(([sent]) => sent);
  const schema =
    fields.length === modelFields.length && fields.every(([sent]) => modelFields.includes(sent))
      ? { $ref: refTo('components', 'schemas', model!) }
      : {
          type: 'object',
          properties: Object.fromEntries(fields.map(([sent, field]) => [sent, properties[field]!])),
          ...(needed[0] && { required: needed }),
        };
  return { required: needed.length > 0, content: jsonContent(schema) };
}

function replyContent(schema: Schema): Payload['content'] {
  return schema.format === 'binary' ? { '*/*': { schema } } : jsonContent(schema);
}
