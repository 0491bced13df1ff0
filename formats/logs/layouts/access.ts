import { closingQuote } from '../key-value.js';
import type { Header, LineLayout } from '../layout.js';
import { lastHop } from '../proxies.js';

/** The user's name comes before the time and may hold spaces, but Basic authentication allows it no colon. */
const TIME =
  / \[(\d\d?\/\w{3}\/\d{4}[: ]\d\d:\d\d:\d\d[^\]]{0,14}|\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d[^\]]{0,16})\]/;
const USUAL_START = new RegExp(
  String.raw`^(?:\d{1,3}\.[\d.]+|[23][\da-f]{3}:[\da-f:]+) - [\w-]+${TIME.source}`,
);
const ADDRESS = /^(?:\d{1,3}(?:\.\d{1,3}){3}|\[?[\da-f]{0,4}:[\da-f]{0,4}:[\da-f:.%\w\]]*?)(:\d{1,5})?$/i;
/** The header in place of the client, as `%{X-Forwarded-For}i` gives it. */
const HOPS = /^(?:[^\s,]{1,260} )?((?:[^\s,]{1,64}, ?){1,32})(?=[^\s,])/;
const LABEL = /(?:xff|forwarded[_-]?for|fwd[_-]?for)[=:] ?$/i;
/** The request, the referrer and the agent are the quoted fields of the combined format. */
const COMBINED_QUOTES = 3;
const MAX_QUOTES = 20;

/** Which word is the client. The other one is a virtual host, and a visitor may send any address as that. */
function clientAt(words: string[], header: Header): number | undefined {
  const [first = '', second = ''] = words;
  const [one, other] = [ADDRESS.exec(first), ADDRESS.test(second)];
  if (second === '-' && first !== '-') return 0;
  if (one && other)
    return words.length <= 3 ? 0 : one[1] && !first.includes('::') ? 1 : (header.clientAt ?? 1);
  if (other && words[2] === '-') return (header.clientAt = 1);
  if (one && words.length >= 3 && words.slice(2, 4).includes('-')) return (header.clientAt ??= 0);
  if (words.length === 3 && one) return 0;
  return words[2] === '-' && words.length === 4 && /:\d+$/.test(first) ? 1 : undefined;
}

/** X-Forwarded-For is the quoted field with that label, or else the first behind the agent that ends in an address. */
function forwardedIn(text: string, from: number): string | undefined {
  let found: string | undefined;
  for (let quotes = 1, end = from; quotes <= MAX_QUOTES; quotes++) {
    const [previous, start] = [end, text.indexOf('"', end + 1)];
    end = start < 0 ? -1 : closingQuote(text, start);
    if (end < 0) break;
    if (quotes <= COMBINED_QUOTES) continue;
    const value = text.slice(start + 1, end);
    const before = text.slice(Math.max(previous + 1, start - 20), start);
    if (LABEL.test(before)) return value;
    const isNext = quotes === COMBINED_QUOTES + 1;
    if (isNext && value === '-' && end === text.length - 1) break;
    // With a port or another label, an address further behind is the upstream server's.
    if (!before.endsWith('=') && (isNext || !/\.\d+:\d+$/.test(value.slice(-12))) && lastHop(value))
      found ??= value;
  }
  return found;
}

/** The common and combined formats of nginx, Apache, lighttpd and Traefik, with a host in front or fields behind. */
export const access: LineLayout = {
  name: 'access',
  readUsual(line) {
    const start = USUAL_START.exec(line);
    if (!start) return undefined;
    const forwarded = forwardedIn(line, start[0].length - 1);
    return { subject: line.slice(0, line.indexOf(' ')), time: start[1], forwarded };
  },
  read(text, header) {
    const time = TIME.exec(text);
    if (!time) return undefined;
    const head = text.slice(0, time.index);
    const hops = head.includes(',') ? HOPS.exec(head) : null;
    const words = head.slice(hops?.[0].length).split(' ', 5);
    const subject = words[clientAt(words, header) ?? -1];
    if (subject === undefined) return undefined;
    if (subject === 'unix:') return 'skip';
    return { subject, time: time[1], forwarded: hops?.[1] ?? forwardedIn(text, time.index) };
  },
};
