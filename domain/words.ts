export const count = (number: number): string => number.toLocaleString('en');

/** `1 target` and `1,200 targets`. */
export const counted = (number: number, noun: string): string =>
  `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** A part of a whole as a percentage, in which a small part is not 0. */
export function share(part: number, whole: number): string {
  const percent = (100 * part) / whole;
  return percent < 1 ? '<1%' : `${Math.round(percent)}%`;
}

export const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
