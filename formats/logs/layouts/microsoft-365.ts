import type { RecordLayout } from '../layout.js';
import { entryOf, type EntryPaths } from '../record-entry.js';

const pathsUnder = (under: string): EntryPaths => ({
  subject: ['ClientIP', 'ClientIPAddress', 'ActorIpAddress'].map((name) => under + name),
  time: [`${under}CreationTime`, 'CreationDate'],
  utc: true,
});
const [BARE, IN_CELL] = [pathsUnder(''), pathsUnder('AuditData.')];

/** Microsoft 365's unified audit log. An export holds each record as JSON in its `AuditData` cell. */
export const microsoft365: RecordLayout = {
  name: 'microsoft-365',
  readRecord(field) {
    if (field('AuditData.Operation')) return entryOf(field, IN_CELL);
    return field('CreationTime') && field('RecordType') ? entryOf(field, BARE) : undefined;
  },
};
