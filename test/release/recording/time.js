const DAY_MS = 86_400_000;
const TIME = /\b(\d{4}-\d\d-\d\d)([T ])(\d\d:\d\d:\d\d)|(?<=": ?)\d{13}\b/g;

/**
 * Moves the times in a recording forward, as if it had been made at `now`, so that nothing in it ever expires.
 * It knows ISO 8601, Postgres's text form and epoch milliseconds in JSON. A time from before the day of the
 * recording or over two years after it, such as a domain's registration, is data and stays.
 */
export function moveTimes(text, recordedAt, now) {
  const byMs = Math.floor((now - recordedAt) / 1000) * 1000;
  return text.replace(TIME, (match, day, separator, clock) => {
    const time = day ? Date.parse(`${day}T${clock}Z`) : Number(match);
    if (!(time > recordedAt - DAY_MS && time < recordedAt + 730 * DAY_MS)) return match;
    return day
      ? new Date(time + byMs).toISOString().slice(0, 19).replace('T', separator)
      : String(time + byMs);
  });
}
