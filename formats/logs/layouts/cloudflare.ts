import type { RecordLayout } from '../layout.js';
import { entryOf, type EntryPaths, firstOf } from '../record-entry.js';

const PATHS: EntryPaths = {
  subject: ['ClientIP'],
  time: ['EdgeStartTimestamp', 'Datetime', 'EdgeEndTimestamp'],
  forwarded: ['RequestHeaders.x-forwarded-for'],
  utc: true,
};
/** The owner chooses a Logpush job's fields, so no single one is always there. */
const EDGE_MARKS = ['RayID', 'rayName', 'EdgeStartTimestamp', 'EdgeResponseStatus', 'ClientASNDescription'];
const CLIENT_MARKS = ['ClientIP', 'ClientRequestHost', 'clientRequestHTTPHost', 'ClientRequestMethod'];

/** Cloudflare's HTTP requests and firewall events, from Logpush or the dashboard. */
export const cloudflare: RecordLayout = {
  name: 'cloudflare',
  readRecord: (field) =>
    firstOf(field, CLIENT_MARKS) && firstOf(field, EDGE_MARKS) ? entryOf(field, PATHS) : undefined,
};
