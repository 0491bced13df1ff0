import type { SourceRow } from '../file/rows.js';
import { JsonCells, type Column } from './column-values.js';
import { findHeader, sameName, unknownColumn } from './columns.js';
import { isComment } from './entries.js';
import { sampleOf } from './sample.js';
import type { Source } from './source.js';

const HEADER_WITHIN_ROWS = 100;
const MAX_DOTS_IN_HEADING = 32;
const NUMBER = /^[1-9]\d{0,3}$/;

/** The columns that are read, and the row that names them. */
export interface Choice {
  columns: Column[];
  header: SourceRow | undefined;
}

function headedIndex(name: string, headings: string[]): number {
  const exact = headings.indexOf(name);
  return exact >= 0 ? exact : headings.findIndex((heading) => sameName(heading, name));
}

/** The ways to read `name` as a column and a path into its JSON. A heading may have dots of its own. */
function pathsInto(name: string, headings: string[]): Column[] {
  return [...name.matchAll(/\./g)].slice(0, MAX_DOTS_IN_HEADING).flatMap(({ index: dot }) => {
    const start = name.slice(0, dot);
    const index = NUMBER.test(start) ? Number(start) - 1 : start ? headedIndex(start, headings) : -1;
    return index < 0 ? [] : [{ index, path: name.slice(dot + 1) }];
  });
}

/** The row that has the most of the names. Among equals, it is the row that a guess would take as the header. */
function headerWith(names: string[], sample: SourceRow[]): SourceRow | undefined {
  const words = names.filter((name) => !/^\d+(?:\.|$)/.test(name));
  const score = (row: SourceRow | undefined): number =>
    words.filter((name) => row && (headedIndex(name, row.cells) >= 0 || pathsInto(name, row.cells)[0]))
      .length;
  let best = findHeader(sample.filter(({ text }) => !isComment(text)));
  let bestScore = score(best);
  for (const row of sample.slice(0, HEADER_WITHIN_ROWS)) {
    if (bestScore === words.length) break;
    if (score(row) > bestScore) [best, bestScore] = [row, score(row)];
  }
  return best;
}

async function columnNamed(source: Source, name: string, headings: string[]): Promise<Column | undefined> {
  const numbered = NUMBER.test(name) ? { index: Number(name) - 1 } : undefined;
  if (numbered && !source.fields) return numbered;
  const json = new JsonCells();
  // A field of JSON may first show far down the file.
  for await (const rows of source.rows()) {
    const index = headedIndex(name, headings);
    if (index >= 0) return { index };
    const paths = pathsInto(name, headings);
    const inner = paths.find((column) => rows.some(({ cells }) => json.valueOf(cells, column)));
    if (inner ?? (paths.length === 0 && !source.fields)) return inner;
  }
  return numbered;
}

/** Finds the columns that the user named, or refuses the first name that the file lacks. */
export async function namedColumns(source: Source, names: string[]): Promise<Choice> {
  const sample = await sampleOf(source.rows(), () => true);
  const header = source.fields ? undefined : headerWith(names, sample);
  const columns: Column[] = [];
  for (const name of names) {
    const column = await columnNamed(source, name, source.fields ?? header?.cells ?? []);
    if (!column)
      throw unknownColumn(name, header ?? sample.find(({ text }) => !isComment(text)) ?? sample[0]);
    const isSame = ({ index, path }: Column): boolean =>
      index === column.index && path?.toLowerCase() === column.path?.toLowerCase();
    if (!columns.some(isSame)) columns.push(column);
  }
  return { columns, header };
}
