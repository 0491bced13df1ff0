import type { XmlVisitor } from './zipped-xml.js';

const DAY = 86_400;
/** The serial number of 1 January 1970, in workbooks that count from 1900 and from 1904. */
const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
/** Later days have years of five digits. */
const MAX_SERIAL = 2_957_000;
const MAX_STYLES = 100_000;
const MAX_FORMAT_LENGTH = 255;
/** The ranges of built-in number formats that show a date or a time. Those from 27 on, but 45 and 47, are East Asian. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 45],
  [47, 47],
  [50, 58],
] as const;

export type DateBase = keyof typeof UNIX_EPOCH;

/** Whether a format code shows a date or a time of day. `[h]:mm` shows a duration. */
function isDateFormat(code: string): boolean {
  const marks = code.slice(0, MAX_FORMAT_LENGTH).replace(/"[^"]*"|[\\_*]./g, '');
  return !/\[(?:h+|m+|s+)\]/i.test(marks) && /[ymdhs]/i.test(marks.replace(/\[[^\]]*\]/g, ''));
}

/** Walks a workbook's styles, and adds to `dateStyles` the number of each that shows a number as a date. */
export function dateStyleFinder(dateStyles: Set<number>): XmlVisitor {
  const custom = new Map<number, boolean>();
  let [section, style] = ['', 0];
  return {
    open(name, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (section === 'numFmts' && custom.size < MAX_STYLES) custom.set(id, isDateFormat(formatCode));
      else if (section === 'cellXfs' && name === 'xf' && style < MAX_STYLES) {
        if (custom.get(id) ?? BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to))
          dateStyles.add(style);
        style++;
      }
    },
    close(name) {
      if (name === section) section = '';
    },
  };
}

/** A date cell as `2026-03-03 10:00:01`, `2026-03-03` or `10:00:01`. A value that is no date comes back as it is. */
export function serialAsText(value: string, base: DateBase): string {
  const serial = Number(value);
  if (value === '' || !(serial >= 0 && serial < MAX_SERIAL)) return value;
  // A fraction of a day is seldom exact, so it is rounded to the millisecond before the second is cut off.
  const date = new Date(Math.round((serial - UNIX_EPOCH[base]) * DAY * 1000)).toISOString();
  const [day, clock] = [date.slice(0, 10), date.slice(11, 19)];
  return serial < 1 ? clock : Number.isInteger(serial) ? day : `${day} ${clock}`;
}
