import type { FieldReader, RecordLayout } from '../layout.js';
import { entryOf } from '../record-entry.js';

const SERVER_PORTS = new Set(['21', '22', '25', '53', '80', '443', '445', '8080']);
const FIRST_CLIENT_PORT = 1024;
const FORWARDED = ['http.xff', 'alert.xff', 'xff'];

/**
 * Alerts, files and older DNS answers name the sender of one packet, which may be the server. Where the event does not
 * give its direction, the ports tell it, but only once a protocol was spoken, since a scanner can send from port 53.
 */
function isReply(field: FieldReader, type: string): boolean {
  const direction = field('direction');
  if (direction) return direction === 'to_client';
  if (type === 'flow' || !SERVER_PORTS.has(field('src_port') ?? '')) return false;
  const spoken = (field('app_proto') ?? 'failed') !== 'failed' || field('dns.type') === 'answer';
  return spoken && Number(field('dest_port')) >= FIRST_CLIENT_PORT;
}

/** Suricata's EVE log. The subject is the side that opened the flow. */
export const suricata: RecordLayout = {
  name: 'suricata',
  readRecord(field) {
    const type = field('event_type');
    if (!type || !field('timestamp')) return undefined;
    if (type === 'stats' && field('stats.uptime')) return 'skip';
    if (!field('flow_id') && !(field('proto') && field('dest_ip'))) return undefined;
    const subject = ['flow.src_ip', isReply(field, type) ? 'dest_ip' : 'src_ip'];
    return entryOf(field, { subject, time: ['timestamp'], forwarded: FORWARDED });
  },
};
