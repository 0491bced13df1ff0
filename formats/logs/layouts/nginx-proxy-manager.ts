import type { LineLayout } from '../layout.js';

/** The client follows the quoted path, in which nginx escapes any quote. A stream's line has no path. */
const LINE =
  /^\[(\d\d\/\w{3}\/\d{4}:[^\]]{8,20})\] (?:[^"]*"[^"]*" \[Client ([^\s\]]+)\]|\[Client ([^\s\]]+?)(?::\d+\] (?:TCP|UDP)|\]))/;

export const nginxProxyManager: LineLayout = {
  name: 'nginx-proxy-manager',
  read(text) {
    const [, time, client, ofStream] = LINE.exec(text) ?? [];
    const subject = client ?? ofStream;
    return subject === undefined ? undefined : { subject, time };
  },
};
