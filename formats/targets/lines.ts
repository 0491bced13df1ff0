import { quote } from '../../domain/errors.js';
import type { Line } from '../file/text.js';
import { findAddresses } from './addresses.js';
import {
  entriesOf,
  hostNamesIn,
  isBlocking,
  isComment,
  isPlain,
  isSure,
  kindOf,
  listedIn,
  withoutComment,
  wordsOf,
} from './entries.js';
import type { TargetList } from './target-list.js';
import { titleFilter } from './titles.js';

/** A line that starts with a target and has more words than this reads as a line of a log. */
const MAX_LISTED_WORDS = 6;
/** As `uniq -c` prints it. */
const COUNTED = /^\d+\s/;
const OWN_NAME = /^(?:[^.]*|localhost\d?\.localdomain\d?)$/i;

export type LineFormat = 'list' | 'hosts' | 'text';
export type LineReader = (line: Line) => void;

export function isHostsFile(sample: Line[]): boolean {
  const lines = sample.map(({ text }) => withoutComment(text)).filter((text) => hostNamesIn(text));
  const hasName = (text: string): boolean => hostNamesIn(text)?.some((name) => !OWN_NAME.test(name)) === true;
  const isOwn = (text: string): boolean => hasName(text) || /\slocalhost\b/.test(text);
  return (
    2 * lines.length > sample.length &&
    lines.some((text) => isBlocking(text) && isOwn(text)) &&
    lines.some(hasName)
  );
}

/** A list has its targets at the start of its lines. Other text has addresses anywhere, and lines with none. */
export function lineFormatOf(sample: Line[]): LineFormat {
  let [listed, logged] = [0, 0];
  for (const { text } of sample) {
    const words = wordsOf(withoutComment(text));
    const isShort = words.length <= MAX_LISTED_WORDS;
    if (kindOf(words[0] ?? '') && !COUNTED.test(text) && (isShort || words.every(kindOf))) listed++;
    else if (findAddresses(text).sure.length > 0) logged++;
  }
  return logged > listed ? 'text' : 'list';
}

/** A line as a spreadsheet saves a single column: perhaps in quotes, perhaps with empty cells after it. */
function bare(text: string): string {
  let end = text.length;
  while (end > 0 && ',; \t'.includes(text.charAt(end - 1))) end--;
  return withoutComment(text.slice(0, end).replace(/^"([^"]*)"$/, '$1'));
}

export function listReader(list: TargetList, format: 'list' | 'hosts'): LineReader {
  const isTitle = titleFilter();
  return ({ line, text }) => {
    if (isPlain(text)) {
      if (!isTitle(text, text)) list.add(line, text);
      return;
    }
    if (isComment(text)) return;
    const input = bare(text);
    if (/^[,;|\s"]*$/.test(input) || isTitle(input, text)) return;
    const hosts = format === 'hosts' || isBlocking(input) ? hostNamesIn(input) : undefined;
    const names = hosts?.filter((name) => !OWN_NAME.test(name)) ?? [];
    if (names.length > 0) list.addAll(line, names);
    else if (format === 'hosts' && (hosts ?? isBlocking(input)))
      list.reject(line, input, `${quote(input)} gives no full domain name to look up.`);
    else list.addAll(line, entriesOf(input));
  };
}

/** Takes the addresses in each line. Unless `forced`, a line of nothing but names counts too. */
export function textReader(list: TargetList, forced: boolean): LineReader {
  let warned = forced;
  return ({ line, text }) => {
    if (!forced && isComment(text)) return;
    const { sure, doubtful } = findAddresses(text);
    list.addAll(line, sure);
    if (!warned && sure.length > 1 && !listedIn(text)) {
      warned = true;
      list.warn(
        `The layout is not known, and some lines hold several addresses, such as line ${line}. All of them were counted. To take one a line, give its key or the number of its field with ?column= (--column).`,
      );
    }
    if (sure.length > 0) return;
    const listed = listedIn(text)?.filter((each) => isSure(kindOf(each))) ?? [];
    if (listed.length > 0 && !forced) list.addAll(line, listed);
    else if (doubtful[0] !== undefined)
      list.reject(
        line,
        text,
        `${quote(doubtful[0])} reads as a version, a part of a name or a mistyped address.`,
      );
    else if (listed.length > 0 || (!forced && kindOf(text.split(/\s/, 1)[0] ?? '') === 'name'))
      list.reject(line, text, 'The line holds a name, and only IP addresses are taken from text.');
    else list.skip();
  };
}
