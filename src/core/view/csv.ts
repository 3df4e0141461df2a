import type { Cell, Table } from '../call/reply';
import { getOwn } from '../support/json';

// A spreadsheet runs a cell that starts like this as a formula, even between quotes.
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
// Without it, Excel reads UTF-8 in the system's code page.
const BYTE_ORDER_MARK = '\uFEFF';

/** A table as CSV, with the number of cells that got an apostrophe in front so as to stay text. */
export function renderCsv({ columns, rows }: Table): { text: string; escaped: number } {
  let escaped = 0;
  const write = (cell: Cell): string => {
    if (typeof cell !== 'string' || cell === '') return String(cell);
    const isFormula = FORMULA.test(cell);
    escaped += Number(isFormula);
    return `"${isFormula ? "'" : ''}${cell.replaceAll('"', '""')}"`;
  };
  const lines = [columns, ...rows.map((row) => columns.map((column) => getOwn(row, column) ?? ''))];
  const text = lines.map((cells) => `${cells.map(write).join(',')}\r\n`).join('');
  return { text: BYTE_ORDER_MARK + text, escaped };
}
