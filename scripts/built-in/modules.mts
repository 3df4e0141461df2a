import { parse, type Comment, type Node, type Program } from 'acorn';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** A client library's module, parsed and never run: the descriptions are comments, and it asks for a newer Node. */
export interface Module {
  /** The file's name without its ending. */
  name: string;
  program: Program;
  /** The doc comment just before a node, as Markdown. */
  commentOn(node: Node): string | undefined;
}

export function parseModules(folder: string): Module[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.js') && file !== 'index.js')
    .sort()
    .map((file) => parseModule(basename(file, '.js'), readFileSync(join(folder, file), 'utf8')));
}

export function parseModule(name: string, text: string): Module {
  const comments: Comment[] = [];
  const program = parse(text, { ecmaVersion: 'latest', sourceType: 'module', onComment: comments });
  const byNextToken = new Map(
    comments
      .filter(({ value }) => value.startsWith('*'))
      .map(({ value, end }) => [end + text.slice(end).search(/\S/), value]),
  );
  const commentOn = ({ start }: Node): string | undefined => {
    const comment = byNextToken.get(start);
    return comment && unwrap(comment);
  };
  return { name, program, commentOn };
}

/** Without the comment's stars, and with the lines that a formatter wrapped joined again. */
function unwrap(comment: string): string {
  return comment
    .replace(/^[ \t]*\* ?/gm, '')
    .trim()
    .split(/(```[^]*?```)/)
    .map((part, at) => (at % 2 ? part : part.replace(/(?<=\S)\n *(?![-|#]|\d+\. )(?=\S)/g, ' ')))
    .join('');
}
