import { counted } from '../words.js';
import type { ReadAs } from './read-as.js';

/** What the reader of an upload left out and assumed, as sentences for the command and the console. */
export function notesOn({ skippedLines, timeColumn, timezone, yearAssumed }: ReadAs): string[] {
  return [
    skippedLines > 0 && `Skipped ${counted(skippedLines, 'line')} without a target.`,
    timeColumn !== null && `The times are from the column “${timeColumn}”.`,
    timezone !== null && `Times without a zone were read in ${timezone}.`,
    yearAssumed && 'Times without a year were read as the latest that is not in the future.',
  ].filter((note) => note !== false);
}
