// Every name that a program can rely on, one a line. At a release, record them:
//   npx tsx test/compatibility/record.mts
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import ts from 'typescript';
import { createProgram } from '../../src/cli/program';
import * as library from '../../src/library';
import { runCli } from '../support/cli';
import { ROOT, scratchFile } from '../support/shared';

const SHOP = ['--spec', join(ROOT, 'examples/shop.openapi.yaml'), '--app', 'shop'];

export async function readSurface() {
  const names = [
    ...listManifest(),
    ...listCommand(createProgram(), 'cli'),
    ...listLibrary(),
    ...(await listTools()),
    ...(await listPrintedJson()),
  ];
  return [...new Set(names)].sort();
}

function listManifest() {
  const { contributes } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const settings = [contributes.configuration].flat().flatMap(({ properties }) => Object.entries(properties));
  return [
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...Object.values(contributes.views).flatMap((views) => views.map(({ id }) => `view ${id}`)),
    ...contributes.chatParticipants.flatMap(({ name, commands }) =>
      commands.map((command) => `chat @${name} /${command.name}`),
    ),
    ...contributes.languageModelTools.flatMap(({ name, inputSchema }) =>
      listSchema(inputSchema, `copilot ${name}`),
    ),
    ...settings.flatMap(([name, schema]) => listSchema(schema, `setting ${name}`)),
  ];
}

function listSchema(schema, path: string): string[] {
  if (!schema) return [];
  return [
    path,
    ...[schema.enum ?? schema.const ?? []].flat().map((value) => `${path}=${value}`),
    ...[schema.items, schema.anyOf ?? schema.oneOf ?? []].flat().flatMap((inner) => listSchema(inner, path)),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, inner]) =>
      listSchema(inner, `${path}.${name}`),
    ),
  ];
}

function listCommand(command: Command, path: string): string[] {
  return [
    path,
    ...command.options.flatMap(({ long, short, argChoices = [] }) =>
      [long, short ?? [], argChoices.map((choice) => `${long}=${choice}`)]
        .flat()
        .map((flag) => `${path} ${flag}`),
    ),
    ...command.commands.flatMap((each) => listCommand(each, `${path} ${each.name()}`)),
  ];
}

/** Each export with its members, and theirs: the fields of options, and of what a method takes and gives. */
function listLibrary() {
  const entry = join(ROOT, 'src/library.ts');
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram([entry], ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
  const checker = program.getTypeChecker();
  const isOurs = (symbol: ts.Symbol) =>
    symbol.declarations?.some(
      (each) => each.getSourceFile().fileName.includes('/src/') && !each.getSourceFile().isDeclarationFile,
    );
  const listType = (type: ts.Type, path: string, depth: number): string[] => {
    if (type.isUnion()) return type.types.flatMap((each) => listType(each, path, depth));
    if (type.isStringLiteral()) return [`${path}=${type.value}`];
    const inner =
      checker.getAwaitedType(type) !== type
        ? checker.getAwaitedType(type)
        : checker.isArrayType(type) && type.getNumberIndexType();
    if (inner) return listType(inner, path, depth);
    if (depth === 0) return [];
    return [
      ...type
        .getCallSignatures()
        .flatMap((signature) => [
          ...signature.parameters.flatMap((each, index) => listSymbol(each, `${path}(${index})`, depth)),
          ...listType(signature.getReturnType(), `${path}()`, depth),
        ]),
      ...type
        .getProperties()
        .filter(isOurs)
        .flatMap((each) => listSymbol(each, `${path}.${each.name}`, depth - 1)),
    ];
  };
  const listSymbol = (symbol: ts.Symbol, path: string, depth: number) => [
    path,
    ...listType(checker.getTypeOfSymbol(symbol), path, depth),
  ];
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!)
    .flatMap((each) => {
      const symbol = each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each;
      const path = `library ${each.name}`;
      // The resolver's methods are followed as far as their arguments and answers.
      const depth = each.name === 'Resolver' ? 2 : 1;
      return symbol.flags & ts.SymbolFlags.Type
        ? [path, ...listType(checker.getDeclaredTypeOfSymbol(symbol), path, depth)]
        : each.name in library
          ? listSymbol(symbol, path, depth)
          : [];
    });
}

async function listTools() {
  const { tools } = (await runCli(['tools', '--stdio', '--allow-writes', '--json'])).json();
  return tools.flatMap(({ name, inputSchema }) => listSchema(inputSchema, `tool ${name}`));
}

async function listPrintedJson() {
  const source = scratchFile('client.py', 'requests.get("https://acme.atlassian.net/rest/api/3/search")');
  const runs = [
    ['resolve', 'replace an order', ...SHOP],
    ['browse', '--method', 'GET', ...SHOP],
    ['describe', 'PUT', '/orders/{id}', ...SHOP],
    ['describe', 'PUT', '/orders/{id}', '--as', 'curl', ...SHOP],
    ['match', 'GET', '/orders/7', ...SHOP],
    ['trace', 'item', ...SHOP],
    ['plan', '--to', 'PUT /orders/{id}', ...SHOP],
    ['call', 'PUT', '/orders/7', '--body', '{"item":"cup","quantity":1}', '--dry-run', ...SHOP],
    ['check', source],
    ['auth', 'status'],
    ['apis', 'list', ...SHOP],
    ['backups'],
  ];
  const names: string[] = [];
  for (const args of runs)
    names.push(...listKeys((await runCli([...args, '--json'])).json(), `json ${args[0]}`));
  return names;
}

/** These hold the spec's or the user's own names, not ours. */
const OPEN = /\.(schema|value|example|headers|foundAt|pathValues)$/;

function listKeys(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => listKeys(item, path));
  if (typeof value !== 'object' || value === null || OPEN.test(path)) return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    `${path}.${key}`,
    ...listKeys(inner, `${path}.${key}`),
  ]);
}
