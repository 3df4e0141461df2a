/** Prints rows as a Markdown table, ready for docs/benchmarks.md. The first row's keys are the headings. */
export function printTable(title: string, rows: Record<string, string | number>[]): void {
  if (!rows[0]) return;
  const lines = [
    Object.keys(rows[0]),
    ...rows.map((row) => Object.values(row).map((cell) => (Number.isNaN(cell) ? '' : String(cell)))),
  ];
  const widths = lines[0]!.map((_, column) => Math.max(...lines.map((line) => line[column]!.length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log(`\n${title}\n`);
  for (const line of lines)
    console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`);
}
