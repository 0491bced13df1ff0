import { isIP } from 'node:net';
import type { SourceRow } from '../file/rows.js';
import { findAddresses } from './addresses.js';
import { JsonCells, startsAsJson, type Column } from './column-values.js';
import { entriesOf, isComment, isPlain, kindOf, mayHoldTarget, withoutComment } from './entries.js';
import type { TargetList } from './target-list.js';
import type { RowTimes } from './time-columns.js';
import { titleFilter } from './titles.js';

/** A ticket's number or a spreadsheet's error, which only looks like a comment. */
const HASHED_VALUE = /^#(?:\d+|N\/A|[A-Z/0]+[!?])$/;
/** What stands for nothing in one of several columns that are read. */
const NO_VALUE = /^(?:-|n\/a|null)?$/i;

export interface Layout {
  columns: Column[];
  timesOf?: RowTimes | undefined;
  header?: SourceRow | undefined;
  /** Of a CSV file. */
  delimiter?: string | undefined;
  /** Rows are JSON values, among which there are no titles. */
  isJson: boolean;
  /** The column holds text with addresses in it. */
  extract: boolean;
}

/** Where semicolons part the cells, one at the start of a line may also end an empty first cell. */
export const startsEmpty = ({ text }: SourceRow, delimiter: string | undefined): boolean =>
  delimiter === ';' && /^;(?!\s)/.test(text);

export const isCommentRow = (row: SourceRow, delimiter: string | undefined): boolean =>
  isComment(row.text) &&
  !startsEmpty(row, delimiter) &&
  !(row.cells.length > 1 && HASHED_VALUE.test(row.cells[0] ?? ''));

function entriesOfCell(input: string, extract: boolean): string[] {
  const addresses = extract ? findAddresses(input).sure : [];
  if (addresses.length > 0) return addresses;
  return isPlain(input) ? [input] : input.split(/\n+/).flatMap((value) => entriesOf(value.trim()));
}

/** Takes the targets of some columns. A row that gives none is rejected, unless it is a title or a comment. */
export function cellReader(list: TargetList, layout: Layout): (row: SourceRow) => void {
  const { columns, timesOf, header, delimiter, isJson, extract } = layout;
  const isTitle = titleFilter();
  const json = new JsonCells();
  const readsFirst = columns.some(({ index }) => index === 0);

  /** Two stray quotes make one cell of all the rows between them. */
  function rejectSwallowed({ line, text, cells }: SourceRow, mark: string): void {
    const whole = columns.filter(({ index }) => !cells[index]?.includes('\n'));
    for (const [offset, inner] of text.split('\n').entries()) {
      const parts = offset > 0 ? inner.split(mark).map((part) => part.trim()) : [];
      if (whole.some(({ index }) => parts[index] !== cells[index] && isIP(parts[index] ?? '')))
        list.reject(line + offset, inner, `The line is inside a quoted cell that opens on line ${line}.`);
    }
  }

  function inputsOf(cells: string[]): string[] {
    const values = columns.map((column) => withoutComment(json.valueOf(cells, column)));
    return values.filter((value) => (values.length > 1 ? !NO_VALUE.test(value) : value !== ''));
  }

  function whyEmpty(cells: string[]): string {
    const isBroken = ({ index, path }: Column): boolean =>
      path !== undefined && startsAsJson(cells[index] ?? '') && !json.leavesOf(cells[index] ?? '');
    if (columns.some(isBroken)) return 'The cell that is read is not valid JSON.';
    return `The target is empty: the ${columns.length > 1 ? 'columns that are read hold' : 'column that is read holds'} nothing here.`;
  }

  return (row) => {
    const { line, cells, text, fault } = row;
    if (line === header?.line) return;
    const inputs = inputsOf(cells);
    const [input = ''] = inputs;
    if (isCommentRow(row, delimiter) || (readsFirst && !input && startsEmpty(row, delimiter) && !header)) {
      if (columns.some(({ index }) => index > 0) && inputs.some(kindOf) && !/^\W+\s/.test(text))
        list.reject(line, text, 'The row starts like a comment, so its target is left out.');
    } else if (fault) {
      for (const [offset, part] of text.split('\n').entries())
        if (offset === 0 || mayHoldTarget(part)) list.reject(line + offset, part.trim(), fault);
    } else if (header && line < header.line) {
      if (mayHoldTarget(text) || !isTitle('', ''))
        list.reject(line, text, `The line is above the header on line ${header.line}.`);
    } else if (input === '') {
      const isFrame = isJson && text.includes('[]') && findAddresses(text).sure.length === 0;
      if (!isFrame && (isJson || header || !isTitle(input, text))) list.reject(line, text, whyEmpty(cells));
    } else if (isJson || header || !isTitle(input, text)) {
      const seen = timesOf?.(cells);
      for (const value of inputs)
        for (const entry of entriesOfCell(value, extract)) list.add(line, entry, seen);
    }
    if (delimiter && !fault && text.includes('\n')) rejectSwallowed(row, delimiter);
  };
}
