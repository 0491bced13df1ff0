import type { LineLayout } from '../layout.js';

const START = /^(?:(\d{4}\/\d\d\/\d\d \d\d:\d\d:\d\d) )?\[[a-z]{4,6}\] \d+#\d+: /;
const CLIENT = /, (?:udp )?client: ([^\s,]{1,64}), server: /g;
/** nginx cuts a line at 2 KiB, so a long path can push the true client out and leave one that it imitates. */
const CUT_BYTES = 2040;

/**
 * nginx escapes nothing in this log, and a visitor writes text on both sides of the client: the path before it, and
 * the request and the referrer after it. So a line that names two clients cannot be settled.
 */
export const nginxError: LineLayout = {
  name: 'nginx-error',
  read(text) {
    const start = START.exec(text);
    if (!start) return undefined;
    const [subject, rival] = new Set(Array.from(text.matchAll(CLIENT), ([, client]) => client));
    // Only a line about a connection has the connection's number.
    if (text[start[0].length] !== '*') return 'skip';
    const isCut = Buffer.byteLength(text) >= CUT_BYTES && text.slice(0, text.search(CLIENT)).includes('"');
    return subject === undefined || rival !== undefined || isCut ? undefined : { subject, time: start[1] };
  },
};
