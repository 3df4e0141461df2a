import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv, { type ValidateFunction } from 'ajv';

export const text = (words: string, ...marks: object[]) => ({
  type: 'text',
  text: words,
  ...(marks.length > 0 && { marks }),
});
export const paragraph = (...content: object[]) => ({ type: 'paragraph', content });
export const doc = (...content: object[]) => ({ type: 'doc', version: 1, content });
export const item = (...content: object[]) => ({ type: 'listItem', content });

let validate: ValidateFunction | undefined;

/** Judges a document by Atlassian's own schema, whose draft-04 keywords mean the same in draft-07. */
export function assertValidAdf(document: unknown): void {
  validate ??= new Ajv({ strict: false, validateSchema: false, code: { optimize: false } }).compile(
    JSON.parse(readFileSync(join(__dirname, 'fixtures/adf-schema.json'), 'utf8')),
  );
  assert.ok(validate(document), `Not valid ADF: ${JSON.stringify(document)}`);
}
