/** A spreadsheet runs a cell that starts with one of these as a formula. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

function cellOf(value: unknown): string {
  if (value == null) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const plain =
    typeof value === 'string' ? value : Array.isArray(value) ? value.join(' | ') : JSON.stringify(value);
  const text = FORMULA_START.test(plain) ? `'${plain}` : plain;
  // Semicolons and tabs are quoted too: where they are the separator, they would start a new cell.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, in which text stays text. */
export function csvLine(values: readonly unknown[]): string {
  return `${values.map(cellOf).join(',')}\r\n`;
}
