import { nextTurn } from '../../domain/next-turn.js';
import type { Line } from '../file/text.js';
import type { TargetList } from './target-list.js';

export const SAMPLE_ROWS = 1000;
const SAMPLE_LENGTH = 128 * 1024;
const SAMPLE_TEXT_LENGTH = 2048;

/** The first words of a long text tell as much about its kind as all of them. */
export const shortened = (text: string): string =>
  text.length > SAMPLE_TEXT_LENGTH
    ? text.slice(0, SAMPLE_TEXT_LENGTH).replace(/[\s,;|][^\s,;|]*$/, '')
    : text;

/** The first rows that `keep` accepts, from which a reader guesses how to read the rest. */
export async function sampleOf<T extends Line>(
  pieces: AsyncIterable<T[]>,
  keep: (row: T) => boolean,
): Promise<T[]> {
  const sample: T[] = [];
  let length = 0;
  for await (const rows of pieces) {
    for (const row of rows) {
      if (!keep(row)) continue;
      length += row.text.length;
      if (sample.push({ ...row, text: shortened(row.text) }) >= SAMPLE_ROWS || length > SAMPLE_LENGTH)
        return sample;
    }
  }
  return sample;
}

/** Reads every row into a list, and lets other work run meanwhile. */
export async function readAll<T extends Line>(
  list: TargetList,
  pieces: AsyncIterable<T[]>,
  read: (row: T) => void,
): Promise<void> {
  for await (const rows of pieces) {
    list.firstLine ??= rows[0];
    let length = 0;
    for (const row of rows) {
      read(row);
      // A piece of a workbook can stand for far more text than it holds.
      if ((length += row.text.length) < SAMPLE_LENGTH) continue;
      length = 0;
      await nextTurn();
    }
  }
}
