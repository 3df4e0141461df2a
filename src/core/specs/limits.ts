import { ResolverError } from '../support/errors';

const MB = 1024 * 1024;

/** After decompression, and with every file that it refers to. */
export const MAX_SPEC_BYTES = 100 * MB;
export const MAX_NESTING = 500;
/** How much YAML aliases may add to a document. */
export const MAX_ALIAS_BYTES = 10 * MB;
export const MAX_EXTERNAL_FILES = 1000;

/** Stops a read outright, where a lesser fault in a referenced file is only a warning. */
export class LimitError extends ResolverError {
  constructor(problem: string, nextStep: string) {
    super('invalid-spec', problem, nextStep);
  }
}

export function tooLarge(name: string): LimitError {
  return new LimitError(
    `${name} is larger than the limit of ${MAX_SPEC_BYTES / MB} MB.`,
    'Split it into smaller specs.',
  );
}

export function tooDeep(name: string): LimitError {
  return new LimitError(
    `${name} is nested deeper than the limit of ${MAX_NESTING} levels.`,
    'Move nested schemas into components and refer to them with $ref.',
  );
}

export function tooManyAliases(name: string): LimitError {
  return new LimitError(
    `The YAML aliases in ${name} expand past the limit of ${MAX_ALIAS_BYTES / MB} MB.`,
    'Use $ref in place of aliases.',
  );
}

export function tooManyFiles(name: string): LimitError {
  return new LimitError(
    `${name} refers to more than the limit of ${MAX_EXTERNAL_FILES} external files.`,
    'Bundle it into one file.',
  );
}
