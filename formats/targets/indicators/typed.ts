import { quote } from '../../../domain/errors.js';
import { MAX_INPUT_LENGTH, refang } from '../../../domain/lookup/target.js';
import { spanOf } from '../counts.js';
import { entriesOf, isSure, kindOf, mayHoldTarget } from '../entries.js';
import { shortened } from '../sample.js';
import type { TargetList } from '../target-list.js';
import { isFileName, roleOf } from './types.js';

const MAC_ADDRESS = /^(?:[a-f\d]{2}[:-]){5}[a-f\d]{2}$/i;
/** A Windows share or a WebDAV path, as in `\\host@80\share`. */
const SHARE = /^\\{2,4}([^\\@]+)/;
const URL_START = /^[a-z*]{2,10}(?::\/\/|\[:\]\/\/|\[:\/\/\])[^\s/]+\//i;
const NETWORK_TYPES = 'Give it the type ip, domain or url to look it up.';

export interface Typed {
  type: string;
  value: string;
}

/** Where an entry of a file stands, and when its indicators were seen. */
export interface Entry {
  line: number;
  first?: string | undefined;
  last?: string | undefined;
}

/** MISP joins two types and their two values with a bar, as in `domain|ip`. */
export function partsOf({ type, value }: Typed): Typed[] {
  const [one = '', other] = type.split('|', 2);
  if (other === undefined) return [{ type, value }];
  const bar = value.lastIndexOf('|');
  if (bar < 0) return [{ type: one, value }];
  return [
    { type: one, value: value.slice(0, bar).trim() },
    { type: other, value: value.slice(bar + 1).trim() },
  ];
}

/** A URL may hold spaces, commas and other addresses, and only its host is the indicator. */
function inputsOf(value: string): string[] {
  const start = URL_START.exec(value)?.[0];
  if (start === undefined) return entriesOf(SHARE.exec(value)?.[1] ?? value);
  const [, ...rest] = value.split(/\s+/);
  if (rest.length > 0 && rest.every((word) => URL_START.test(word)))
    return value.split(/\s+/).flatMap(inputsOf);
  return [rest.length > 0 || value.length > MAX_INPUT_LENGTH ? start : value];
}

const hasHost = (path: string): boolean =>
  URL_START.test(path) ||
  SHARE.test(path) ||
  /^\w{2,10}:\/\//.test(refang(path)) ||
  (/^[^/]+\/|\[\.\]|^[\d.:]+$/.test(path) && isSure(kindOf(path)));

function add(list: TargetList, { line, first, last }: Entry, input: string): void {
  const [from, to] = [list.times.read(first), list.times.read(last)];
  list.add(line, input, spanOf(from, to));
}

/** Adds or rejects one value. It answers false for a value that is no target and needs none. */
function take(list: TargetList, entry: Entry, { type, value }: Typed): boolean {
  const role = roleOf(type);
  if (role === undefined) {
    if (!mayHoldTarget(shortened(value))) return false;
    const what = type ? `The type ${quote(type)} is not known.` : 'The value has no type.';
    list.reject(entry.line, value, `${what} ${NETWORK_TYPES}`);
    return true;
  }
  if (role === 'path' ? !hasHost(value) : role !== 'network' || MAC_ADDRESS.test(value)) return false;
  for (const input of value.split(/\n+/).flatMap((each) => inputsOf(each.trim()))) {
    if (isFileName(refang(input)))
      list.reject(entry.line, input, `${quote(input)} has the type ${quote(type)}, but is a file's name.`);
    else add(list, entry, input);
  }
  return true;
}

/** Reads the typed values of one entry: an attribute, a row, a pattern. It answers whether any was used. */
export function takeTyped(list: TargetList, entry: Entry, values: Typed[]): boolean {
  let used = false;
  for (const part of values.flatMap(partsOf)) used = take(list, entry, part) || used;
  return used;
}
