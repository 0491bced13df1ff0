/** Readers for JSON of any shape. None throws: what does not fit reads as empty. */

export type JsonObject = Record<string, unknown>;

const MAX_TEXT_LENGTH = 500;
const MAX_LIST_LENGTH = 200;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function parseObject(source: string | Uint8Array): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(typeof source === 'string' ? source : new TextDecoder().decode(source));
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** A lone value reads as a list of one. */
export function listOf(value: unknown, max = MAX_LIST_LENGTH): unknown[] {
  if (Array.isArray(value)) return value.slice(0, max);
  return value == null ? [] : [value];
}

export function objectsOf(value: unknown): JsonObject[] {
  return listOf(value).filter(isObject);
}

/** One short line, without the NULs and lone surrogates that Postgres refuses in JSON. */
export function textOf(value: unknown): string | null {
  if (typeof value !== 'string' && typeof value !== 'number') return null;
  const line = String(value)
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
  return line.trim() || null;
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? []);
}
