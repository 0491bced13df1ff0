import { isLosslessNumber } from 'lossless-json';
import { z } from 'zod';
import { numberFault, refuseField } from './validate.js';

const mapFields = (object: object, map: (key: string, item: unknown) => unknown): unknown =>
  Object.fromEntries(Object.entries(object).map(([key, item]) => [key, map(key, item)]));

/**
 * Gives the fields that a schema declares the plain numbers that they get on any other route, so that `10.0` serves
 * as a time-out. A user's own JSON, which is `z.unknown()`, is not entered and keeps its numbers as written.
 */
export function plainNumbersIn(schema: z.core.$ZodType, value: unknown, path: PropertyKey[] = []): unknown {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'pipe')
    return plainNumbersIn(def.in._zod.def.type === 'transform' ? def.out : def.in, value, path);
  if ('innerType' in def) return plainNumbersIn(def.innerType, value, path);

  if (typeof value === 'number' || isLosslessNumber(value)) {
    if (def.type !== 'number' && def.type !== 'object' && z.safeParse(schema, value).success) return value;
    const plain = Number(value.toString());
    const fault = numberFault(plain);
    if (fault) throw refuseField(path, 'body', fault);
    return plain;
  }
  if (typeof value !== 'object' || value === null) return value;

  if (def.type === 'union') {
    const readings = def.options.map((option) => ({ option, read: plainNumbersIn(option, value, path) }));
    return readings.find(({ option, read }) => z.safeParse(option, read).success)?.read ?? value;
  }
  if (Array.isArray(value))
    return def.type === 'array'
      ? value.map((item, index) => plainNumbersIn(def.element, item, [...path, index]))
      : value;
  if (def.type === 'record')
    return mapFields(value, (key, item) => plainNumbersIn(def.valueType, item, [...path, key]));
  if (def.type !== 'object') return value;
  return mapFields(value, (key, item) => {
    const field = Object.hasOwn(def.shape, key) ? def.shape[key] : undefined;
    return field ? plainNumbersIn(field, item, [...path, key]) : item;
  });
}
