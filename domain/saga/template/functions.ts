import { isDecimal, parseDecimal, truncate, type Decimal } from './decimal.js';
import { Fault } from './errors.js';
import { isList, isMap, kindOf, requireSize, sizeOf, textOf } from './values.js';

export const wrongKind = (wanted: string, value: unknown): Fault =>
  new Fault(`needs ${wanted}, and got ${kindOf(value)}`);

function text(value: unknown): string {
  if (typeof value !== 'string') throw wrongKind('text', value);
  return value;
}

export function decimal(value: unknown): Decimal {
  if (!isDecimal(value)) throw wrongKind('a number', value);
  return value;
}

export function wholeNumber(value: unknown): number {
  const digits = parseDecimal(decimal(value).toString()).toString();
  if (digits.includes('.')) throw new Fault('needs a whole number');
  return Number(digits);
}

function string(value: unknown): string {
  const written = textOf(value);
  if (written === undefined) throw wrongKind('text, a number or a boolean', value);
  return written;
}

const double = (value: unknown): Decimal =>
  typeof value === 'string' ? parseDecimal(value) : decimal(value);

function size(value: unknown): number {
  if (typeof value === 'string') return Array.from(value).length;
  if (isList(value)) return value.length;
  if (isMap(value)) return Object.keys(value).length;
  throw wrongKind('text, a list or an object', value);
}

function substring(value: unknown, from: unknown, to?: unknown): string {
  const characters = Array.from(text(value));
  const [start, end] = [wholeNumber(from), to === undefined ? characters.length : wholeNumber(to)];
  if (start < 0 || start > end || end > characters.length) throw new Fault('is out of range');
  return characters.slice(start, end).join('');
}

function join(list: unknown, separator: unknown): string {
  if (!isList(list)) throw wrongKind('a list', list);
  requireSize(sizeOf(list) + list.length * text(separator).length);
  return list.map(string).join(text(separator));
}

/**
 * The functions that an expression may call, by name and number of arguments. A method begins with a dot, and is
 * passed its receiver first. None takes a pattern or an expression to repeat.
 */
export const FUNCTIONS = new Map<string, (...values: unknown[]) => unknown>([
  ['size/1', size],
  ['string/1', string],
  ['double/1', double],
  ['int/1', (value) => truncate(double(value))],
  ['.size/0', size],
  ['.contains/1', (value, part) => text(value).includes(text(part))],
  ['.startsWith/1', (value, part) => text(value).startsWith(text(part))],
  ['.endsWith/1', (value, part) => text(value).endsWith(text(part))],
  ['.lowerAscii/0', (value) => text(value).replace(/[A-Z]+/g, (run) => run.toLowerCase())],
  ['.upperAscii/0', (value) => text(value).replace(/[a-z]+/g, (run) => run.toUpperCase())],
  ['.trim/0', (value) => text(value).trim()],
  ['.substring/1', substring],
  ['.substring/2', substring],
  ['.join/1', join],
]);

/** These decide for themselves whether their arguments are evaluated. */
export const MACROS = ['has/1', '.orValue/1', '.hasValue/0'];
