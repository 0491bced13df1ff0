import type { Line } from '../../file/text.js';
import { findAddresses } from '../addresses.js';
import { isHostsFile } from '../lines.js';
import { isComment, kindOf, withoutComment, wordsOf } from '../entries.js';
import { sampleOf } from '../sample.js';
import type { Source } from '../source.js';
import { isFileName } from './types.js';

/** Lists of indicators often have thousands of one kind before the next, so more than a sample is searched. */
const SEARCHED_LENGTH = 2 * 1024 * 1024;
const MAX_SIGN_LENGTH = 300;
const DEFANGED = /\w ?\\?[[({](?:\.|dot)\\?[\])}] ?\w|\bhxxps?[:[]/i;
const HASH =
  /(?:^|\b(?:md5|sha-?\d+|hash)\W{1,4})\W{0,4}(?:[a-f\d]{32}|[a-f\d]{40}|[a-f\d]{64}|[a-f\d]{128})\b/i;
const SENTENCE = /(?:\b[a-z]{1,20},? ){6}/i;
const CLOCK = /\d\d:\d\d:\d\d/;

export interface ReportSigns {
  /** Where the author defangs indicators or writes sentences, a live link is a reference. */
  citesLinks: boolean;
  /** Whether the rows are even enough to be offered to the reader of tables first. */
  mayBeTable: boolean;
}

const isFileLine = (text: string): boolean =>
  text.length < MAX_SIGN_LENGTH &&
  ((HASH.test(text) && findAddresses(text).sure.length === 0) || (!/\s/.test(text) && isFileName(text)));

const startsWithTarget = ({ text }: Line): boolean =>
  kindOf(wordsOf(withoutComment(text))[0] ?? '') !== undefined;

/** In a log, strangers write much of a line, and one of them must not turn the file into a report. */
function isLog(sample: Line[]): boolean {
  const plain = sample.filter(({ text }) => !DEFANGED.test(text));
  const logged = plain.filter(
    (line) =>
      CLOCK.test(line.text) || (findAddresses(line.text).sure.length > 0 && wordsOf(line.text).length > 6),
  );
  const timed = sample.filter(({ text }) => CLOCK.test(text));
  return 2 * logged.length > sample.length || timed.length === sample.length;
}

/** A title, or a bad line in a list that is mostly not defanged, is no prose. */
function hasProse(sample: Line[]): boolean {
  const listed = new Set(sample.filter(startsWithTarget));
  const words = sample.filter((line) => !listed.has(line) && /[a-z]{2}/i.test(line.text));
  if (words.some(({ text }) => DEFANGED.test(text) && /\s/.test(text))) return true;
  const defanged = [...listed].filter(({ text }) => DEFANGED.test(text));
  return (
    2 * defanged.length >= listed.size &&
    words.some((line) => line !== sample[0] && !DEFANGED.test(line.text))
  );
}

async function isEven(source: Source): Promise<boolean> {
  const rows = await sampleOf(source.rows(), ({ text }) => !isComment(text));
  const widths = new Map<number, number>();
  for (const { cells, text } of rows)
    if (cells.length > 1 && !text.startsWith('|'))
      widths.set(cells.length, (widths.get(cells.length) ?? 0) + 1);
  return rows.length > 1 && Math.max(0, ...widths.values()) > 0.8 * rows.length;
}

/** Tells a report, or a list that mixes kinds of indicators, from a plain list and from a log. */
export async function reportSigns(source: Source): Promise<ReportSigns | undefined> {
  if (source.fields) return undefined;
  let [defangs, hasFiles, length] = [false, false, 0];
  for await (const lines of source.lines()) {
    for (const { text } of lines) {
      length += text.length;
      if (isComment(text)) continue;
      defangs ||= DEFANGED.test(text);
      hasFiles ||= isFileLine(text);
    }
    if (length > SEARCHED_LENGTH) break;
  }
  if (!defangs && !hasFiles) return undefined;
  const sample = await sampleOf(source.lines(), ({ text }) => !isComment(text));
  if (isLog(sample) || isHostsFile(sample) || !(hasFiles || hasProse(sample))) return undefined;
  const isSentence = (line: Line): boolean => SENTENCE.test(line.text) && !startsWithTarget(line);
  return { citesLinks: defangs || sample.some(isSentence), mayBeTable: await isEven(source) };
}
