import type { SourceRow } from '../../file/rows.js';
import { nameOf, sameName } from '../columns.js';
import { isComment, mayHoldTarget } from '../entries.js';
import { columnsOf, type TargetFileOptions } from '../options.js';
import { readAll, sampleOf, shortened } from '../sample.js';
import type { Source } from '../source.js';
import { TargetList } from '../target-list.js';
import { isNoIndicator } from './misp.js';
import { findTypedColumns, keyOf, unmarked, type TypedColumns } from './typed-columns.js';
import { takeTyped, type Typed } from './typed.js';
import { isFileName, isHash, mayBeFileName } from './types.js';

/** JSON with an array of indicators in each entry has a line for each in both cells. */
function valuesOf(type: string, value: string): Typed[] {
  const [types, values] = [type.split('\n'), value.split('\n')];
  return types.length === values.length
    ? types.map((each, index) => ({ type: each, value: values[index] ?? '' }))
    : [{ type, value }];
}

/** A value such as `invoice.zip` gets no type, and so is rejected. */
function guessedType(value: string): string {
  if (isHash(value) || isFileName(value)) return 'file';
  return value === '' || mayBeFileName(value) ? '' : 'host';
}

function rowReader(
  list: TargetList,
  { type, value, header, headings }: TypedColumns,
): (row: SourceRow) => void {
  const keys = headings.map(keyOf);
  const columnOf = (heading: RegExp): number => keys.findIndex((key) => heading.test(key));
  const [category, toIds, deleted] = [columnOf(/^category$/), columnOf(/^toids$/), columnOf(/^deleted$/)];
  const [firstSeen, last] = [columnOf(/^firstseen/), columnOf(/^lastseen/)];
  // MISP's own date is that of the last edit.
  const first = firstSeen < 0 && toIds < 0 ? columnOf(/^(?:date|time|timestamp|datetime)$/) : firstSeen;
  list.readAs.timeColumn = headings[first] ?? headings[last] ?? null;

  return ({ line, text, cells, fault }) => {
    if (line === header?.line || isComment(text)) return;
    const valueText = unmarked(cells[value]);
    const typeText = type === undefined ? guessedType(valueText) : unmarked(cells[type]);
    const flags = {
      type: typeText,
      category: cells[category],
      to_ids: cells[toIds],
      deleted: cells[deleted],
    };
    const entry = { line, first: cells[first], last: cells[last] };
    const isFrame = list.readAs.format === 'json' && !typeText && !valueText;
    if (isFrame) return;
    if (fault ?? (line < (header?.line ?? 0) || !(typeText && valueText))) {
      const reason = fault ?? 'The row holds a target, but not as a type with its value.';
      if (mayHoldTarget(shortened(text.replace(/[,;]/g, ' ')))) list.reject(line, text, reason);
      else list.skip();
    } else if (isNoIndicator(flags) || !takeTyped(list, entry, valuesOf(typeText, valueText))) {
      list.skip();
    }
  };
}

/** Reads a table of indicators by its column of types, if it has one and the user names no other column. */
export async function readTypedTable(
  source: Source,
  options: TargetFileOptions,
): Promise<TargetList | undefined> {
  const { format, encoding, fields } = source;
  const sample = await sampleOf(source.rows(), ({ fault }) => !fault);
  const found = findTypedColumns(sample, fields);
  if (!found) return undefined;
  const { value, others, headings, header } = found;
  const isValue = (name: string): boolean =>
    name === String(value + 1) || sameName(headings[value] ?? '', name);
  if (!columnsOf(options).every(isValue)) return undefined;

  const otherColumns = others.map((column) => nameOf(column, headings));
  const list = new TargetList({ format, encoding, column: nameOf(value, headings), otherColumns }, options);
  list.headerLine = header?.line;
  list.times.settleOrder(sample.flatMap(({ cells }) => cells.slice(0, headings.length)));
  await readAll(list, source.rows(), rowReader(list, found));
  return list;
}
