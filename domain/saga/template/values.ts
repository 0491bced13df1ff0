import { compareDecimals, isDecimal } from './decimal.js';
import { Fault } from './errors.js';

// An expression's values are those of `parseExact`, and CEL's optional.

const MAX_RENDERED_BYTES = 1024 * 1024;

/** What `.?` gives. Its value is undefined if the field is missing. */
export class Optional {
  constructor(readonly value: unknown) {}
}

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value === 'string') return 'text';
  if (typeof value === 'boolean') return 'a boolean';
  if (value instanceof Optional) return 'an optional';
  if (isDecimal(value)) return 'a number';
  return isList(value) ? 'a list' : 'an object';
}

/** How a value is written inside text. Null, a list and an object have no such form. */
export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'boolean' || isDecimal(value)
    ? value.toString()
    : undefined;
}

export function areEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isDecimal(a) && isDecimal(b)) return compareDecimals(a, b) === 0;
  if (isList(a) && isList(b)) return a.length === b.length && a.every((item, at) => areEqual(item, b[at]));
  if (!isMap(a) || !isMap(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && areEqual(a[key], b[key]))
  );
}

const sizes = new WeakMap<object, number>();

/** A lower bound of the value's length as JSON. A list that holds the input many times measures it once. */
export function sizeOf(value: unknown): number {
  if (!isList(value) && !isMap(value)) return textOf(value)?.length ?? 1;
  const size =
    sizes.get(value) ??
    (isList(value) ? value : Object.entries(value).flat()).reduce<number>(
      (sum, item) => sum + sizeOf(item) + 1,
      1,
    );
  sizes.set(value, size);
  return size;
}

export function requireSize(size: number, subject = '', max = MAX_RENDERED_BYTES): void {
  if (size > max) throw new Fault(`${subject} is larger than ${max / 1024} KiB`.trimStart());
}
