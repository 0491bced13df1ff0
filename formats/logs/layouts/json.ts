import type { RecordLayout } from '../layout.js';
import { entryOf, type EntryPaths, firstOf } from '../record-entry.js';

/** Names for the connecting address come first, because programs often fill a "client" field from a header. */
const PATHS: EntryPaths = {
  subject: [
    ...['remote_addr', 'remote_ip', 'remote_address', 'remoteAddr', 'remoteIp', 'remoteAddress'],
    ...['httpRequest.remoteIp', 'req.remoteAddress', 'request.remote_ip', 'request.remote_addr'],
    ...['downstream_remote_address', 'src_ip', 'srcIp', 'source_ip', 'sourceIp', 'source.ip'],
    ...['client_ip', 'clientIp', 'client_addr', 'client.ip', 'httpRequest.clientIp', 'network.client.ip'],
  ],
  time: [
    ...['@timestamp', 'timestamp', 'time_iso8601', 'time_local', 'datetime', 'time', 'ts'],
    ...['start_time', 'event_time', 'eventTime', 'date', 'msec'],
  ],
  forwarded: [
    ...[
      'http_x_forwarded_for',
      'x_forwarded_for',
      'x-forwarded-for',
      'xForwardedFor',
      'forwarded_for',
      'xff',
    ],
    ...['headers.x-forwarded-for', 'req.headers.x-forwarded-for', 'request.headers.x-forwarded-for'],
  ],
};

/** Any JSON that has a usual name for the client. A bare `ip` is not one: that is a list, and is read as a table. */
export const json: RecordLayout = {
  name: 'json',
  jsonOnly: true,
  readRecord: (field) => (firstOf(field, PATHS.subject) ? entryOf(field, PATHS) : undefined),
};
