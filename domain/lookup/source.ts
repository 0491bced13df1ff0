import { crc32 } from 'node:zlib';
import { SOURCES_QUEUE, type LookupService } from './services.js';

/** A JSON API that the operator added through `LOOKUP_SOURCES`. `url` and `headers` still hold their `${NAME}`s. */
export interface Source {
  name: string;
  value: number;
  url: string;
  headers: Record<string, string>;
  asks: LookupService['asks'];
  /** The dotted path in the source's answer, by the result's field. */
  fields: Record<string, string>;
  cacheSeconds: number;
  ratePerSecond: number;
}

export const VARIABLE = /\$\{(\w+)\}/g;
export const TARGET = /(?<!\$)\{target\}/g;

/** It is stored with jobs and shown to clients, so it holds nothing of the URL or the headers. */
export function serviceOfSource({ name, value, url, asks, fields, cacheSeconds }: Source): LookupService {
  const fingerprint = crc32(JSON.stringify([url, asks, fields])).toString(16);
  return {
    name,
    value,
    queue: SOURCES_QUEUE,
    asks,
    cached: cacheSeconds > 0,
    cachePrefix: `${fingerprint} `,
    atOnce: 64,
    chunkSize: 2500,
    description: `An own source, with ${Object.keys(fields).join(', ')}`,
    fields: ['found', ...Object.keys(fields)],
    otherFields: ['note'],
  };
}

function valueAt(value: unknown, steps: string[]): unknown {
  if (steps.length === 0) return value;
  if (typeof value !== 'object' || value === null) return undefined;
  // A key may itself hold dots.
  for (let count = 1; count <= steps.length; count++) {
    const key = steps.slice(0, count).join('.');
    if (Object.hasOwn(value, key))
      return valueAt((value as Record<string, unknown>)[key], steps.slice(count));
  }
  return undefined;
}

/** The result for a source's answer, or for a 404 if `answer` is undefined. */
export function mapFields(fields: Source['fields'], answer: unknown): Record<string, unknown> {
  const values = Object.entries(fields).map(
    ([field, path]) => [field, valueAt(answer, path.split('.'))] as const,
  );
  const found = values.some(([, value]) => value !== undefined);
  return {
    found,
    ...Object.fromEntries(values.map(([field, value]) => [field, value ?? null])),
    ...(!found && answer !== undefined && { note: "The answer has nothing at any of the fields' paths." }),
  };
}
