import { quote, Refusal } from '../errors.js';
import type { Row } from '../file/rows.js';
import { openTable, type Table } from '../file/table.js';
import { parseTarget } from '../lookup/target.js';
import { TargetList } from './target-list.js';

const SAMPLE_ROWS = 1000;
/** Further lines of words are rejected, and so count towards the limit of a list. */
const MAX_TITLE_LINES = 1000;

/** Which cell holds the target, or null for a plain list, where the whole line does. */
type Column = number | null;

const withoutComment = (text: string): string =>
  (text.includes('#') ? text.replace(/(^|\s)#.*/s, '') : text).trim();
const isTarget = (cell = ''): boolean => parseTarget(withoutComment(cell)).ok;
const isBlank = ({ cells }: Row): boolean =>
  cells[0]?.trimStart().startsWith('#') === true || cells.every((cell) => cell.trim() === '');
const sameName = (cell: string, name: string): boolean =>
  cell.replace(/^\s*#/, '').trim().toLowerCase() === name.trim().toLowerCase();

/** A title or a header, as opposed to a first target that is mistyped. */
const isWords = (text: string): boolean => /\s/.test(text) || !/[.:]\S|^\d+$/.test(text);

async function sampleOf(table: Table): Promise<Row[]> {
  const sample: Row[] = [];
  for await (const rows of table.rows()) {
    for (const row of rows) if (!isBlank(row) && !row.fault && sample.push(row) >= SAMPLE_ROWS) return sample;
  }
  return sample;
}

/** The one column that holds targets. A column in which a stray cell reads as one does not count. */
function findColumn(sample: Row[]): Column {
  const counts = new Map<number, number>();
  for (const { cells } of sample) {
    for (const [index, cell] of cells.slice(0, SAMPLE_ROWS).entries())
      if (isTarget(cell)) counts.set(index, (counts.get(index) ?? 0) + 1);
  }
  const most = Math.max(0, ...counts.values());
  const columns = [...counts.keys()]
    .filter((index) => 2 * (counts.get(index) ?? 0) > most)
    .sort((a, b) => a - b);
  const first = sample.findIndex(({ cells }) => cells.some(isTarget));
  if (columns.length > 1) {
    const header = sample[first - 1]?.cells;
    const names = columns.slice(0, 20).map((index) => header?.[index]?.trim() || String(index + 1));
    const message = `Several columns hold targets: ${names.map(quote).join(', ')}. Choose one with ?column=.`;
    throw new Refusal('invalid', 'ambiguous_column', message, { details: { columns: names } });
  }
  const data = sample.slice(Math.max(0, first));
  const tabular = 2 * data.filter(({ cells }) => cells.length > 1).length > data.length;
  return tabular ? (columns[0] ?? 0) : null;
}

function namedColumn({ header }: Table, name: string): number {
  if (header) return header.cells.findIndex((cell) => sameName(cell, name));
  if (/^[1-9]\d{0,3}$/.test(name)) return Number(name) - 1;
  throw new Refusal(
    'invalid',
    'unknown_column',
    `The file has no column ${quote(name)}. Give its header, or its number from 1.`,
  );
}

/** Reads a plain list or a CSV file as people save it. `column` is a header, or a number from 1. */
export async function readTargetFile(
  bytes: Uint8Array,
  { charset, column }: { charset?: string | undefined; column?: string | undefined },
): Promise<TargetList> {
  const byHeader = column !== undefined && !/^\d+$/.test(column);
  const table = await openTable(bytes, {
    charset,
    ...(byHeader && { isHeader: (cells) => cells.some((cell) => sameName(cell, column)) }),
  });
  const index = column === undefined ? findColumn(await sampleOf(table)) : namedColumn(table, column);
  const list = new TargetList();
  let begun = table.header !== undefined;
  let titles = 0;

  for await (const rows of table.rows()) {
    for (const row of rows) {
      if (isBlank(row)) continue;
      const { line, cells, fault } = row;
      if (fault && index !== null) {
        list.reject(line, cells.join(), fault);
        continue;
      }
      const input = withoutComment(
        index === null ? cells.filter((cell) => cell.trim()).join(table.delimiter) : (cells[index] ?? ''),
      );
      begun ||= isTarget(input) || !isWords(input) || ++titles > MAX_TITLE_LINES;
      if (begun) list.add(line, input);
    }
  }
  return list;
}
