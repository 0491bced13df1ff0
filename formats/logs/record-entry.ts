import type { Entry, FieldReader } from './layout.js';

/** What programs write where they have no address. */
const NO_ADDRESS = new Set(['-', '<null>', 'null', 'LOCAL', '0.0.0.0', '::']);
const ENDS_WITHOUT_ZONE = /(?:[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?| [AP]M)$/;

/** Where a layout's records keep each part of an entry. Of several paths, the first that has a value counts. */
export interface EntryPaths {
  subject: readonly string[];
  time: readonly string[];
  forwarded?: readonly string[];
  /** Whether a time without a zone is in UTC. */
  utc?: boolean;
}

export function firstOf(field: FieldReader, paths: readonly string[]): string | undefined {
  for (const path of paths) {
    const text = field(path);
    if (text !== undefined) return text;
  }
  return undefined;
}

/** Reads a record that its layout has recognised. */
export function entryOf(field: FieldReader, paths: EntryPaths): Entry | 'skip' {
  for (const column of paths.subject) {
    const subject = field(column);
    if (subject === undefined || NO_ADDRESS.has(subject)) continue;
    const written = firstOf(field, paths.time);
    const time = paths.utc && written && ENDS_WITHOUT_ZONE.test(written) ? `${written}Z` : written;
    return { subject, column, time, forwarded: paths.forwarded && firstOf(field, paths.forwarded) };
  }
  return 'skip';
}
