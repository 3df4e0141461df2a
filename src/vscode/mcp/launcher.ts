import type * as vscode from 'vscode';
import { readIfPresent, writeAtomically } from '../../core/support/files';

/** Gives other programs a path to the command line that lasts: the extension's own folder is named for its version. */
export async function writeLauncher(file: string, context: vscode.ExtensionContext): Promise<void> {
  const script = `require(${JSON.stringify(context.asAbsolutePath('dist/cli.js'))});\n`;
  if ((await readIfPresent(file))?.toString() !== script) await writeAtomically(file, script);
}
