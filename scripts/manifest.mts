// Writes the parts of package.json that are defined in the source.
import { readFile, writeFile } from 'node:fs/promises';
import { withGeneratedParts } from './generated-manifest';

const manifest = JSON.parse(await readFile('package.json', 'utf8'));
await writeFile('package.json', `${JSON.stringify(withGeneratedParts(manifest), null, 2)}\n`);
