import { rowSplitter } from '../file/rows.js';
import type { Line } from '../file/text.js';
import type { Collector } from './collector.js';
import { parseRange } from './range.js';

const COMMENT_LINE = /^["']?(?:#|;|\/\/)/;
const COMMENT = /#|\s(?:;|\/\/)/;
/** A list may use any of these beside the comma, even on one line. */
const OTHER_DELIMITER = /("[^"]*")|[;|\t]/g;
const INVISIBLE = /[\u200b-\u200f\u2060\ufeff]/g;
const MAX_LENGTH = 4096;
const SEVERAL = 'This has several addresses. Give each its own line, or write a range as first-last.';

/** Words after a range at the start of the line are a cell of their own. */
function cellsOf(text: string): string[] {
  const [row] = rowSplitter(',')(
    `${text.replace(OTHER_DELIMITER, (_, quoted?: string) => quoted ?? ',')}\n`,
    true,
  );
  const [first = '', ...others] = (row?.cells ?? [])
    .map((cell) => /^'(.*)'$/.exec(cell)?.[1]?.trim() ?? cell)
    .filter(Boolean);
  const words = first
    .replace(/^([\da-f.:]+)\s*[-–]\s*(?=[\da-f]*[.:][\da-f.:]+(?:\s|$))/i, '$1-')
    .split(/\s+/);
  const afterRanges = words.findIndex((word) => !parseRange(word));
  if (afterRanges === 0) return [first, ...others];
  if (afterRanges < 0) return [...words, ...others];
  return [...words.slice(0, afterRanges), words.slice(afterRanges).join(' '), ...others];
}

/** One line of a plain list or a table. What stands beside its range becomes the detail. */
export function readTextLine(list: Collector, { line, text: written }: Line): void {
  const bare = parseRange(written);
  if (bare) {
    list.add(line, bare, '');
    return;
  }
  const text = written.replace(INVISIBLE, '').trim();
  if (text === '' || COMMENT_LINE.test(text)) return;
  if (text.length > MAX_LENGTH) {
    list.reject(line, text, `This is over ${MAX_LENGTH} characters long.`);
    return;
  }

  const mark = COMMENT.exec(text.replace(/"[^"]*"/g, (quoted) => '_'.repeat(quoted.length)));
  const comment = mark ? text.slice(mark.index + mark[0].length).trim() : '';
  const cells = cellsOf(text.slice(0, mark?.index)).map((cell) => ({ cell, range: parseRange(cell) }));
  if (cells.every(({ cell }) => cell === '')) return;
  const found = cells.flatMap(({ cell, range }) => (range ? { cell, range } : []));
  if (found.length === 0) {
    list.reject(line, text);
    return;
  }
  // Two bare addresses could be the ends of a range, a network and its mask, or two hosts.
  if (found.length > 1 && !found.every(({ cell }) => cell.includes('/'))) {
    list.reject(line, text, SEVERAL);
    return;
  }

  const detail = [...cells.flatMap(({ cell, range }) => (range ? [] : cell)), comment]
    .filter(Boolean)
    .join(', ');
  for (const { range } of found) list.add(line, range, detail);
}
