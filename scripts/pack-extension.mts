import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import manifest from '../package.json';

const ROOT = resolve(import.meta.dirname, '..');
const COPIED = ['dist', 'media', '.vscodeignore', 'CHANGELOG.md', 'LICENSE', 'NOTICE'];

export interface Publishing {
  /** The repository's web address, on GitHub or GitLab. */
  repository?: string;
  /** The repository's owner where absent. */
  publisher?: string;
}

/** Packs the built extension from a copy, so that an address or a publisher never changes the checkout. */
export async function packExtension(packagePath: string, publishing: Publishing = {}): Promise<void> {
  const fields = readPublishing(publishing);
  const folder = await mkdtemp(join(tmpdir(), 'endpoint-resolver-vsix-'));
  try {
    for (const name of COPIED) await cp(join(ROOT, name), join(folder, name), { recursive: true });
    await writeFile(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...fields }, null, 2));
    for (const [from, to] of Object.entries({
      'media/extension-page.md': 'README.md',
      'CHANGELOG.md': 'CHANGELOG.md',
    })) {
      // vsce resolves links from the repository's root.
      const page = (await readFile(join(ROOT, from), 'utf8')).replaceAll('](../', '](');
      await writeFile(join(folder, to), fields.repository ? page : removeRelativeLinks(page));
    }
    await createVSIX({
      cwd: folder,
      packagePath: resolve(packagePath),
      dependencies: false,
      allowMissingRepository: true,
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function readPublishing({ repository, publisher }: Publishing): Publishing {
  const owner = /^https:\/\/git(?:hub|lab)\.com\/([\w-]+)\/[\w.-]+\/?$/.exec(repository ?? '')?.[1];
  if (repository !== undefined && !owner)
    throw new Error(
      `"${repository}" is not a repository's address. Write it like https://github.com/OWNER/NAME.`,
    );
  return { repository: repository?.replace(/\/$/, ''), publisher: publisher ?? owner ?? manifest.publisher };
}

/** VS Code shows no picture, and follows no link, that is not on the web. */
function removeRelativeLinks(markdown: string): string {
  return markdown
    .replace(/^!?\[.*\]\((?!https:)[^)]*\)\n+/gm, '')
    .replace(/\[([^\]]*)\]\((?!https:)[^)]*\)/g, '$1');
}
