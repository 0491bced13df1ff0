export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A length of time in the largest unit of which it has at least two, such as "3 hours". */
export function roughDuration(ms: number): string {
  const units = [
    [DAY, 'days'],
    [HOUR, 'hours'],
    [MINUTE, 'minutes'],
  ] as const;
  const [length, name] = units.find(([each]) => ms >= 2 * each) ?? [SECOND, 's'];
  return `${Math.round(ms / length)} ${name}`;
}
