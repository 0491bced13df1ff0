import type { RecordLayout } from '../layout.js';
import { entryOf, type EntryPaths, firstOf } from '../record-entry.js';

const GRAPH: EntryPaths = { subject: ['ipAddress'], time: ['createdDateTime'], utc: true };
const GRAPH_MARKS = ['conditionalAccessStatus', 'clientAppUsed', 'resourceDisplayName', 'isInteractive'];
/** The outer `time` is when Azure Monitor got the record, which can be minutes after the sign-in. */
const DIAGNOSTIC: EntryPaths = {
  subject: ['properties.ipAddress', 'callerIpAddress'],
  time: ['properties.createdDateTime', 'time'],
  utc: true,
};
const PORTAL_CSV: EntryPaths = { subject: ['IP address'], time: ['Date (UTC)'], utc: true };

/** Microsoft Entra ID's sign-ins, from Graph, the portal or diagnostic settings. */
export const entra: RecordLayout = {
  name: 'entra',
  readRecord(field) {
    if (field('createdDateTime') && firstOf(field, GRAPH_MARKS)) return entryOf(field, GRAPH);
    if (field('tenantId') && field('operationName') && field('category')) return entryOf(field, DIAGNOSTIC);
    if (field('Date (UTC)') && field('Request ID') && field('Correlation ID'))
      return entryOf(field, PORTAL_CSV);
    return undefined;
  },
};
