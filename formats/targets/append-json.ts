import { recordSpans, type Span } from '../file/json-spans.js';
import { replayable } from '../file/replayable.js';
import type { Text } from '../file/text.js';
import {
  allRows,
  inPieces,
  locateTargets,
  newlineOf,
  type Appendable,
  type CellsFor,
  type Located,
} from './appendable.js';
import { columnsOf, type TargetFileOptions } from './options.js';
import { openSource, type Source } from './source.js';

const LINE_BREAK = /\r\n?|\n/g;
/** The line break and the indentation before an object's first key. */
const INDENTED = /^\{[ \t]*(\r?\n[ \t]*)"/;

interface PlacedRecord extends Span {
  line: number;
}

/** A key that the file already has gets a number, so that no value of the user's is hidden by a new one. */
function freeKeys(names: string[], json: string): string[] {
  const taken = new Set<string>();
  for (const [, key = ''] of json.matchAll(/"([^"\\\s]{1,200})"\s*:/g)) taken.add(key);
  return names.map((name) => {
    let key = name;
    for (let count = 2; taken.has(key); count++) key = `${name}_${count}`;
    taken.add(key);
    return JSON.stringify(key);
  });
}

/** The texts to put in, and their places, which add members to a record. Any other value becomes an object. */
function insertions(
  json: string,
  { start, end }: Span,
  keys: string[],
  cells: unknown[],
): [number, string][] {
  const record = json.slice(start, end);
  const indent = INDENTED.exec(record)?.[1] ?? '';
  const members = keys
    .map((key, index) => `,${indent}${key}:${indent && ' '}${JSON.stringify(cells[index] ?? null)}`)
    .join('');
  if (!record.startsWith('{'))
    return [
      [start, '{"value":'],
      [end, `${members}}`],
    ];
  const { length } = record.slice(0, -1).trimEnd();
  return [[start + length, length === 1 ? members.slice(1) : members]];
}

/**
 * Puts the results into the text, which is never parsed and written again, so that numbers, the order of keys and
 * the layout stay as they are. A record without a target gets nulls if others in its array have one.
 */
async function appendableRecords(json: string, all: PlacedRecord[], located: Located): Promise<Appendable> {
  const { source, targets } = located;
  const valid = new Set((await allRows(source)).flatMap(({ line, fault }) => (fault ? [] : line)));
  const arrays = new Set(all.filter(({ line }) => targets.has(line)).map(({ array }) => array));
  const records = all.filter(({ array, line }) => arrays.has(array) && valid.has(line));

  function* extended(names: string[], cellsFor: CellsFor): Generator<string> {
    const keys = freeKeys(names, json);
    const added = records.flatMap((record) =>
      insertions(json, record, keys, cellsFor(targets.get(record.line) ?? [])),
    );
    let written = 0;
    // An object around an array starts before its entries, and ends after them.
    for (const [at, text] of added.sort(([a], [b]) => a - b)) {
      yield json.slice(written, at) + text;
      written = at;
    }
    yield json.slice(written) + (json.endsWith('\n') ? '' : '\n');
  }
  return { hasHeader: true, write: (names, cellsFor) => inPieces(extended(names, cellsFor)) };
}

export function appendableNdjson(located: Located, text: Text, lines: string[]): Promise<Appendable> {
  const newline = newlineOf(text);
  let next = 0;
  const records = lines.map((line, index) => {
    const start = next;
    next += line.length + newline.length;
    const [before, upTo] = [line.length - line.trimStart().length, line.trimEnd().length];
    return { start: start + before, end: start + upTo, array: 0, line: index + 1 };
  });
  return appendableRecords(lines.join(newline) + newline, records, located);
}

/** Readers tell a record by its line, so records that share one, as in minified JSON, each get their own. */
function spread(json: string): { records: PlacedRecord[]; text: string } {
  const records: PlacedRecord[] = [];
  let [text, line, copied] = ['', 1, 0];
  for (const span of recordSpans(json)) {
    const before = json.slice(copied, span.start);
    const breaks = before.match(LINE_BREAK)?.length ?? 0;
    const isShared = breaks === 0 && records.length > 0;
    // The first break goes inside the first record, since a whole value on line 1 would make the text NDJSON.
    const isFirst = isShared && records.length === 1 && span.array === 0;
    text += isFirst ? `${before.charAt(0)}\n${before.slice(1)}\n` : isShared ? `${before}\n` : before;
    line += breaks + Number(isShared) + Number(isFirst);
    copied = span.start;
    records.push({ ...span, line });
  }
  return { records, text: text + json.slice(copied) };
}

export async function appendableJson(
  json: string,
  source: Source,
  options: TargetFileOptions,
): Promise<Appendable> {
  const { records, text } = spread(json);
  if (text.length === json.length)
    return appendableRecords(json, records, await locateTargets(source, options));
  try {
    const spreadSource = await openSource(Buffer.from(text), 'utf-8', columnsOf(options)[0], replayable);
    return await appendableRecords(json, records, await locateTargets(spreadSource, options));
  } catch (error) {
    // The file itself is refused in the same way, and with its own line numbers.
    await locateTargets(source, options);
    throw error;
  }
}
