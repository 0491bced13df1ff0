import type { RecordLayout } from '../layout.js';
import { entryOf, type EntryPaths, firstOf } from '../record-entry.js';

/** A trail has the event itself, `lookup-events` has it as a string, and EventBridge has it as its detail. */
const FORMS: (EntryPaths & { marks: string[] })[] = [
  ...['CloudTrailEvent.', '', 'detail.'].map((under) => ({
    subject: [`${under}sourceIPAddress`],
    time: [`${under}eventTime`],
    marks: [`${under}awsRegion`, `${under}eventSource`],
    utc: true,
  })),
  { subject: ['Source IP address'], time: ['Event time'], marks: ['Event source'], utc: true },
];
/** CloudTrail never resolves a caller's address, so any host name here is a service of AWS. */
const AWS_ITSELF = /^AWS Internal|\.[a-z]+$/;

/** AWS CloudTrail's events, as JSON or as the console's CSV. */
export const cloudtrail: RecordLayout = {
  name: 'cloudtrail',
  readRecord(field) {
    const form = FORMS.find(({ time, marks }) => firstOf(field, time) && firstOf(field, marks));
    if (!form) return undefined;
    const entry = entryOf(field, form);
    return entry !== 'skip' && AWS_ITSELF.test(entry.subject) ? 'skip' : entry;
  },
};
