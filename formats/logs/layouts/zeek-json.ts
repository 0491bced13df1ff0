import type { FieldReader, RecordLayout } from '../layout.js';
import { entryOf, firstOf } from '../record-entry.js';

const ORIGINATOR = ['id.orig_h', 'id_orig_h'];
/** These fields mark stats.log, capture_loss.log and x509.log, which are about no connection. */
const WITHOUT_SUBJECT = ['pkts_proc', 'percent_lost', 'certificate.serial'];
/** http.log lists a request's proxy headers as `NAME -> value`. */
const FORWARDED_FOR = /(?:^|, )X-FORWARDED-FOR -> (.*?)(?:, [A-Z-]+ -> |$)/s;

function subjectPaths(field: FieldReader): string[] | undefined {
  if (firstOf(field, ORIGINATOR)) return ORIGINATOR;
  // dhcp.log, notice.log and older versions of files.log have names of their own for the originator.
  if (field('uids')) return ['client_addr', 'assigned_addr'];
  if (field('note') && field('actions')) return ['src'];
  if (field('fuid')) return [field('is_orig') === 'true' ? 'tx_hosts' : 'rx_hosts'];
  return firstOf(field, WITHOUT_SUBJECT) ? [] : undefined;
}

/** Zeek's logs as JSON. The subject is the connection's originator. */
export const zeekJson: RecordLayout = {
  name: 'zeek-json',
  readRecord(field) {
    const subject = field('ts') ? subjectPaths(field) : undefined;
    if (!subject) return undefined;
    const entry = entryOf(field, { subject, time: ['ts'] });
    if (entry !== 'skip') entry.forwarded = FORWARDED_FOR.exec(field('proxied') ?? '')?.[1];
    return entry;
  },
};
