import { rowSplitter, type Row, type SourceRow } from './rows.js';
import { openText, type TextFile } from './text.js';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 32 * 1024;
const HEADER_WITHIN_ROWS = 100;
/** Excel's way to name the delimiter. */
const SEP_LINE = /^"?sep=([^\n"])[",;\t ]*\n/i;

export interface Table {
  delimiter: string;
  /** The first row that `isHeader` accepts. */
  header: Row | undefined;
  /** Reads the rows below the header, or all if there is none, a few thousand at a time. May be called again. */
  rows(): AsyncGenerator<Row[]>;
}

export interface TableOptions {
  charset?: string | undefined;
  isHeader?: (cells: string[]) => boolean;
}

interface LayoutOptions {
  isHeader?: TableOptions['isHeader'] | undefined;
  /** Comments have no say in the delimiter. */
  isComment?: (line: string) => boolean;
}

async function sampleOf(file: TextFile): Promise<string> {
  let sample = '';
  for await (const piece of file()) {
    sample += piece;
    if (sample.length >= SAMPLE_LENGTH) break;
  }
  return sample;
}

/** How many rows share the most common number of cells, rows of one cell aside. */
function regularity(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) {
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  return Math.max(0, ...counts.values());
}

/** The delimiter under which a header shows, or else the one that splits the rows most evenly. */
function layoutOf(sample: string, { isHeader, isComment }: LayoutOptions): Omit<Table, 'rows'> {
  const declared = SEP_LINE.exec(sample)?.[1];
  let best: Omit<Table, 'rows'> = { delimiter: declared ?? ',', header: undefined };
  let bestScore = 0;
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const rows = rowSplitter(delimiter, isComment)(sample, true);
    const header = rows.slice(0, HEADER_WITHIN_ROWS).find(({ cells }) => isHeader?.(cells));
    const data = rows.filter(({ text }) => !isComment?.(text.replace(/^;+(?=\S)/, '')));
    const score =
      regularity(data.slice(0, HEADER_WITHIN_ROWS)) + (header?.cells.length ?? 0) * HEADER_WITHIN_ROWS;
    if (score > bestScore) [best, bestScore] = [{ delimiter, header }, score];
  }
  return best;
}

/** How a text parts its cells. `declared` tells whether its first line only names the delimiter. */
export async function findLayout(
  file: TextFile,
  options: LayoutOptions,
): Promise<Omit<Table, 'rows'> & { declared: boolean }> {
  const sample = await sampleOf(file);
  return { ...layoutOf(sample, options), declared: SEP_LINE.test(sample) };
}

/** A CSV file or a plain list as people save it. Neither opening nor reading it holds up other work. */
export async function openTable(bytes: Uint8Array, { charset, isHeader }: TableOptions = {}): Promise<Table> {
  const file = await openText(bytes, charset);
  const { delimiter, header, declared } = await findLayout(file, { isHeader });
  const above = header?.line ?? (declared ? 1 : 0);
  const wanted = (rows: SourceRow[]): Row[] =>
    rows.filter(({ line }) => line > above).map(({ text, ...row }) => row);
  return {
    delimiter,
    header,
    async *rows() {
      const split = rowSplitter(delimiter);
      for await (const piece of file()) yield wanted(split(piece));
      yield wanted(split('', true));
    },
  };
}
