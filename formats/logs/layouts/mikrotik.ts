import type { LineLayout } from '../layout.js';
import { ADDRESS, firstSubject, pattern } from '../patterns.js';

/** RouterOS's own file starts a line with the time, which has no date on the same day, and then with the topics. */
const PREFIX =
  /^ ?(?:((?:[A-Za-z]{3}\/\d\d(?:\/\d{4})?|(?:\d{4}-)?\d\d-\d\d) \d\d:\d\d:\d\d) |\d\d:\d\d:\d\d )?(?:[a-z\d-]+(?:,[a-z\d-]+){1,5} )?/;
const FORMS = [
  pattern`^(?:login failure for user .*|user .* logged (?:in|out)) from ${ADDRESS} via [\w-]{1,20}$`,
  // A rule's prefix and its chain come first. A second pair of addresses, after NAT, is not the packet's.
  pattern`^(?!login failure |user )(?:[^"]{0,80}: )?in:.{1,300}? proto \w+(?: \([^()]{0,40}\))?, \[?${ADDRESS}\]?(?::\d+)?->.{1,300}, len \d+$`,
];

export const mikrotik: LineLayout = {
  name: 'mikrotik',
  read(line) {
    const [prefix = '', time] = PREFIX.exec(line) ?? [];
    const entry = firstSubject(line.slice(prefix.length), FORMS);
    return entry && { ...entry, time };
  },
};
