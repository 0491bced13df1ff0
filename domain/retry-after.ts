/** HTTP's three date forms all open with the weekday. The test keeps out what `Date.parse` would guess at. */
const HTTP_DATE = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? .*\d\d:\d\d:\d\d/i;
const ZONE = /(GMT|UTC|[+-]\d{4})$/i;

/**
 * How many milliseconds after `now` a `Retry-After` header points, in seconds or as a date: 0 for a time that
 * has passed, undefined for a header that is absent or unreadable. The sender chose it, so callers cap it.
 */
export function retryAfterMs(header: string | string[] | null | undefined, now: number): number | undefined {
  const value = (Array.isArray(header) ? header[0] : header)?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Math.min(Math.ceil(Number(value) * 1000), Number.MAX_SAFE_INTEGER);
  if (!HTTP_DATE.test(value)) return undefined;
  // The asctime form names no zone and means GMT; `Date.parse` would read it as local time.
  const date = Date.parse(ZONE.test(value) ? value : `${value} GMT`);
  return Number.isNaN(date) ? undefined : Math.max(0, date - now);
}
