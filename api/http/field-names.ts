import { isLosslessNumber } from 'lossless-json';
import { z } from 'zod';
import { quote } from '../../domain/errors.js';
import { refuseField, type Place } from './validate.js';

/** Gives the value itself if nothing in it has to change, and else a copy. `path` says where it lies. */
type Matcher = (value: unknown, path: PropertyKey[], place: Place) => unknown;

interface Field {
  name: string;
  nullIsAbsent: boolean;
  inner: Matcher | undefined;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isLosslessNumber(value);

function within(
  key: PropertyKey,
  matcher: Matcher | undefined,
  value: unknown,
  path: PropertyKey[],
  place: Place,
): unknown {
  if (!matcher) return value;
  path.push(key);
  const matched = matcher(value, path, place);
  path.pop();
  return matched;
}

function objectMatcher(shape: z.core.$ZodShape): Matcher {
  const fields = new Map<string, Field>();
  for (const [name, schema] of Object.entries(shape)) {
    const nullIsAbsent = z.safeParse(schema, undefined).success && !z.safeParse(schema, null).success;
    const field = { name, nullIsAbsent, inner: matcherOf(schema) };
    fields.set(name, field).set(name.toLowerCase(), field);
  }
  const fieldOf = (key: string): Field | undefined => fields.get(key) ?? fields.get(key.toLowerCase());

  function isPlain(key: string, value: unknown): boolean {
    const field = fieldOf(key);
    if (!field) return true;
    return field.name === key && (value === null ? !field.nullIsAbsent : !field.inner);
  }

  return (value, path, place) => {
    if (!isObject(value)) return value;
    const keys = Object.keys(value);
    if (keys.every((key) => isPlain(key, value[key]))) return value;

    const spellings = new Map<Field, string>();
    const entries: [string, unknown][] = [];
    for (const key of keys) {
      const [field, item] = [fieldOf(key), value[key]];
      if (!field) {
        entries.push([key, item]);
        continue;
      }
      const other = spellings.get(field);
      if (other !== undefined) {
        const message = `is given twice, as ${quote(other)} and ${quote(key)}`;
        throw refuseField([...path, field.name], place, message, 'duplicate_field');
      }
      spellings.set(field, key);
      if (item !== null || !field.nullIsAbsent)
        entries.push([field.name, within(field.name, field.inner, item, path, place)]);
    }
    return Object.fromEntries(entries);
  };
}

function listMatcher(inner: Matcher): Matcher {
  return (value, path, place) =>
    Array.isArray(value) ? value.map((item, index) => within(index, inner, item, path, place)) : value;
}

/** The keys of a record are the user's own. */
function recordMatcher(inner: Matcher): Matcher {
  return (value, path, place) => {
    if (!isObject(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, within(key, inner, item, path, place)]),
    );
  };
}

function unionMatcher(options: readonly z.core.$ZodType[]): Matcher | undefined {
  const matchers = options.map(matcherOf);
  if (!matchers.some(Boolean)) return undefined;
  return (value, path, place) => {
    for (const [index, option] of options.entries()) {
      const matched = matchers[index]?.(value, path, place) ?? value;
      if (z.safeParse(option, matched).success) return matched;
    }
    return value;
  };
}

/** Gives nothing for a schema that declares no fields, so that such values, a user's JSON too, are never entered. */
function matcherOf(schema: z.core.$ZodType): Matcher | undefined {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'object') return objectMatcher(def.shape);
  if (def.type === 'union') return unionMatcher(def.options);
  if (def.type === 'pipe') return matcherOf(def.in._zod.def.type === 'transform' ? def.out : def.in);
  if (def.type === 'array' || def.type === 'record') {
    const inner = matcherOf(def.type === 'array' ? def.element : def.valueType);
    return inner && (def.type === 'array' ? listMatcher(inner) : recordMatcher(inner));
  }
  return 'innerType' in def ? matcherOf(def.innerType) : undefined;
}

const matchers = new WeakMap<z.ZodType, Matcher | undefined>();

/**
 * Spells the fields of a request as its schema does, whatever their case, and leaves out an optional field that
 * is null unless the schema takes null there. A request that the schema takes as it is comes back equal, so its
 * idempotency fingerprint does not change.
 */
export function matchFieldNames(schema: z.ZodType, value: unknown, place: Place): unknown {
  if (!matchers.has(schema)) matchers.set(schema, matcherOf(schema));
  const matcher = matchers.get(schema);
  return matcher ? matcher(value, [], place) : value;
}
