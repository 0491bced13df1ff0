import type { RecordLayout } from '../layout.js';
import { entryOf, type EntryPaths, firstOf } from '../record-entry.js';

/** Traefik overwrites `ClientHost` with X-Forwarded-For, so it is the subject only where `ClientAddr` is dropped. */
const PATHS: EntryPaths = {
  subject: ['ClientAddr', 'ClientHost'],
  time: ['StartUTC', 'StartLocal', 'time'],
  forwarded: ['request_X-Forwarded-For', 'ClientHost'],
};
const MARKS = ['DownstreamStatus', 'RouterName', 'entryPointName'];

/** Traefik's access log with `format: json`. */
export const traefikJson: RecordLayout = {
  name: 'traefik-json',
  readRecord: (field) =>
    firstOf(field, PATHS.subject) && firstOf(field, MARKS) ? entryOf(field, PATHS) : undefined,
};
