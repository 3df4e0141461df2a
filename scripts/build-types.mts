import { mkdir, writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const OUT = resolve('dist/types');
const AS_COMMONJS = { module: ts.ModuleKind.Node16, moduleResolution: ts.ModuleResolutionKind.Node16 };

/**
 * Writes the declarations that an entry leads to. Those of bundled packages are copied in beside ours, so
 * that the types, like the code, need nothing else installed.
 */
export async function writeDeclarations(entry: string): Promise<void> {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram([entry], { ...options, noEmit: false, noCheck: true, declaration: true });
  const files = new Set([resolve(entry)]);
  for (const file of files) {
    let text = /\.d\.c?ts$/.test(file) ? (ts.sys.readFile(file) ?? '') : declarationOf(program, file);
    const target = targetOf(file);
    for (const name of modulesNamedIn(ts.createSourceFile(file, text, ts.ScriptTarget.Latest))) {
      if (isBuiltin(name)) continue;
      const found = ts.resolveModuleName(name, file, AS_COMMONJS, ts.sys).resolvedModule?.resolvedFileName;
      if (!found) throw new Error(`${file} names ${name}, which has no declarations.`);
      files.add(resolve(found));
      if (name.startsWith('.')) continue;
      const path = relative(dirname(target), targetOf(found))
        .replaceAll(sep, '/')
        .replace(/\.d\.(c?)ts$/, '.$1js');
      text = text.replace(new RegExp(`(?<=from |import\\()(['"])${name}\\1`, 'g'), `'./${path}'`);
    }
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, text);
  }
}

function declarationOf(program: ts.Program, file: string): string {
  let declaration = '';
  const { diagnostics } = program.emit(
    program.getSourceFile(file),
    (_, text) => (declaration = text),
    undefined,
    true,
  );
  const [fault] = diagnostics;
  if (fault) throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`);
  return declaration;
}

function modulesNamedIn(node: ts.Node, names = new Set<string>()): Set<string> {
  const specifier =
    ts.isImportDeclaration(node) || ts.isExportDeclaration(node)
      ? node.moduleSpecifier
      : ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) && node.argument.literal;
  if (specifier && ts.isStringLiteral(specifier)) names.add(specifier.text);
  ts.forEachChild(node, (child) => void modulesNamedIn(child, names));
  return names;
}

function targetOf(file: string): string {
  const inPackage = /.*node_modules[/\\](.+)/.exec(file)?.[1];
  return inPackage
    ? join(OUT, 'bundled', inPackage)
    : join(OUT, relative('src', file).replace(/\.ts$/, '.d.ts'));
}
