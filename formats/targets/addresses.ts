import { isIPv4, isIPv6 } from 'node:net';
import { refang } from '../../domain/lookup/target.js';

const IPV4 = /(?<![\d%]|\d\.)\d{1,3}(?:\.\d{1,3}){3}(?!\d)/g;
const IPV6 = /(?<![a-z\d])(?:[a-f\d]{0,4}:){2,40}(?:\d{1,3}(?:\.\d{1,3}){3}|[a-f\d]{0,4})(?![a-z\d])/gi;
const MAY_HOLD_IPV6 = /::|(?::[a-f\d]{1,4}){7}/i;
/** No MAC address, key fingerprint or name in C++ starts like this. */
const IPV6_START = /^(?:[a-f\d]{4}:|::(?:\d|ffff:)|64:ff9b:|0:0:)/i;
/** Colour codes, and the escapes of JSON and of URLs, which would run into the address after them. */
// eslint-disable-next-line no-control-regex
const ESCAPES = /\x1b\[[\d;]{0,20}m|\\[nrt]|%(?:2[02c]|3[ad])/gi;
const CONTEXT = 48;

const AFTER_VERSION_WORD =
  /(?:(?<![a-z])v|(?:version|(?<![a-z])(?:ver\.?|rv|build|release|firmware|kernel))["']?\s?[:=]?\s?["']?|\w==)$/i;
/** As in `Chrome/120.0.0.0` and `libfoo-1.2.3.4`, but not in a URL's path. */
const AFTER_PRODUCT = /(?:(?:^|[\s"'(;,[])[a-z][\w.-]*\/|[a-z]-?)$/i;
/** The numbers go on as a version, an object identifier or a host's name. */
const GOES_ON = /^(?:[a-z]|-[a-z\d]|\.\d(?!\d)|\.[\w-]+\.[a-z\d])/i;
const RANGE_END = /^ ?[-–] ?\d{1,3}(?:\.\d{1,3}){3}(?!\d)|^-\d{1,3}(?![\w.])/;
const PREFIX = /^\/(?:255(?:\.\d{1,3}){3}|\d{1,3})(?![\w/])/;

export interface Found {
  /** Addresses and ranges, in the order of the text. */
  sure: string[];
  /** What has the shape of an address, and is more likely a version or a part of a name. */
  doubtful: string[];
}

interface Span {
  start: number;
  end: number;
}

/** A number after a slash is a port in some firewalls' logs, and a path in a URL. */
function prefixOf(before: string, after: string, bits: number): string {
  const [prefix = ''] = PREFIX.exec(after) ?? [];
  return before.endsWith('//') || Number(prefix.slice(1)) > bits ? '' : prefix;
}

function ipv6Spans(text: string, doubtful: string[]): Span[] {
  const spans: Span[] = [];
  for (const { 0: match, index } of MAY_HOLD_IPV6.test(text) ? text.matchAll(IPV6) : []) {
    const candidate = match.replace(/^:(?!:)/, '');
    if (!IPV6_START.test(candidate)) continue;
    const address = [candidate, candidate.replace(/:\d*$/, '')].find((each) => isIPv6(each));
    const start = index + match.length - candidate.length;
    const end = start + (address?.length ?? 0);
    if (address) spans.push({ start, end: end + prefixOf('', text.slice(end, end + CONTEXT), 128).length });
    else if (candidate.includes('::')) doubtful.push(candidate);
  }
  return spans;
}

/** The IP addresses in any text, such as a line of a log. Versions, times and MAC addresses are not among them. */
export function findAddresses(source: string): Found {
  if (!/[.:。｡．]|dot/i.test(source)) return { sure: [], doubtful: [] };
  const text = refang(source).replace(ESCAPES, ' ');
  const doubtful: string[] = [];
  const ipv6 = ipv6Spans(text, doubtful);
  const spans = [...ipv6];
  let [taken, next] = [0, 0];
  for (const { 0: address, index: start } of text.matchAll(IPV4)) {
    while ((ipv6[next]?.end ?? Infinity) <= start) next++;
    if (start < taken || (ipv6[next]?.start ?? Infinity) <= start) continue;
    const end = start + address.length;
    const [before, after] = [text.slice(Math.max(0, start - CONTEXT), start), text.slice(end, end + CONTEXT)];
    if (AFTER_VERSION_WORD.test(before)) continue;
    const range = RANGE_END.exec(after)?.[0] ?? prefixOf(before, after, 32);
    const isPart = (AFTER_PRODUCT.test(before) && !/^:\d/.test(after)) || (!range && GOES_ON.test(after));
    if (isPart || !isIPv4(address)) doubtful.push(address);
    else spans.push({ start, end: (taken = end + range.length) });
  }
  spans.sort((a, b) => a.start - b.start);
  return { sure: spans.map(({ start, end }) => text.slice(start, end).replace(/ ?[-–] ?/, '-')), doubtful };
}
