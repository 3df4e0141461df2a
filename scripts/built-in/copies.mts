import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parsePhrasings } from '../../src/core/apps/phrasings';
import { CONFLUENCE_RETIREMENTS, JIRA_RETIREMENTS } from '../../src/core/atlassian/guide/retirements';
import { packSnapshot } from '../../src/core/specs/sources/packed';
import { fingerprint, writeAtomically } from '../../src/core/support/files';
import { deriveSpec } from './derive.mts';
import { RECIPES } from './recipes.mts';

export async function writeCopies(phrasingsFolder: string, folder: string): Promise<void> {
  const retirements = [...JIRA_RETIREMENTS, ...CONFLUENCE_RETIREMENTS];
  for (const recipe of RECIPES) {
    const phrasings = parsePhrasings(await readFile(join(phrasingsFolder, `${recipe.app}.tsv`), 'utf8'));
    const document = await deriveSpec(recipe, { phrasings, retirements });
    const snapshot = {
      specs: [{ location: recipe.id, warnings: [], document }],
      fingerprint: fingerprint(JSON.stringify(document)),
    };
    await writeAtomically(join(folder, `${recipe.id}.packed`), await packSnapshot(snapshot));
  }
}
