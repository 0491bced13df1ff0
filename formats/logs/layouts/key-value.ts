import { pairsOf } from '../key-value.js';
import type { LineLayout } from '../layout.js';
import { ADDRESS, pattern, soleSubject } from '../patterns.js';

const SOURCE = '(?:(?:src|source|client|remote|rem)[_.-]?(?:ip|addr|address)|src)';
const SOURCE_KEY = new RegExp(`^${SOURCE}$`, 'i');
/** A port may follow the address, and in SonicWall's lines an interface too. */
const VALUE = String.raw`\[?${ADDRESS}(?![\w.-])`;
const SOURCE_VALUE = pattern`^${VALUE}`;
/** Not every writer quotes or escapes a stranger's text, so a second source anywhere leaves the line unsettled. */
const soleSource = soleSubject(new RegExp(String.raw`(?:^|\s)${SOURCE}="?${VALUE}`, 'i'));

/** CEF puts seven fields before the pairs. Its first word is missing where it was taken for a syslog tag. */
const CEF_HEADER = /^(?:CEF: ?)?[01]\|(?:(?:[^|\\]|\\.){0,512}\|){6}/;

function timeOf(pairs: Map<string, string>): string | undefined {
  const [date, time, zone] = [pairs.get('date'), pairs.get('time'), pairs.get('tz')];
  if (date && time && zone) return `${date} ${time} ${zone}`;
  return (
    pairs.get('eventtime') ??
    pairs.get('timestamp') ??
    (date && time ? `${date} ${time}` : (time ?? pairs.get('ts')))
  );
}

/** A line of `key=value` pairs with a usual key for the source, as FortiGate, Sophos, CEF and logfmt write it. */
export const keyValue: LineLayout = {
  name: 'key-value',
  read(line) {
    const text = line.replace(CEF_HEADER, '');
    const entry = /^[A-Za-z][\w.-]*=/.test(text) ? soleSource(text) : undefined;
    if (!entry) return undefined;
    const pairs = pairsOf(text);
    for (const [column, value] of pairs) {
      if (SOURCE_KEY.test(column) && SOURCE_VALUE.exec(value)?.[1] === entry.subject)
        return { ...entry, column, time: timeOf(pairs) };
    }
    return undefined;
  },
};
