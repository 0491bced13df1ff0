import { Refusal } from '../../domain/errors.js';
import { headOf } from '../file/bytes.js';
import { decode } from '../file/encoding.js';
import { jsonRecords } from '../file/json-records.js';
import { linesOf, type Line, type Text } from '../file/text.js';
import type { Source } from '../targets/source.js';
import type { Event, LogReader } from './reader.js';
import { eventRecords, isEventXml } from './windows-xml.js';

const HEADER_WITHIN_ROWS = 10;
const MIN_HEADINGS = 3;

/** A line, a row or a record of a file. It is read on demand and in order, because a header changes what follows. */
export interface LogItem extends Line {
  /** The parsed record, or nothing for a line of text. */
  value?: unknown;
}

/** One way to cut a file into lines or records. */
export interface Cut {
  kind: 'lines' | 'json' | 'xml' | 'rows';
  items: () => AsyncIterable<LogItem[]>;
  read: (item: LogItem) => Event;
  /** The line that holds a table's header. */
  headerLine?: number;
}

const piecesOf = ({ bytes, decoder }: Text): AsyncGenerator<string> => decode(bytes, decoder, false);

function jsonCut(text: Text, reader: LogReader, inArrays: boolean): Cut {
  return {
    kind: 'json',
    async *items() {
      let underKey = false;
      for await (const records of jsonRecords(piecesOf(text), inArrays)) {
        // What is left around the arrays is no record.
        yield records.filter(({ path, text: json }) => {
          underKey ||= path !== '';
          return underKey ? path !== '' : json !== '[]';
        });
      }
    },
    read: (item) => reader.readRecord(reader.parseJson(item.text), item.text),
  };
}

/** Whether the file's first object is itself a record of a log, and not a frame around an array of them. */
async function startsWithRecord({ items, read }: Cut): Promise<boolean> {
  try {
    for await (const [first] of items()) {
      if (!first) continue;
      const { reading, wrapped } = read(first);
      return wrapped || reading !== undefined;
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return false;
}

async function rowCut({ rows }: Source, reader: LogReader): Promise<Cut[]> {
  for await (const piece of rows()) {
    if (piece.length === 0) continue;
    const header = piece
      .slice(0, HEADER_WITHIN_ROWS)
      .find(({ cells }) => cells.filter(Boolean).length >= MIN_HEADINGS);
    // Zeek's `#fields` stands in a cell of its own, so its names are one column to the right of their values.
    if (!header || header.cells[0]?.endsWith('#fields')) break;
    const recordOf = (cells: string[]): unknown =>
      Object.fromEntries(cells.map((cell, index) => [header.cells[index] ?? '', cell]).reverse());
    async function* items(): AsyncGenerator<LogItem[]> {
      for await (const each of rows())
        yield each
          .filter(({ line }) => line > (header?.line ?? 0))
          .map(({ line, text, cells, fault }) => ({ line, text, value: fault ? {} : recordOf(cells) }));
    }
    return [
      {
        kind: 'rows',
        items,
        read: ({ value, text }) => reader.readRecord(value, text, true),
        headerLine: header.line,
      },
    ];
  }
  return [];
}

/** The ways in which a file could be a log, the likeliest first. */
export async function cutsOf(source: Source, reader: LogReader): Promise<Cut[]> {
  const { format, text } = source;
  const lines: Cut = {
    kind: 'lines',
    items: text && format !== 'csv' ? () => linesOf(text.file) : source.lines,
    read: (item) => reader.readLine(item.text),
  };
  if (format === 'ndjson') return [lines];
  if (text && format === 'json') {
    const whole = jsonCut(text, reader, false);
    return [(await startsWithRecord(whole)) ? whole : jsonCut(text, reader, true)];
  }
  if (text && isEventXml(new TextDecoder(text.decoder).decode(headOf(text.bytes)))) {
    const items = (): AsyncIterable<LogItem[]> => eventRecords(piecesOf(text));
    return [{ kind: 'xml', items, read: (item) => reader.readRecord(item.value, item.text) }];
  }
  return [...(await rowCut(source, reader)), lines];
}
