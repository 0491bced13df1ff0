import { DAY, HOUR, MINUTE, SECOND } from './time.js';

const UNITS: Partial<Record<string, number>> = {
  s: SECOND,
  m: MINUTE,
  h: HOUR,
  d: DAY,
  w: 7 * DAY,
  y: 365 * DAY,
};
const RELATIVE = /^([+-]?\d{1,9}(?:\.\d{1,9})?)([smhdwy])$/;
/** A `+` that was not escaped in a URL arrives as a space. */
const ABSOLUTE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d{1,9})?)?(?: ?(?:Z|UTC)|( ?[+-]| )(\d\d)(?::?(\d\d))?)?)?$/i;
const [EARLIEST, LATEST] = [Date.parse('0000-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59.999Z')];

function absolute(text: string): number | undefined {
  const [, date, clock = '00:00', seconds = ':00', sign = '+', hours = '00', minutes = '00'] =
    ABSOLUTE.exec(text) ?? [];
  const midnight = Date.parse(`${date}T00:00:00Z`);
  // Date.parse turns 30 February into a day of March.
  if (!date || Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(date)) return undefined;
  return Date.parse(`${date}T${clock}${seconds}${sign.trim() || '+'}${hours}:${minutes}`);
}

/**
 * Reads a point in time as milliseconds since 1970: `2026-03-03`, `2026-03-03T10:00+01:00`, `now`, or a distance from
 * now such as `-7d` or `30d`. A time without a zone is in UTC. Other text gives nothing.
 */
export function parseMoment(text: string, nowMs: number): number | undefined {
  const given = text.trim();
  if (given.toLowerCase() === 'now') return nowMs;
  const [, amount, unit = ''] = RELATIVE.exec(given) ?? [];
  const unitMs = UNITS[unit];
  const moment = unitMs ? nowMs + Math.round(Number(amount) * unitMs) : absolute(given);
  return moment !== undefined && moment >= EARLIEST && moment <= LATEST ? moment : undefined;
}
