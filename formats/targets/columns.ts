import { quote, Refusal } from '../../domain/errors.js';
import type { SourceRow } from '../file/rows.js';
import { findAddresses } from './addresses.js';
import type { Column } from './column-values.js';
import { entriesOf, isSure, kindOf, listedIn, withoutComment, type Kind } from './entries.js';
import { isDottedHeading, isWords } from './titles.js';

export const MAX_COLUMNS = 1000;
export const MAX_NAMES_SHOWN = 20;
const MAX_NAME_SHOWN = 200;
/** Headings under which `jane.li`, `setup.py` and `1.2.3.4` are not what they look like. */
const NOT_NAMES = /(?:user|login|account|owner|author|file|script)[ _.-]?(?:name|id)?$/i;
const NOT_ADDRESSES = /(?:version|firmware|mask)$/i;
const TARGET_HEADING =
  /^(?:target|domain|(?:[a-z_ ]{0,30}[_ ]|src|dst|source|client|remote)?ip(?:[_ ]?addr(?:ess)?)?)$/i;
/** A hash, a number, a time or a mark for nothing, none of which is a heading. */
const PLACEHOLDER = /^(?:[a-f\d]{32,128}|[-?]+|n\/?a|null|none|unknown|(?![tz]+$)[\d\s.,:/TZ+-]+)$/i;

const plainName = (name: string): string => name.trim().replace(/^#/, '').trim().toLowerCase();

export const sameName = (cell: string, name: string): boolean => plainName(cell) === plainName(name);

export const mayHoldNames = (heading: string): boolean => !NOT_NAMES.test(heading.slice(-30));
export const mayHoldAddresses = (heading: string): boolean => !NOT_ADDRESSES.test(heading.slice(-30));

/** What a cell holds, if it starts with a target or holds only targets. */
function kindOfCell(cell: string): Kind {
  const text = withoutComment(cell);
  const first = listedIn(text)?.[0];
  if (first !== undefined) return kindOf(first);
  // As in `8.8.8.8 (scanner)`, but not a whole line of a log.
  const words = text.split(/\s+/, 5);
  return words.length < 5 && kindOf(entriesOf(text)[0] ?? '') && kindOf(words[0] ?? '') === 'address'
    ? 'address'
    : undefined;
}

const filled = ({ cells }: SourceRow): number => cells.filter(Boolean).length;

/** Whether a row names a column of targets, so that its other cells, such as `GeoIP.country`, are headings too. */
const headsTargets = ({ cells }: SourceRow, next: SourceRow | undefined): boolean =>
  cells.length > 1 &&
  cells.some((cell, index) => TARGET_HEADING.test(cell) && kindOfCell(next?.cells[index] ?? '')) &&
  cells.every((cell) => /^(?:[@_a-z][\w .@()-]*)?$/i.test(cell));

/** The fullest row of words above the first target. */
export function findHeader(sample: SourceRow[]): SourceRow | undefined {
  let header: SourceRow | undefined;
  for (const [at, row] of sample.entries()) {
    const { cells, text } = row;
    const isNamed = cells.some(isDottedHeading) || headsTargets(row, sample[at + 1]);
    if (isNamed && findAddresses(text).sure.length === 0) return row;
    if (cells.some(kindOfCell)) break;
    const isHeader =
      cells.every((cell) => isWords(cell) && !PLACEHOLDER.test(cell)) &&
      findAddresses(text).sure.length === 0;
    if (isHeader && (!header || filled(row) >= filled(header))) header = row;
  }
  return header;
}

type Counts = Record<NonNullable<Kind>, number>;

function countKinds(rows: SourceRow[], headings: string[]): Map<number, Counts> {
  const columns = new Map<number, Counts>();
  for (const { cells } of rows) {
    for (const [index, cell] of cells.slice(0, MAX_COLUMNS).entries()) {
      const kind = cell && kindOfCell(cell);
      if (!kind || !(kind === 'address' ? mayHoldAddresses : mayHoldNames)(headings[index] ?? '')) continue;
      const counts = columns.get(index) ?? { address: 0, name: 0, word: 0 };
      counts[kind]++;
      columns.set(index, counts);
    }
  }
  return columns;
}

/**
 * The columns that hold targets, of which there should be one. Addresses and names under a real top-level
 * domain count. Other names count only where there is nothing else, and a stray cell does not.
 */
export function targetColumns(rows: SourceRow[], headings: string[]): number[] {
  const columns = [...countKinds(rows, headings)].sort(([a], [b]) => a - b);
  const holdsAddress = (row: SourceRow): boolean => findAddresses(row.text).sure.length > 0;
  const sure = ({ address, name, word }: Counts): number => address + (name >= word ? name : 0);
  const hasSure = columns.some(([, counts]) => sure(counts) > 0);
  if (!hasSure && rows.some(holdsAddress)) return [];
  const score = (counts: Counts): number => (hasSure ? sure(counts) : counts.name + counts.word);
  const most = Math.max(0, ...columns.map(([, counts]) => score(counts)));
  return columns.filter(([, counts]) => 2 * score(counts) > most).map(([index]) => index);
}

/** Whether rows of text are a table, and not a list or a log that happens to hold commas. */
export function isTable(rows: SourceRow[], header: SourceRow | undefined, columns: number[]): boolean {
  const most = (test: (row: SourceRow) => boolean): boolean => 2 * rows.filter(test).length > rows.length;
  if (columns.length === 0) return false;
  if (header && filled(header) > 1 && rows.some(({ cells }) => cells.length === header.cells.length))
    return true;
  if (!most(({ cells }) => cells.length > 1)) return false;
  const isEven = rows.length > 1 && new Set(rows.map(({ cells }) => cells.length)).size === 1;
  if (columns.length > 1 && !isEven) return false;

  const onlyTargets = rows.every(({ cells }) => cells.every((cell) => !cell || isSure(kindOfCell(cell))));
  if (onlyTargets && rows.some((row) => filled(row) > 1)) {
    const kinds = new Set(rows.flatMap(({ cells }) => cells.filter(Boolean).map(kindOfCell)));
    return kinds.size > 1 && isEven;
  }
  const inProse = (cell: string): boolean => !kindOfCell(cell) && findAddresses(cell).sure.length > 0;
  const inColumn = ({ cells }: SourceRow): boolean => columns.some((index) => kindOfCell(cells[index] ?? ''));
  const elsewhere = rows.filter(
    (row) => inProse(row.cells[0] ?? '') || (!inColumn(row) && row.cells.some(inProse)),
  );
  return elsewhere.length < rows.filter(inColumn).length;
}

/** Whether a table is a batch's own export, whose `input` and results hold targets beside those in `target`. */
export const isResultExport = (headings: string[]): boolean =>
  headings.includes('input') &&
  headings.includes('target') &&
  headings.some((heading) => heading === 'hits' || /\.(?:success|errorCode)$/.test(heading));

/** Whether a table has a column of names that are no domains, such as users' names. */
export const hasOtherNames = (headings: string[]): boolean =>
  headings.length > 1 && !headings.every(mayHoldNames);

/** The value of `column` that chooses just this column: its heading, or its number from 1 if no heading would. */
export function nameOf(index: number, headings: string[]): string {
  const heading = headings[index] ?? '';
  const chooses =
    /\D/.test(heading) &&
    heading.length <= MAX_NAME_SHOWN &&
    heading.isWellFormed() &&
    headings.indexOf(heading) === headings.lastIndexOf(heading);
  return chooses ? heading : String(index + 1);
}

export const nameWithPath = ({ index, path }: Column, headings: string[]): string =>
  nameOf(index, headings) + (path === undefined ? '' : `.${path.toWellFormed()}`);

const quoteRow = (row: SourceRow | undefined): string =>
  row ? ` Line ${row.line} is ${quote(row.text)}.` : '';

export function ambiguousColumn(columns: number[], headings: string[], row: SourceRow | undefined): Refusal {
  const names = columns.slice(0, MAX_NAMES_SHOWN).map((index) => nameOf(index, headings));
  const mend = 'Choose one with ?column=, or take every address with ?extract=true.';
  const message = `Several columns hold targets: ${names.map(quote).join(', ')}.${quoteRow(row)} ${mend}`;
  return new Refusal('invalid', 'ambiguous_column', message, { details: { columns: names } });
}

/** `others` are the columns that hold more, the fullest first. */
export function bystanderColumn(
  guessed: { name: string; count: number },
  others: { names: string[]; count: number },
): Refusal {
  const [count, otherCount] = [guessed.count, others.count].map((each) => each.toLocaleString('en'));
  const message =
    `The column ${quote(guessed.name)} holds ${count} distinct ${guessed.count === 1 ? 'target' : 'targets'}, and the rest of the file holds ${otherCount} more, in ${others.names.map(quote).join(', ')}. ` +
    'Choose a column with ?column=, or take every address with ?extract=true.';
  return new Refusal('invalid', 'bystander_column', message, {
    details: { columns: [...others.names, guessed.name] },
  });
}

export function unknownColumn(name: string, row: SourceRow | undefined): Refusal {
  const mend = "Give its header, its number from 1, or a JSON field's name with dots for nesting.";
  return new Refusal(
    'invalid',
    'unknown_column',
    `The file has no column ${quote(name)}.${quoteRow(row)} ${mend}`,
  );
}
