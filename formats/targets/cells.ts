import { isIP } from 'node:net';
import type { SourceRow } from '../file/rows.js';
import { findAddresses } from './addresses.js';
import { entriesOf, isComment, isPlain, kindOf, mayHoldTarget, withoutComment } from './entries.js';
import type { TargetList } from './target-list.js';
import { titleFilter } from './titles.js';

/** A ticket's number or a spreadsheet's error, which only looks like a comment. */
const HASHED_VALUE = /^#(?:\d+|N\/A|[A-Z/0]+[!?])$/;

export interface Layout {
  column: number;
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

/** Takes the targets of one column. A row that gives none is rejected, unless it is a title or a comment. */
export function cellReader(list: TargetList, layout: Layout): (row: SourceRow) => void {
  const { column, header, delimiter, isJson, extract } = layout;
  const isTitle = titleFilter();

  /** Two stray quotes make one cell of all the rows between them. */
  function rejectSwallowed({ line, text, cells }: SourceRow, mark: string): void {
    if (cells[column]?.includes('\n')) return;
    for (const [offset, inner] of text.split('\n').entries()) {
      const cell = inner.split(mark)[column]?.trim() ?? '';
      if (offset > 0 && cell !== cells[column] && isIP(cell))
        list.reject(line + offset, inner, `The line is inside a quoted cell that opens on line ${line}.`);
    }
  }

  return (row) => {
    const { line, cells, text, fault } = row;
    if (line === header?.line) return;
    const input = withoutComment(cells[column] ?? '');
    if (isCommentRow(row, delimiter) || (column === 0 && startsEmpty(row, delimiter) && !header)) {
      if (column > 0 && kindOf(input) && !/^\W+\s/.test(text))
        list.reject(line, text, 'The row starts like a comment, so its target is left out.');
    } else if (fault) {
      for (const [offset, part] of text.split('\n').entries())
        if (offset === 0 || mayHoldTarget(part)) list.reject(line + offset, part.trim(), fault);
    } else if (header && line < header.line) {
      if (mayHoldTarget(text) || !isTitle('', ''))
        list.reject(line, text, `The line is above the header on line ${header.line}.`);
    } else if (extract && findAddresses(input).sure.length > 0) {
      list.addAll(line, findAddresses(input).sure);
    } else if (input === '') {
      const isFrame = isJson && text.includes('[]') && findAddresses(text).sure.length === 0;
      if (!isFrame && (isJson || header || !isTitle(input, text)))
        list.reject(line, text, 'The target is empty: the column that is read holds nothing here.');
    } else if (isJson || header || !isTitle(input, text)) {
      if (isPlain(input)) list.add(line, input);
      else
        for (const value of input.includes('\n') ? input.split(/\n+/) : [input])
          list.addAll(line, entriesOf(value.trim()));
    }
    if (delimiter && !fault && text.includes('\n')) rejectSwallowed(row, delimiter);
  };
}
