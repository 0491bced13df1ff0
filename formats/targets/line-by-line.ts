import type { RejectedLine } from '../../domain/batch/read-as.js';
import { LogReader } from '../logs/reader.js';
import { LogTally } from '../logs/tally.js';
import { listReader, textReader } from './lines.js';
import { columnsOf, type TargetFileOptions } from './options.js';
import { TargetList } from './target-list.js';

export interface LineTarget {
  input: string;
  target: string;
  hits: number;
  /** In seconds, if the line has a time. */
  time: number | undefined;
}

/**
 * Reads a text that has no end, so nothing is guessed from a sample: a line in a known layout gives its subject, and
 * any other line is read as a line of a list.
 */
export function createLineReader(
  options: TargetFileOptions,
): (text: string) => { targets: LineTarget[]; rejected: RejectedLine[] } {
  const reader = new LogReader();
  const byColumn = columnsOf(options).length > 0;
  let line = 0;
  return (text) => {
    // Trimming also takes off a byte order mark.
    const item = { line: ++line, text: text.trim() };
    if (item.text === '') return { targets: [], rejected: [] };
    const list = new TargetList({ format: 'log', encoding: 'utf-8' }, options);
    const event = reader.readLine(item.text);
    const isLog = event.reading !== undefined || event.wrapped || event.record !== undefined;
    if (options.extract && !byColumn) textReader(list, true)(item);
    else if (isLog || byColumn) new LogTally(list, reader, options).add(item, event);
    else listReader(list, 'list')(item);
    const targets = [...list.inputs].map(([target, input]) => ({
      input: input ?? target,
      target,
      hits: list.tallies.get(target)?.hits ?? 1,
      time: list.tallies.get(target)?.first,
    }));
    return { targets, rejected: list.rejected };
  };
}
