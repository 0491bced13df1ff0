import { rowSplitter } from '../file/rows.js';
import type { Line } from '../file/text.js';
import { visible, type Collector } from './collector.js';
import { parseName } from './name.js';
import { parseRange } from './range.js';
import { ruleReader } from './rule-formats.js';

const COMMENT_LINE = /^["']?(?:#|;|\/\/)/;
const COMMENT = /#|\s(?:;|\/\/)/;
/** A list may use any of these beside the comma, even on one line. */
const OTHER_DELIMITER = /("[^"]*")|[;|\t]/g;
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

/** A line without a range may start with a domain or an AS number. Only the latter may have words after it, as prose has. */
function readName(list: Collector, [first = '', ...others]: string[], comment: string): boolean {
  const [, written = first, words] = /^(ASN? ?\d+)\s+(.*)$/i.exec(first) ?? [];
  const name = parseName(written);
  if (name) list.addName(name, [words, ...others, comment].filter(Boolean).join(', '));
  return name !== undefined;
}

/** One line of a plain list or a table. What stands beside its entry becomes the detail. */
function readCells(list: Collector, { line, text }: Line): void {
  const mark = COMMENT.exec(text.replace(/"[^"]*"/g, (quoted) => '_'.repeat(quoted.length)));
  const comment = mark ? text.slice(mark.index + mark[0].length).trim() : '';
  const cells = cellsOf(text.slice(0, mark?.index)).map((cell) => ({ cell, range: parseRange(cell) }));
  if (cells.every(({ cell }) => cell === '')) return;
  const found = cells.flatMap(({ cell, range }) => (range ? { cell, range } : []));
  if (found.length === 0) {
    if (
      !readName(
        list,
        cells.map(({ cell }) => cell),
        comment,
      )
    )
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

/** Reads the lines of one file that is not JSON. */
export function textReader(list: Collector): (line: Line) => void {
  const readRule = ruleReader(list);
  return ({ line, text: written }) => {
    const bare = parseRange(written);
    const text = bare ? written : visible(written);
    if (bare) list.add(line, bare, '');
    else if (text === '' || COMMENT_LINE.test(text)) return;
    else if (text.length > MAX_LENGTH) list.reject(line, text, `This is over ${MAX_LENGTH} characters long.`);
    else if (readRule({ line, text })) return;
    else readCells(list, { line, text });
    list.formats.add('text');
  };
}
