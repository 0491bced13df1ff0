export type DateOrder = 'dayFirst' | 'monthFirst';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const YEAR_FIRST = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)(?!\d)/;
/** With dashes, a short year could as well stand first. */
const YEAR_LAST = /^(\d\d?)(?:[-/.] ?(\d\d?)[-/.] ?(\d{4})|[/.](\d\d?)[/.](\d\d))(?!\d)/;
const DAY_MONTH = /^(\d\d?)[-. ]+([a-z]{3})[a-z]*[-., ]+(\d{4}|\d\d)(?!\d)/i;
const MONTH_DAY = /^([a-z]{3})[a-z]*[. ]+(\d\d?)[, ]+(\d{4})(?!\d)/i;
/** A spreadsheet's count of days since the end of 1899. */
const SERIAL = /^([3-6]\d{4})(?:[.,]\d+)?$/;

function dayFrom(year = '', month = '', day = ''): string | undefined {
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  const date = new Date(Date.UTC(Number(year.padStart(4, '20')), monthIndex, Number(day)));
  return date.getUTCMonth() === monthIndex ? date.toISOString().slice(0, 10) : undefined;
}

function unambiguousDay(text: string): string | undefined {
  let parts;
  if ((parts = YEAR_FIRST.exec(text))) return dayFrom(parts[1], parts[2], parts[3]);
  if ((parts = DAY_MONTH.exec(text))) return dayFrom(parts[3], parts[2], parts[1]);
  if ((parts = MONTH_DAY.exec(text))) return dayFrom(parts[3], parts[1], parts[2]);
  const serial = SERIAL.exec(text)?.[1];
  return serial && new Date(Date.UTC(1899, 11, 30 + Number(serial))).toISOString().slice(0, 10);
}

function readingsOf(text: string): Record<DateOrder, string | undefined> {
  const parts = YEAR_LAST.exec(text);
  if (!parts) {
    const day = unambiguousDay(text);
    return { dayFirst: day, monthFirst: day };
  }
  const [first, second, year] = [parts[1], parts[2] ?? parts[4], parts[3] ?? parts[5]];
  return { dayFirst: dayFrom(year, second, first), monthFirst: dayFrom(year, first, second) };
}

/** The order that `text` proves: `31/12/2030` does, while `01/12/2030` does not. */
export function orderShownBy(text: string): DateOrder | undefined {
  const { dayFirst, monthFirst } = readingsOf(text);
  if ((dayFirst === undefined) === (monthFirst === undefined)) return undefined;
  return dayFirst === undefined ? 'monthFirst' : 'dayFirst';
}

/** The day as `YYYY-MM-DD`, unless `text` is no date, or has two meanings that `order` does not settle. */
export function dayOf(text: string, order: DateOrder | undefined): string | undefined {
  const readings = readingsOf(text.normalize('NFKC'));
  const { dayFirst, monthFirst } = readings;
  if (!dayFirst || !monthFirst || dayFirst === monthFirst) return dayFirst ?? monthFirst;
  return order && readings[order];
}
