import { headOf } from '../file/bytes.js';
import type { SourceRow } from '../file/rows.js';
import type { Text } from '../file/text.js';
import type { TargetFileOptions } from './options.js';
import type { Source } from './source.js';
import { readTargets } from './target-file.js';
import type { TargetList } from './target-list.js';

const PIECE_LENGTH = 64 * 1024;

/** The new cells of a row that holds these targets. */
export type CellsFor = (targets: string[]) => unknown[];

/** A user's file, ready to be written out again with more columns. */
export interface Appendable {
  /** If not, the output does not name the new columns. */
  hasHeader: boolean;
  write(names: string[], cellsFor: CellsFor): Generator<string>;
}

/** A file whose targets have been read, with the line on which the row or record of each starts. */
export interface Located {
  source: Source;
  list: TargetList;
  targets: Map<number, string[]>;
}

export async function locateTargets(source: Source, options: TargetFileOptions): Promise<Located> {
  const targets = new Map<number, string[]>();
  function onTarget(line: number, target: string): void {
    if (!targets.get(line)?.push(target)) targets.set(line, [target]);
  }
  return { source, targets, list: await readTargets(source, { ...options, onTarget }) };
}

export async function allRows(source: Source): Promise<SourceRow[]> {
  const rows: SourceRow[] = [];
  for await (const piece of source.rows()) for (const row of piece) rows.push(row);
  return rows;
}

export function newlineOf({ bytes, decoder }: Text): string {
  return new TextDecoder(decoder).decode(headOf(bytes)).includes('\r\n') ? '\r\n' : '\n';
}

/** Joins short parts into pieces that are worth a write, with `end` after each part. */
export function* inPieces(parts: Iterable<string>, end = '', start = ''): Generator<string> {
  let piece = start;
  for (const part of parts) {
    piece += part + end;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}
