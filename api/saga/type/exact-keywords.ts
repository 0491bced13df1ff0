import type { FuncKeywordDefinition, SchemaValidateFunction } from 'ajv';
import { compareNumber, isLosslessNumber, splitNumber } from 'lossless-json';
import { canonicalJson, stringifyExact } from '../../../domain/json.js';

// Ajv knows only doubles, for which two 64-bit ids can be equal and 19.99 is no multiple of 0.01. So it is given a
// rounded copy, and the keywords that compare values are replaced by ones that look at the original.

type Container = Record<string | number, unknown>;

const SHOWN_CHARACTERS = 200;
const originals = new WeakMap<object, Container>();

/** A number as `digits` times ten to the `power`. The digits do not end in a zero, unless the number is 0. */
function decimalOf(number: unknown): { digits: string; power: number } {
  const { digits, exponent } = splitNumber(String(number));
  return { digits, power: digits === '0' ? 0 : exponent - digits.length + 1 };
}

function isMultiple(value: unknown, divisor: unknown): boolean {
  const [one, other] = [decimalOf(value), decimalOf(divisor)];
  if (one.digits === '0') return true;
  if (one.power < other.power) return false;
  // More tens than the divisor has bits change nothing.
  const shift = Math.min(one.power - other.power, 4 * other.digits.length);
  return (BigInt(one.digits) * 10n ** BigInt(shift)) % BigInt(other.digits) === 0n;
}

/** A copy with plain numbers, each of which is finite, and whole only if its original is. */
export function roundedCopy(value: unknown): unknown {
  if (isLosslessNumber(value)) {
    const [near, isWhole] = [Number(value.value), decimalOf(value).power >= 0];
    if (Number.isFinite(near) && Number.isInteger(near) === isWhole) return near;
    return (value.value.startsWith('-') ? -1 : 1) * (isWhole ? Number.MAX_VALUE : 0.5);
  }
  if (typeof value !== 'object' || value === null) return value;
  const copy = Array.isArray(value)
    ? value.map(roundedCopy)
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, roundedCopy(item)]));
  originals.set(copy, value as Container);
  return copy;
}

function exact(
  keyword: string,
  type: 'number' | 'array' | undefined,
  passes: (value: unknown, stated: unknown) => boolean,
  rule: string,
): FuncKeywordDefinition & { keyword: string } {
  const validate: SchemaValidateFunction = (_stated, data: unknown, schema, place) => {
    const stated = schema && originals.get(schema)?.[keyword];
    const value =
      typeof data === 'number' && place
        ? originals.get(place.parentData)?.[place.parentDataProperty]
        : (originals.get(data as object) ?? data);
    if (passes(value, stated)) return true;
    const shown = stringifyExact(stated).slice(0, SHOWN_CHARACTERS);
    validate.errors = [{ keyword, params: {}, message: rule.replace('%s', () => shown) }];
    return false;
  };
  return { keyword, ...(type && { type }), validate };
}

const compare = (value: unknown, limit: unknown): number => compareNumber(String(value), String(limit));

const isAmong = (value: unknown, allowed: unknown): boolean =>
  (allowed as unknown[]).map(canonicalJson).includes(canonicalJson(value));

const hasRepeats = (items: unknown[]): boolean => new Set(items.map(canonicalJson)).size < items.length;

export const EXACT_KEYWORDS = [
  exact('minimum', 'number', (value, limit) => compare(value, limit) >= 0, 'must be at least %s'),
  exact('maximum', 'number', (value, limit) => compare(value, limit) <= 0, 'must be at most %s'),
  exact('exclusiveMinimum', 'number', (value, limit) => compare(value, limit) > 0, 'must be more than %s'),
  exact('exclusiveMaximum', 'number', (value, limit) => compare(value, limit) < 0, 'must be less than %s'),
  exact('multipleOf', 'number', isMultiple, 'must be a multiple of %s'),
  exact('const', undefined, (value, only) => isAmong(value, [only]), 'must be %s'),
  exact('enum', undefined, isAmong, 'must be one of %s'),
  exact(
    'uniqueItems',
    'array',
    (items, isAsked) => !isAsked || !hasRepeats(items as unknown[]),
    'must not hold an item twice',
  ),
];
