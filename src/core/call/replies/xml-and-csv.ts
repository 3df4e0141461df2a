import { parse } from 'csv-parse/sync';
import { XMLParser } from 'fast-xml-parser';

// In both formats every value stays text, so that an id keeps its digits and its leading zeros.

export function parseXml(text: string): unknown {
  const options = { ignoreAttributes: false, attributeNamePrefix: '@', ignoreDeclaration: true };
  return new XMLParser({ ...options, parseTagValue: false, htmlEntities: true }).parse(text, true);
}

/** One record a row, named by the header. */
export function parseCsv(text: string): unknown {
  const header = (/.*/.exec(text)?.[0] ?? '').replace(/"[^"]*"/g, '');
  const [delimiter] = [',', ';', '\t'].sort((a, b) => header.split(b).length - header.split(a).length);
  return parse(text, { delimiter, columns: true, group_columns_by_name: true, skip_empty_lines: true });
}
