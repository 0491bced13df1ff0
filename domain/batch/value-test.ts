import { inCidrs, parseCidr, type Cidr } from '../address.js';
import { quote, Refusal } from '../errors.js';
import type { FieldType } from '../lookup/field-types.js';
import { LOOKUP_ERROR_CODES } from '../lookup/lookup.js';
import { parseTarget } from '../lookup/target.js';
import { parseMoment } from '../moment.js';
import { textOf } from '../words.js';
import {
  areComparable,
  compareKeys,
  lowerCased,
  NUMBER,
  sortKey,
  timeKey,
  typeOfValue,
  type SortKey,
} from './sort-key.js';

/** Whether one value of a field, or one item of its list, meets a condition. */
export type ValueTest = (value: unknown) => boolean;

const ORDERS = {
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

export type Operator = keyof typeof ORDERS | '=' | '~';

/** A comma in these is part of the value. In `hits=1,000` it must not make a list of 1 and 0. */
const UNLISTED: readonly FieldType[] = ['text', 'number', 'time', 'boolean', 'unknown'];
/** A year, a month or a day. */
const PERIOD = /^\d{4}(-\d\d)?(-\d\d)?$/;
const WORDS_WITH_COMMAS = /^[\w.:/-]+(?:,[\w.:/-]+)+$/;

export const invalidFilter = (message: string): Refusal => new Refusal('invalid', 'invalid_filter', message);

export const anyOf =
  (tests: ValueTest[]): ValueTest =>
  (value) =>
    tests.some((test) => test(value));

export function itemsOf(given: string): string[] {
  const items = given.split(',').map((item) => item.trim());
  if (items.includes('')) throw invalidFilter(`The list ${quote(given)} has an empty item.`);
  return items;
}

function timeOf(given: string, now: number): number {
  const moment = parseMoment(PERIOD.test(given) ? `${given}-01-01`.slice(0, 10) : given, now);
  if (moment !== undefined) return moment;
  throw invalidFilter(
    `${quote(given)} is no time. Write one such as 2026-03-03, 2026-03-03T09:00:00Z, -7d for a week ago, or 30d for 30 days from now.`,
  );
}

function cidrOf(given: string): Cidr {
  const cidr = parseCidr(given);
  if (cidr) return cidr;
  const [address = '', length = ''] = given.split('/');
  const bits = 16 * (parseCidr(address)?.groups.length ?? -1);
  throw invalidFilter(
    /^[1-9]\d*$/.test(length) && Number(length) < bits
      ? `${quote(given)} has bits set beyond its prefix. Write the network's first address before the slash.`
      : `${quote(given)} is no IP address or CIDR. Write one such as 192.0.2.1 or 192.0.2.0/24.`,
  );
}

const looksLikeAddress = (given: string): boolean =>
  /^(?:[\d.]+|[\da-f.]*:[\da-f.]*:[\da-f:.]*)(?:\/|$)/i.test(given);

/** The value in the form in which rows have it, or a refusal. */
function valueOf(type: FieldType, given: string, now: number): unknown {
  const lower = given.toLowerCase();
  switch (type) {
    case 'number':
      if (NUMBER.test(given)) return Number(given);
      throw invalidFilter(`${quote(given)} is no number. Write one such as 1000 or 2.5.`);
    case 'asn':
      if (/^(?:as ?)?\d+$/.test(lower)) return Number(lower.replace('as', ''));
      throw invalidFilter(`${quote(given)} is no AS number. Write one such as 15169 or AS15169.`);
    case 'boolean':
      if (lower === 'true' || lower === 'false') return lower === 'true';
      throw invalidFilter(`${quote(given)} is neither true nor false.`);
    case 'time':
      return new Date(timeOf(given, now)).toISOString();
    case 'address':
    case 'network':
      cidrOf(given);
      return given;
    case 'target':
      return looksLikeAddress(given) ? valueOf('address', given, now) : given;
    default:
      return given;
  }
}

function keyTest(type: FieldType, wanted: unknown, holds: (order: number) => boolean): ValueTest {
  const bound: SortKey | undefined = sortKey(type, wanted);
  return (value) => {
    const key = sortKey(type, value);
    return (
      key !== undefined && bound !== undefined && areComparable(key, bound) && holds(compareKeys(key, bound))
    );
  };
}

const isSame = (type: FieldType, wanted: unknown): ValueTest => keyTest(type, wanted, (order) => order === 0);

function sameTime(given: string, now: number): ValueTest {
  const start = new Date(timeOf(given, now));
  if (!/^\d{4}(?:-|$)/.test(given))
    throw invalidFilter(`${quote(given)} is a single moment, which no time will equal. Compare with < or >.`);
  const [period, month, day] = PERIOD.exec(given) ?? [];
  const end = new Date(start);
  if (!period) end.setUTCSeconds(end.getUTCSeconds() + 1);
  else if (day) end.setUTCDate(end.getUTCDate() + 1);
  else end.setUTCMonth(end.getUTCMonth() + (month ? 1 : 12));
  const [from, to] = [timeKey(start.getTime()), timeKey(end.getTime())];
  return (value) => {
    const key = sortKey('time', value);
    return typeof key === 'number' && key >= from && key < to;
  };
}

function equals(type: FieldType, given: string, now: number): ValueTest {
  switch (type) {
    case 'time':
      return sameTime(given, now);
    case 'address': {
      const cidrs = [cidrOf(given)];
      return (value) => inCidrs(textOf(value), cidrs);
    }
    case 'network':
      cidrOf(given);
      if (given.includes('/')) return isSame(type, given);
      return (value) => inCidrs(given, [parseCidr(textOf(value)) ?? []].flat());
    case 'target': {
      if (looksLikeAddress(given)) return equals('address', given, now);
      const parsed = parseTarget(given);
      if (!parsed.ok) throw invalidFilter(parsed.reason);
      return (value) => value === parsed.target;
    }
    case 'domain': {
      const parsed = parseTarget(given);
      if (given.includes('*'))
        throw invalidFilter(`${quote(given)} has a wildcard. Use ~ to find a part of a name.`);
      return anyOf([isSame(type, given), ...(parsed.ok ? [isSame(type, parsed.target)] : [])]);
    }
    case 'country':
      if (/^[a-z]{2}$/i.test(given)) return isSame(type, given);
      throw invalidFilter(`${quote(given)} is no country code. Write two letters, such as DE.`);
    case 'errorCode':
      if (LOOKUP_ERROR_CODES.some((code) => code === given.toLowerCase())) return isSame(type, given);
      throw invalidFilter(`${quote(given)} is no error code. There are ${LOOKUP_ERROR_CODES.join(', ')}.`);
    default:
      return isSame(type, valueOf(type, given, now));
  }
}

function contains(type: FieldType, given: string): ValueTest {
  if ((type === 'address' || type === 'target') && given.includes('/'))
    throw invalidFilter(
      `~ compares text, and no address holds ${quote(given)}. Use = to find those in a CIDR.`,
    );
  const part = given.toLowerCase();
  return (value) => lowerCased(value).includes(part);
}

/** A value of an own source is compared as what it is, if the condition's value can be read as the same. */
function untypedTest(operator: Operator, given: string, now: number): ValueTest {
  const tests = new Map<FieldType, ValueTest>();
  for (const type of ['number', 'time', 'address'] as const) {
    try {
      tests.set(type, valueTest(type, operator, given, now));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  const asText = valueTest('text', operator, given, now);
  if (operator !== '=' && tests.size === 0) {
    if (/^[\d+-]/.test(given)) throw invalidFilter(`${quote(given)} is no number, time or address.`);
    tests.set('text', asText);
  }
  return (value) => (operator === '=' && asText(value)) || (tests.get(typeOfValue(value))?.(value) ?? false);
}

/** Reads what follows an operator as a value of the field's type, or refuses it. `now` is in milliseconds. */
export function valueTest(type: FieldType, operator: Operator, given: string, now: number): ValueTest {
  const items = UNLISTED.includes(type) ? [given] : itemsOf(given);
  if (operator === '~') return anyOf(items.map((item) => contains(type, item)));
  if (type === 'unknown') {
    const listed = operator === '=' && WORDS_WITH_COMMAS.test(given) ? itemsOf(given) : [];
    return anyOf([given, ...listed].map((item) => untypedTest(operator, item, now)));
  }
  if (operator === '=') return anyOf(items.map((item) => equals(type, item, now)));
  if (items.length > 1 || ((type === 'address' || type === 'target') && given.includes('/')))
    throw invalidFilter(`${operator} takes one value, and ${quote(given)} stands for several.`);
  return keyTest(type, valueOf(type, given, now), ORDERS[operator]);
}
