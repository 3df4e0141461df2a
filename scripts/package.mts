// npm run package -- [--repository URL] [--publisher ID]
import { parseArgs } from 'node:util';
import manifest from '../package.json';
import { packExtension } from './pack-extension.mts';

const { values } = parseArgs({ options: { repository: { type: 'string' }, publisher: { type: 'string' } } });
await packExtension(`${manifest.name}-${manifest.version}.vsix`, values);
