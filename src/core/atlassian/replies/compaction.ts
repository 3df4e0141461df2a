import type { CompactionRules } from '../../call/rules';
import { tryParseExact } from '../../support/exact-json';
import { getOwn, type JsonObject } from '../../support/json';
import { adfToMarkdown } from '../rich-text/adf-markdown';
import { isAdfDocument } from '../rich-text/adf-node';

const NOISE = /^(self|avatar(Urls?|Id)|iconUrl|profilePicture|expand|_expand(s|able)|colorName)$/;
/** The links that lead to something that the reply does not already say. */
const USEFUL_LINK = /^(base|webui|web|download|next)$/;

const USUAL_VALUES: JsonObject = { accountType: 'atlassian', jsdPublic: true };

export const atlassianCompaction: CompactionRules = {
  nameNoise(key, record, parentKey) {
    if (parentKey === '_links') return USEFUL_LINK.test(key) ? undefined : 'minor _links';
    if (NOISE.test(key)) return key;
    if (getOwn(USUAL_VALUES, key) === record[key]) return `${key} if ${String(record[key])}`;
    const isUnedited = 'updateAuthor' in record && record.updated === record.created;
    return isUnedited && /^(updated|updateAuthor)$/.test(key) ? 'updated* if never edited' : undefined;
  },

  // An entity property.
  isOpaque: (key, record) => key === 'value' && 'key' in record,

  findIdentity(record, isInList) {
    // An account id costs more tokens than the rest of a short comment.
    if ('accountId' in record && 'displayName' in record)
      return isInList ? ['displayName'] : ['accountId', 'displayName'];
    // A status, priority, type, project, version or component.
    return 'self' in record && 'id' in record && 'name' in record ? ['key', 'name'] : undefined;
  },

  renderRichText(value) {
    if (isAdfDocument(value)) return adfToMarkdown(value);
    // Confluence gives a document as JSON text, and takes no Markdown in its place.
    const isDocumentText = typeof value === 'string' && /^\{\s*"(type|version|content)"/.test(value);
    const document = isDocumentText ? tryParseExact(value) : undefined;
    if (!isAdfDocument(document)) return undefined;
    const { markdown, omitted } = adfToMarkdown(document);
    return { markdown, omitted: ['JSON form', ...omitted] };
  },
};
