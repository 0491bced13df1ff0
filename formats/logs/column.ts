import { findAddresses } from '../targets/addresses.js';
import { entriesOf, kindOf } from '../targets/entries.js';
import { pairsOf } from './key-value.js';
import type { Event, LogReader } from './reader.js';
import { fieldReader } from './record.js';

/** The name of the subject in a layout whose fields have no names. */
export const CLIENT = 'client';
const MAX_DEPTH = 6;

export const isFieldNumber = (name: string): boolean => /^[1-9]\d{0,3}$/.test(name);

function inAnyCase(fields: Map<string, string>, name: string): string | undefined {
  const wanted = name.toLowerCase();
  return fields.get(name) ?? [...fields].find(([key]) => key.toLowerCase() === wanted)?.[1];
}

/** The text of a named or numbered field. Numbers count as `awk` does, or by the header if the log has one. */
export function columnOf(reader: LogReader, event: Event, line: string, name: string): string | undefined {
  const { reading, record, text } = event;
  if (line.startsWith('#')) return undefined;
  const named = reader.fieldsOf(event);
  if (isFieldNumber(name)) {
    const words = named?.byHeader
      ? [...named.fields.values()]
      : (record ? text : line).split(/\s+/, Number(name));
    return words[Number(name) - 1];
  }
  const inLine = text.startsWith('{') ? undefined : inAnyCase(named?.fields ?? pairsOf(text), name);
  const own =
    typeof reading === 'object' && (reading.column ?? CLIENT) === name ? reading.subject : undefined;
  return own ?? (record === undefined ? undefined : fieldReader(record)(name)) ?? inLine;
}

/** The targets in a field, which may be written as `SRC=a`, `host[a]:25`, `a#53` or `outside:a/22`. */
export function targetsIn(value: string, extract: boolean, slashIsPort: boolean): string[] {
  const text = slashIsPort ? value.replace(/\/\d{1,5}\b/g, '') : value;
  const found = extract || !kindOf(text) ? findAddresses(text).sure : [];
  return found.length > 0 ? found : entriesOf(text).filter(kindOf);
}

function* leavesOf(value: unknown, path: string, depth: number): Generator<[string, string]> {
  if (typeof value === 'string') yield [path, value];
  else if (typeof value === 'object' && value !== null && !Array.isArray(value) && depth < MAX_DEPTH)
    for (const [key, each] of Object.entries(value))
      yield* leavesOf(each, path ? `${path}.${key}` : key, depth + 1);
}

/** The names of a line's fields that hold an address. In free text, a stranger could have made up a pair. */
export function addressColumns(reader: LogReader, event: Event): string[] {
  const { reading, layout, record, text } = event;
  const hasPairs = typeof reading === 'object' && reading.column !== undefined;
  const fields =
    layout && 'readRecord' in layout
      ? leavesOf(record, '', 0)
      : (reader.fieldsOf(event)?.fields ?? (hasPairs ? pairsOf(text) : []));
  return [...fields]
    .filter(([name, value]) => name.length <= 200 && kindOf(value) === 'address')
    .map(([name]) => name.toWellFormed());
}
