import { textOf } from '../../domain/words.js';

/** A spreadsheet runs a cell that starts with one of these as a formula. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** One cell of CSV, in which text stays text. */
export function csvCell(value: unknown, delimiter = ','): string {
  if (value == null) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const plain = Array.isArray(value) ? value.map(textOf).join(' | ') : textOf(value);
  const text = FORMULA_START.test(plain) ? `'${plain}` : plain;
  // Semicolons and tabs are quoted too: where they are the separator, they would start a new cell.
  return /[",;\t\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(values: readonly unknown[]): string {
  return `${values.map((value) => csvCell(value)).join(',')}\r\n`;
}
