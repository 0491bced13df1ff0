import { rowSplitter, type Row } from './rows.js';
import { openText, type TextFile } from './text.js';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 32 * 1024;
const HEADER_WITHIN_ROWS = 100;
/** Excel's way to name the delimiter. */
const SEP_LINE = /^"?sep=([^\n"])/i;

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
function layoutOf(sample: string, isHeader: TableOptions['isHeader']): Omit<Table, 'rows'> {
  const declared = SEP_LINE.exec(sample)?.[1];
  let best: Omit<Table, 'rows'> = { delimiter: declared ?? ',', header: undefined };
  let bestScore = 0;
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const rows = rowSplitter(delimiter)(sample, true).slice(0, HEADER_WITHIN_ROWS);
    const header = rows.find(({ cells }) => isHeader?.(cells));
    const score = regularity(rows) + (header?.cells.length ?? 0) * HEADER_WITHIN_ROWS;
    if (score > bestScore) [best, bestScore] = [{ delimiter, header }, score];
  }
  return best;
}

/** A CSV file or a plain list as people save it. Neither opening nor reading it holds up other work. */
export async function openTable(bytes: Uint8Array, { charset, isHeader }: TableOptions = {}): Promise<Table> {
  const file = await openText(bytes, charset);
  const sample = await sampleOf(file);
  const { delimiter, header } = layoutOf(sample, isHeader);
  const above = header?.line ?? (SEP_LINE.test(sample) ? 1 : 0);
  const wanted = ({ line }: Row): boolean => line > above;
  return {
    delimiter,
    header,
    async *rows() {
      const split = rowSplitter(delimiter);
      for await (const piece of file()) yield split(piece).filter(wanted);
      yield split('', true).filter(wanted);
    },
  };
}
