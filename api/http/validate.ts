import { isLosslessNumber } from 'lossless-json';
import type { z } from 'zod';
import { quote, Refusal } from '../../domain/errors.js';
import { MAX_FIELDS } from './json-size.js';

const MAX_DEPTH = 32;
const MAX_FAULTS_TOLD = 10;

export type Place = 'body' | 'query' | 'path';

interface Fault {
  field: string;
  message: string;
}

function fieldName(path: PropertyKey[], place: Place): string {
  const name = path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key).slice(0, 80)}`))
    .join('');
  return name.replace(/^\./, '') || `the ${place}`;
}

function refuse(faults: Fault[], code = 'invalid_field'): Refusal {
  const told = faults.slice(0, MAX_FAULTS_TOLD);
  const text = told.map(({ field, message }) => `${field} ${message.replace(/\.$/, '')}`).join('; ');
  return new Refusal('invalid', code, `${text}.`, { details: told });
}

export function refuseField(path: PropertyKey[], place: Place, message: string, code?: string): Refusal {
  return refuse([{ field: fieldName(path, place), message }], code);
}

function textFault(text: string): string | undefined {
  if (text.includes('\0')) return 'holds a NUL character, which text may not';
  return text.isWellFormed() ? undefined : 'holds half of a surrogate pair, which is not valid Unicode';
}

/** Parsing has already rounded a long integer, such as a 64-bit id. From 1e21 up it can only be meant as a float. */
export function numberFault(value: number): string | undefined {
  if (!Number.isFinite(value)) return 'is a number out of range';
  const size = Math.abs(value);
  return size > Number.MAX_SAFE_INTEGER && size < 1e21
    ? 'is a whole number beyond 2^53, which JSON cannot carry exactly: send it as text'
    : undefined;
}

/** Finds what no field may hold, whatever its schema. On a fault, `path` is left pointing at it. */
function unstorable(value: unknown, path: PropertyKey[], exactNumbers: boolean): string | undefined {
  if (typeof value === 'string') return textFault(value);
  if (typeof value === 'number') return exactNumbers ? undefined : numberFault(value);
  if (typeof value !== 'object' || value === null || isLosslessNumber(value)) return undefined;
  if (path.length >= MAX_DEPTH) return `is nested more than ${MAX_DEPTH} levels deep`;
  if (!Array.isArray(value) && Object.keys(value).length > MAX_FIELDS)
    return `has more than ${MAX_FIELDS.toLocaleString('en')} fields`;
  for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    path.push(key);
    const fault =
      (typeof key === 'string' ? textFault(key) : undefined) ?? unstorable(item, path, exactNumbers);
    if (fault) return fault;
    path.pop();
  }
  return undefined;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};
const UNITS: Record<string, string> = { string: 'character', array: 'item' };

function bound(word: string, limit: number | bigint, origin: string): string {
  const unit = UNITS[origin];
  return unit ? `must have ${word} ${limit} ${unit}${limit === 1 ? '' : 's'}` : `must be ${word} ${limit}`;
}

/** Words an issue to follow its field's name. A schema's own message takes precedence. */
function phrase(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is required';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'too_small':
      return bound(issue.inclusive === false ? 'more than' : 'at least', issue.minimum, issue.origin);
    case 'too_big':
      return bound(issue.inclusive === false ? 'less than' : 'at most', issue.maximum, issue.origin);
    case 'invalid_value':
      return `must be one of ${issue.values.map(String).join(', ')}`;
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject).shape).join(', ') || 'none';
      return `has an unknown field ${issue.keys.slice(0, 5).map(quote).join(', ')} (known: ${known})`;
    }
    default:
      return 'is not valid';
  }
}

/** Parses one part of a request, or throws a 400 that names the fields at fault. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, place: Place, exactNumbers = false): T {
  const path: PropertyKey[] = [];
  const message = unstorable(value, path, exactNumbers);
  if (message) throw refuseField(path, place, message);

  const parsed = schema.safeParse(value, { error: phrase });
  if (parsed.success) return parsed.data;
  const { issues } = parsed.error;
  const faults = issues
    .slice(0, MAX_FAULTS_TOLD)
    .map(({ path, message }) => ({ field: fieldName(path, place), message }));
  throw refuse(faults, issues.some(({ code }) => code === 'unrecognized_keys') ? 'unknown_field' : undefined);
}
