import { MAX_LINE_LENGTH } from './text.js';

export interface Row {
  /** The line of the file on which it starts, from 1. */
  line: number;
  /** Trimmed. A row with a fault has one, which is its whole line. */
  cells: string[];
  fault?: string;
}

/** A row with the text that it was read from. */
export interface SourceRow extends Row {
  text: string;
}

const STRAY_QUOTE = 'A quote opens a cell and does not close it. Inside a quoted cell, write a quote as "".';

/** A row and the place after it, or why there is none. */
type Scan = { cells: string[]; end: number; lines: number } | 'unclosed' | 'stray';

function cellEnd(text: string, from: number, delimiter: string): number {
  let at = from;
  while (text[at] !== delimiter && text[at] !== '\n') at++;
  return at;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function scanRow(text: string, start: number, delimiter: string): Scan {
  const cells: string[] = [];
  let lines = 1;
  for (let at = start; ;) {
    let end = cellEnd(text, at, delimiter);
    let cell = text.slice(at, end).trim();
    if (cell.startsWith('"')) {
      const opening = text.indexOf('"', at);
      const closing = closingQuote(text, opening);
      if (closing < 0) return 'unclosed';
      const after = cellEnd(text, closing, delimiter);
      if (text.slice(closing + 1, after).trim() === '') {
        const quoted = text.slice(opening + 1, closing);
        if (closing > end) lines += quoted.split('\n').length - 1;
        cell = quoted.replaceAll('""', '"').trim();
        end = after;
      } else if (closing > end) {
        // Quotes that stay within one cell, as in `"Big" mug`, are part of its text.
        return 'stray';
      }
    }
    cells.push(cell);
    at = end + 1;
    if (text[end] === '\n') return { cells, end: at, lines };
  }
}

/**
 * Splits pieces of whole lines into rows, and leaves out the empty ones. A stray quote costs its own line:
 * reading goes on at the next, where CSV libraries give up or run on to a later quote. A quote in a
 * comment never reaches into the next line.
 */
export function rowSplitter(
  delimiter: string,
  isComment?: (line: string) => boolean,
): (piece: string, last?: boolean) => SourceRow[] {
  let line = 1;
  let rest = '';
  return (piece, last = false) => {
    const text = rest + piece;
    const rows: SourceRow[] = [];
    let at = 0;
    while (at < text.length) {
      if (text[at] === '\n') {
        at++;
        line++;
        continue;
      }
      let scan = scanRow(text, at, delimiter);
      if (isComment && (typeof scan === 'string' || scan.lines > 1) && text[at] !== delimiter) {
        const end = text.indexOf('\n', at);
        const first = text.slice(at, end).trim();
        if (isComment(first)) scan = { cells: [first], end: end + 1, lines: 1 };
      }
      if (scan === 'unclosed' && !last && text.length - at <= MAX_LINE_LENGTH) break;
      if (typeof scan === 'string') {
        const end = text.indexOf('\n', at);
        const whole = text.slice(at, end).trim();
        rows.push({ line: line++, cells: [whole], text: whole, fault: STRAY_QUOTE });
        at = end + 1;
      } else {
        if (scan.cells.some(Boolean))
          rows.push({ line, cells: scan.cells, text: text.slice(at, scan.end - 1) });
        line += scan.lines;
        at = scan.end;
      }
    }
    rest = text.slice(at);
    return rows;
  };
}
