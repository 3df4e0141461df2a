import type { RichTextReader } from '../../call/rules';
import { tryParseExact } from '../../support/exact-json';
import { asObject } from '../../support/json';
import { adfToMarkdown } from '../rich-text/adf-markdown';
import { isAdfDocument } from '../rich-text/adf-node';
import { storageToMarkdown } from '../rich-text/storage-markdown';

/** Jira gives a document itself; Confluence gives text, beside the name of its format. */
export const readRichText: RichTextReader = (given) => {
  const { representation, value } = asObject(given);
  const text = typeof value === 'string' ? value : '';
  if (representation === 'storage' || representation === 'view') return storageToMarkdown(text);
  const document = representation === 'atlas_doc_format' ? tryParseExact(text) : given;
  return isAdfDocument(document) ? adfToMarkdown(document) : undefined;
};
