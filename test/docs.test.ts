import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import manifest from '../package.json';
import { createProgram } from '../src/cli/program';
import { ROOT } from './support/shared';

const read = (file: string) => readFileSync(file, 'utf8');
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].map((name) =>
  join(ROOT, name),
);
const anchorsOf = (file: string) =>
  [...read(file).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe('the docs', () => {
  it('name every setting, command and global flag', () => {
    const { configuration, commands } = manifest.contributes;
    const names = [
      ...Object.keys(configuration.properties),
      ...commands.map(({ command }) => command),
      ...createProgram().options.flatMap(({ long }) => (long === '--version' ? [] : [long])),
    ];
    const page = read(join(ROOT, 'docs/settings.md'));
    assert.deepEqual(
      names.filter((name) => !page.includes(`\`${name}`)),
      [],
    );
  });

  it('link only to pages and headings that exist', () => {
    const broken = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
        .filter(([, path, anchor]) => {
          const target = path ? join(dirname(page), path) : page;
          return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
        })
        .map(([link]) => `${page} ${link}`),
    );
    assert.deepEqual(broken, []);
  });

  it('name only source files and npm scripts that exist', () => {
    const text = pages.map(read).join('\n');
    const files = [...text.matchAll(/`((?:[\w-]+\/)+[\w-]+\.m?ts)`/g)].map(([, file]) => file);
    const scripts = [...text.matchAll(/npm run ([\w:]+)/g)].map(([, script]) => script);
    const exists = (file: string) =>
      ['', 'src', 'src/core', 'src/core/search'].some((folder) => existsSync(join(ROOT, folder, file)));
    assert.deepEqual(
      [
        ...files.filter((file) => !exists(file)),
        ...scripts.filter((script) => !(script in manifest.scripts)),
      ],
      [],
    );
  });
});
