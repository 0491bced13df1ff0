import { quote, Refusal } from '../../domain/errors.js';
import { nextTurn } from '../../domain/next-turn.js';
import { sameName } from '../targets/columns.js';
import { isComment, kindOf, mayHoldTarget } from '../targets/entries.js';
import { columnsOf, type TargetFileOptions } from '../targets/options.js';
import { readAll, SAMPLE_ROWS, sampleOf, shortened } from '../targets/sample.js';
import type { Source } from '../targets/source.js';
import { TargetList } from '../targets/target-list.js';
import { addressColumns, columnOf, isFieldNumber, targetsIn } from './column.js';
import { cutsOf, type Cut, type LogItem } from './events.js';
import { LogReader, type Event } from './reader.js';
import { LogTally } from './tally.js';

const SAMPLE_LENGTH = 1024 * 1024;
const MAX_OTHER_COLUMNS = 20;
/** Looking for other columns and for targets in other lines costs far more than reading a line. */
const CLOSE_LOOK = 100;

type Sample = { item: LogItem; event: Event }[];

async function sampleFrom({ items, read }: Cut): Promise<Sample> {
  const sample: Sample = [];
  let length = 0;
  for await (const piece of items()) {
    for (const item of piece) {
      length += item.text.length;
      if (sample.push({ item, event: read(item) }) >= SAMPLE_ROWS || length > SAMPLE_LENGTH) return sample;
    }
  }
  return sample;
}

const hasSubject = ({ reading }: Event): boolean => typeof reading === 'object';

/** A list or a report may quote a few lines of a log, and a syslog may start with a thousand that have no subject. */
async function isLog(cut: Cut, sample: Sample, byColumn: boolean): Promise<boolean> {
  const subjects = sample.filter(({ event }) => hasSubject(event)).length;
  const foreign = sample.filter(({ event }) => event.reading === undefined && !event.wrapped);
  if (2 * foreign.length >= sample.length && !(byColumn && sample.some(({ event }) => event.layout))) {
    if (subjects === 0) return false;
    const seen = foreign.slice(0, CLOSE_LOOK);
    const others = seen.filter(
      ({ item }) => !isComment(item.text) && mayHoldTarget(shortened(item.text)),
    ).length;
    return subjects * seen.length > others * foreign.length;
  }
  if (subjects > 0 || cut.kind === 'xml') return true;
  if (sample.some(({ event }) => event.layout && (byColumn || !event.wrapped))) return true;
  for await (const piece of cut.items()) if (piece.some((item) => hasSubject(cut.read(item)))) return true;
  return false;
}

/** Whether the named columns are words or keys of a text's lines, and not the cells of a table. */
async function namesWords(
  source: Source,
  reader: LogReader,
  sample: Sample,
  names: string[],
): Promise<boolean> {
  const rows = source.format === 'csv' ? await sampleOf(source.rows(), ({ text }) => !isComment(text)) : [];
  const isHeading = (name: string): boolean =>
    rows.some(({ cells }) => cells.some((cell) => sameName(cell, name)));
  const seen = sample.filter(({ item }) => !isComment(item.text)).slice(0, CLOSE_LOOK);
  return names.some((name) => {
    if (!isFieldNumber(name) && isHeading(name)) return false;
    const inCells = rows.slice(0, CLOSE_LOOK).filter(({ cells }) => kindOf(cells[Number(name) - 1] ?? ''));
    const inWords = seen.filter(({ item, event }) => {
      const value = columnOf(reader, event, item.text, name) ?? '';
      const isCell =
        isFieldNumber(name) &&
        source.delimiter !== undefined &&
        value.slice(0, -1).includes(source.delimiter);
      return /\s/.test(item.text) && !isCell && targetsIn(shortened(value), false, false).length > 0;
    });
    return inWords.length > inCells.length;
  });
}

async function fits(
  source: Source,
  reader: LogReader,
  cut: Cut,
  sample: Sample,
  names: string[],
): Promise<boolean> {
  if (names.length === 0) return isLog(cut, sample, false);
  const isJson = source.fields !== undefined;
  const isFound = (name: string): boolean =>
    sample.some(({ item, event }) => columnOf(reader, event, item.text, name) !== undefined);
  const isRecords = cut.kind === 'rows' || (isJson && !sample.some(({ event }) => event.wrapped));
  // The reader of tables numbers their columns, and finds a field that first shows far down.
  if ((isRecords && names.some(isFieldNumber)) || ((isRecords || isJson) && !names.every(isFound)))
    return false;
  if (await isLog(cut, sample, true)) return true;
  return cut.kind === 'lines' && !isRecords && namesWords(source, reader, sample, names);
}

function unknownField(name: string, others: string[], first: LogItem | undefined): Refusal {
  const start = first ? ` Line ${first.line} is ${quote(first.text)}.` : '';
  const known = others.length > 0 ? ` These hold addresses: ${others.map(quote).join(', ')}.` : '';
  const mend = "Give a field's name, a key of key=value, or the number of a field between spaces.";
  const message = `No line of the log has a column ${quote(name)}.${start}${known} ${mend}`;
  return new Refusal('invalid', 'unknown_column', message, { details: { columns: others } });
}

/** Reads a log by its layout, or any text by the `column` between its spaces. Gives nothing for another file. */
export async function readLog(source: Source, options: TargetFileOptions): Promise<TargetList | undefined> {
  const names = columnsOf(options);
  if (options.extract && names.length === 0) return undefined;
  const reader = new LogReader();
  for (const cut of await cutsOf(source, reader)) {
    const sample = await sampleFrom(cut);
    await nextTurn();
    if (!(await fits(source, reader, cut, sample, names))) continue;
    const seen = sample.slice(0, CLOSE_LOOK).flatMap(({ event }) => addressColumns(reader, event));
    const others = [...new Set(seen)].slice(0, MAX_OTHER_COLUMNS);

    const list = new TargetList({ format: 'log', encoding: source.encoding }, options);
    list.headerLine = cut.headerLine;
    list.times.settleOrder(sample.map(({ event }) => event.time ?? ''));
    const tally = new LogTally(list, reader, options);
    reader.rewind();
    if (source.text && !(source.text.bytes instanceof Uint8Array)) source.text.bytes.beforeLastReading?.();
    await readAll(list, cut.items(), (item) => tally.add(item, cut.read(item)));
    const [missing] = tally.missingColumns;
    if (missing !== undefined)
      throw unknownField(missing, others, sample.find(({ item }) => !isComment(item.text))?.item);
    tally.finish(others);
    return list;
  }
  return undefined;
}
