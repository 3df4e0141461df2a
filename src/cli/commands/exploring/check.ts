import { readFile, stat } from 'node:fs/promises';
import type { SourceFinding } from '../../../core';
import { decodeText } from '../../../core/support/decode';
import { problemOf, ResolverError, systemCodeOf } from '../../../core/support/errors';
import type { Session } from '../../session';

const MAX_MEGABYTES = 50;

export interface CheckedFiles {
  findings: (SourceFinding & { file: string })[];
  warnings: string[];
}

export async function checkFiles({ resolver, app }: Session, files: string[]): Promise<CheckedFiles> {
  const checks: CheckedFiles[] = [];
  for (const file of new Set(files)) {
    const { findings, warnings } = await resolver.check(await readSource(file), { app });
    checks.push({ findings: findings.map((finding) => ({ file, ...finding })), warnings });
  }
  return {
    findings: checks.flatMap(({ findings }) => findings),
    warnings: [...new Set(checks.flatMap(({ warnings }) => warnings))],
  };
}

async function readSource(file: string): Promise<string> {
  const refuse = (problem: string, nextStep: string): never => {
    throw new ResolverError('invalid-input', problem, nextStep);
  };
  const unreadable = (error: unknown): never =>
    refuse(
      systemCodeOf(error) === 'ENOENT' ? `There is no file ${file}.` : problemOf(error),
      'Check the path.',
    );
  const stats = await stat(file).catch(unreadable);
  if (stats.isDirectory()) refuse(`${file} is a folder.`, 'Name its files, as in: check $(git ls-files).');
  if (stats.size > MAX_MEGABYTES * 1e6)
    refuse(`${file} is over the limit of ${MAX_MEGABYTES} MB.`, 'Leave it out.');
  return decodeText(await readFile(file).catch(unreadable));
}
