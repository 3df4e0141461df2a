import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { AppLanguage } from '../search/language';

const phrasingsIn = (file: string) => (): Promise<string> => readFile(join(__dirname, 'data', file), 'utf8');

export const jiraLanguage: AppLanguage = { phrasings: phrasingsIn('jira.tsv') };
export const confluenceLanguage: AppLanguage = { phrasings: phrasingsIn('confluence.tsv') };
