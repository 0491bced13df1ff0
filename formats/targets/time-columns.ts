import type { Seen } from '../../domain/batch/read-as.js';
import { quote } from '../../domain/errors.js';
import type { SourceRow } from '../file/rows.js';
import { TimeReader, type TimeOptions } from '../file/time.js';
import { isResultExport, MAX_COLUMNS, nameOf } from './columns.js';
import type { Source } from './source.js';
import type { TargetList } from './target-list.js';

const MAX_CELLS_JUDGED = 100;
const MAX_NAMES_SHOWN = 5;
/** A clock that is ahead, or a zone that was not named, moves a time by less than this. */
const FUTURE_ALLOWED = 2 * 86_400;

// These match a heading's words, in lower case and with spaces between them.
const EXPIRY = /expir|\b(?:exp|valid|until|till|due|deadline|renew\w*|not ?after|ends|ttl|next)\b/;
const NO_SIGHTING =
  /\b(?:birth\w*|dob|born|boot|regist\w+|allocat\w+|issued|not ?before|updated?|modified|changed|built|build|version|release\w*)\b|\bid$/;
const CREATION = /\bcreat/;
const TIME_WORD = /time|date|seen|epoch|\b(?:ts|when|at|created|observed|reported)\b/;
const DURATION = /\b(?:duration|elapsed|taken|response|uptime|latency|total|cpu|wait|timeout)\b/;
const PLAIN_TIME =
  /^(?:event |log )?(?:time|date|date ?(?:and )?time|time ?stamp|ts|time generated)(?: utc| gmt)?$/;
const SEEN = /^(?:first|last) seen$/;
const SIGHTING = /\b(?:seen|online|observed|reported)\b/;
const IN_UTC = /\b(?:utc|gmt)$/;

const NUMBER = /^[\d.]+$/;
const CLOCK = /^\d\d?:\d\d(?::\d\d(?:[.,]\d{1,9})?)?(?: ?[AP]M)?(?: ?(?:Z|UTC|GMT|[+-]\d\d:?\d\d))?$/i;
const EITHER_ORDER = /^\d\d?[/-]\d\d?[/-]\d{4}/;

interface Candidate {
  index: number;
  words: string;
  /** A `day` has no time of day, and a `clock` has no date. */
  kind: 'instant' | 'day' | 'clock' | undefined;
  /** The cells from which the kind was judged. */
  cells: string[];
}

/** The columns whose cells, joined by a space, give one time. */
type Parts = Candidate[];

/** Gives the time of a row, or its first and last. */
export type RowTimes = (cells: string[]) => Seen | undefined;

const wordsOf = (heading: string): string =>
  heading
    .slice(-200)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/(first|last)seen/, '$1 seen')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

function kindOfCells(cells: string[], words: string, probe: TimeReader, now: Date): Candidate['kind'] {
  const most = (test: (cell: string) => boolean): boolean => 2 * cells.filter(test).length > cells.length;
  if (most((cell) => CLOCK.test(cell))) return DURATION.test(words) ? undefined : 'clock';
  // An id, a phone number or a count of bytes can have the digits of an epoch.
  const mayBeEpoch = TIME_WORD.test(words) && !DURATION.test(words);
  const isPast = (cell: string): boolean =>
    (mayBeEpoch || !/^\d+(?:\.\d+)?$/.test(cell)) &&
    (probe.read(cell) ?? (EITHER_ORDER.test(cell) ? 0 : Infinity)) <= now.getTime() / 1000 + FUTURE_ALLOWED;
  if (!most(isPast)) return undefined;
  return most((cell) => cell.includes(':') || (NUMBER.test(cell) && cell.split('.').length < 3))
    ? 'instant'
    : 'day';
}

/** Every column whose heading allows it to say when a target was seen. */
function candidatesOf(rows: SourceRow[], headings: string[], now: Date): Candidate[] {
  const width = Math.min(MAX_COLUMNS, Math.max(headings.length, ...rows.map(({ cells }) => cells.length)));
  const allWords = Array.from({ length: width }, (_, index) => wordsOf(headings[index] ?? ''));
  // In a table of registrations or certificates, a date of creation is theirs.
  const isRegister =
    allWords.some((words) => /expir|regist/.test(words)) ||
    (allWords.includes('domain') && allWords.some((words) => words.includes('creation')));
  const probe = new TimeReader({ now });
  return allWords.flatMap((words, index) => {
    if (EXPIRY.test(words) || NO_SIGHTING.test(words) || (isRegister && CREATION.test(words))) return [];
    const cells = rows
      .map((row) => row.cells[index] ?? '')
      .filter((cell) => /\d/.test(cell))
      .slice(0, MAX_CELLS_JUDGED);
    return [{ index, words, cells, kind: kindOfCells(cells, words, probe, now) }];
  });
}

const onlyOne = <T>(items: T[]): T | undefined => (items.length === 1 ? items[0] : undefined);
const isDated = ({ kind }: Candidate): boolean => kind === 'instant' || kind === 'day';

/** One entry for a time, two for a first and a last time, and none where the table does not settle it. */
function chooseTimes(candidates: Candidate[]): Parts[] {
  const clocks = candidates.filter(({ kind }) => kind === 'clock');
  const withClock = (date: Candidate): Parts => {
    const beside = clocks.find(({ index }) => index === date.index + 1);
    const clock = beside ?? onlyOne(clocks.filter(({ words }) => PLAIN_TIME.test(words)));
    return date.kind === 'day' && clock ? [date, clock] : [date];
  };
  // A pair counts even if its first cells are empty, as later rows may fill it.
  const [first, last] = [/\bfirst\b/, /\blast\b/].map((end) => {
    const ends = candidates.filter(({ words }) => end.test(words));
    const seen = ends.filter((each) => /\bseen\b/.test(each.words) && (isDated(each) || !each.cells[0]));
    return onlyOne(seen) ?? onlyOne(ends.filter(isDated));
  });
  const isPair =
    first &&
    last &&
    (first.words.replace('first', 'last') === last.words ||
      [first, last].every(({ words }) => SIGHTING.test(words)));
  if (isPair) return [withClock(first), withClock(last)];
  const dated = candidates.filter(isDated);
  const plain = dated.filter(({ words }) => PLAIN_TIME.test(words));
  const only = onlyOne(dated) ?? onlyOne(plain) ?? onlyOne(plain.filter(({ kind }) => kind === 'instant'));
  return only ? [withClock(only)] : [];
}

function timeReader(parts: Parts, times: TimeReader): (cells: string[]) => number | undefined {
  const isUtc = parts.some(({ words }) => IN_UTC.test(words));
  return (cells) => {
    const text = parts.map(({ index }) => cells[index] ?? '').join(' ');
    const inUtc = isUtc ? times.read(`${text}${text.includes(':') ? '' : ' 00:00'} UTC`) : undefined;
    return inUtc ?? times.read(text);
  };
}

/** The date that tells days from months, such as 13/04/2026, may stand anywhere in the file. */
async function settleOrder({ rows }: Source, columns: Candidate[], times: TimeReader): Promise<void> {
  const unsettled = columns.filter(({ cells }) => cells.some((cell) => EITHER_ORDER.test(cell)));
  const probe = new TimeReader();
  for await (const piece of unsettled.length > 0 ? rows() : []) {
    const dates = piece.flatMap(({ cells }) => unsettled.map(({ index }) => cells[index] ?? ''));
    for (const reader of [times, probe]) reader.settleOrder(dates);
    if (probe.read('01/02/2000') !== undefined) return;
  }
}

/** Finds the columns that say when a table's targets were seen. `sample` holds rows that have a target. */
export async function findRowTimes(
  list: TargetList,
  source: Source,
  { sample, headings }: { sample: SourceRow[]; headings: string[] },
  { now = new Date() }: TimeOptions,
): Promise<RowTimes | undefined> {
  // The other dates of an export come from its lookups.
  const isExport = isResultExport(headings);
  const candidates = candidatesOf(sample, headings, now).filter(({ words }) => !isExport || SEEN.test(words));
  const chosen = chooseTimes(candidates);
  const namesOf = (columns: Candidate[]): string[] => columns.map(({ index }) => nameOf(index, headings));
  const [readFirst, readLast] = chosen.map((parts) => timeReader(parts, list.times));
  if (!readFirst) {
    const names = namesOf(candidates.filter(isDated).slice(0, MAX_NAMES_SHOWN)).map(quote).join(', ');
    const mend = 'To use one, make it the only column with the heading "time".';
    if (names) list.warn(`No times were read, because several columns hold them: ${names}. ${mend}`);
    return undefined;
  }
  await settleOrder(source, chosen.flat(), list.times);
  const name = namesOf(chosen.flat()).join(', ');
  return (cells) => {
    const [one, other] = [readFirst(cells), readLast?.(cells)];
    const time = one ?? other;
    if (time === undefined) return undefined;
    list.readAs.timeColumn = name;
    return [Math.min(time, other ?? time), Math.max(time, other ?? time)];
  };
}
