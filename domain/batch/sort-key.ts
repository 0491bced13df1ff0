import { unmappedGroupsOf, type Groups } from '../address.js';
import type { FieldType } from '../lookup/field-types.js';
import { parseMoment } from '../moment.js';
import { textOf } from '../words.js';

/** A value in a form that `<` puts in its natural order. Numbers come before text. */
export type SortKey = number | string;

export const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)$/;
const DATE = /^\d{4}-\d\d-\d\d/;
/** Puts IPv6 after IPv4, whose keys are numbers, and before any other text. */
const IPV6_MARK = '\0';

export const lowerCased = (value: unknown): string => textOf(value).toLowerCase();

export function compareKeys(a: SortKey, b: SortKey): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Whether `<` between two keys means anything: an IPv4 address is neither below nor above an IPv6 one. */
export const areComparable = (a: SortKey, b: SortKey): boolean =>
  typeof a === 'number' || typeof b === 'number'
    ? typeof a === typeof b
    : a.startsWith(IPV6_MARK) === b.startsWith(IPV6_MARK);

function groupsKey(groups: Groups, prefix: number): SortKey {
  const [high = 0, low = 0] = groups;
  if (groups.length === 2) return (high * 0x10000 + low) * 256 + prefix;
  return IPV6_MARK + String.fromCharCode(...groups, prefix);
}

/** The key of an address or a CIDR. */
function addressKey(text: string): SortKey | undefined {
  const slash = text.indexOf('/');
  const groups = unmappedGroupsOf(slash < 0 ? text : text.slice(0, slash));
  return groups && groupsKey(groups, slash < 0 ? 16 * groups.length : Number(text.slice(slash + 1)));
}

/** Whole seconds, which is all that rows keep of a line's time. */
export const timeKey = (ms: number): number => Math.floor(ms / 1000);

/** What a value of an own source is, since its field does not say. */
export function typeOfValue(value: unknown): 'number' | 'time' | 'address' | 'text' {
  if (typeof value !== 'string') return typeof value === 'number' ? 'number' : 'text';
  if (NUMBER.test(value)) return 'number';
  if (DATE.test(value) && parseMoment(value, 0) !== undefined) return 'time';
  return unmappedGroupsOf(value) ? 'address' : 'text';
}

/** A value that is not of its field's type, such as a registry's malformed date, has no key. */
export function sortKey(type: FieldType, value: unknown): SortKey | undefined {
  switch (type) {
    case 'unknown':
      return sortKey(typeOfValue(value), value);
    case 'number':
    case 'asn':
    case 'boolean':
      return Number.isNaN(Number(value)) ? undefined : Number(value);
    case 'time': {
      const text = textOf(value);
      const ms = text.endsWith('Z') ? Date.parse(text) : (parseMoment(text, NaN) ?? NaN);
      return Number.isNaN(ms) ? undefined : timeKey(ms);
    }
    case 'address':
    case 'network':
      return addressKey(textOf(value));
    case 'target':
      return addressKey(textOf(value)) ?? lowerCased(value);
    default:
      return lowerCased(value);
  }
}
