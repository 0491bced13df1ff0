import { quote } from '../../../domain/errors.js';
import { refang } from '../../../domain/lookup/target.js';
import { findAddresses } from '../addresses.js';
import { isComment, kindOf } from '../entries.js';
import type { TargetFileOptions } from '../options.js';
import { readAll } from '../sample.js';
import type { Source } from '../source.js';
import { TargetList } from '../target-list.js';
import { mentionsIn, type Mention } from './mentions.js';
import type { ReportSigns } from './report-signs.js';
import { isFileName, mayBeFileName, roleOf } from './types.js';

const MAX_HEADING_LENGTH = 60;
const MAX_LISTED_LENGTH = 2048;
const BULLET = /^(?:[-*•+]+|\d{1,4}[.)])\s+/;
const NO_INDICATORS = /\b(?:references?|sources?|links?|authors?|further reading|file ?names?|packages?)\b/i;
/** A class of .NET or a package of Android. */
const PROGRAM_NAME = /^(?:com|org|net)\.|\.[A-Z][a-z]/;
const MISTYPED = /^\d{1,3}(?:\.\d{1,3}){2,4}$/;

/** The words of a line that are listed as indicators: at its start, or beside a type such as `Domain:`. */
function listedIn(text: string): Set<string> {
  if (text.length > MAX_LISTED_LENGTH) return new Set();
  const bare = text.replace(BULLET, '');
  const cells = bare.split(/[|\t,;]|:\s/).map((cell) => cell.replace(/[`*"]/g, '').trim());
  const isTyped = cells.some((cell) => !cell.includes('.') && roleOf(cell) === 'network');
  const words = bare
    .replace(/\s#.*/, '')
    .split(/[\s,;|]+/)
    .filter(Boolean);
  const isList = !bare.startsWith('|') && words.every((word) => kindOf(word));
  const hasRemark = !bare.startsWith('|') && words.length <= 4;
  const listed = isTyped
    ? cells.filter((cell) => !/\s/.test(cell))
    : isList
      ? words
      : words.slice(0, hasRemark ? 1 : 0);
  return new Set(listed.map((word) => mentionsIn(word)[0]?.text ?? word));
}

/** Reads prose by its addresses and its defanged names. A name that is listed needs no defanging. */
export async function readReport(
  source: Source,
  options: TargetFileOptions,
  { citesLinks }: ReportSigns,
): Promise<TargetList> {
  const list = new TargetList({ format: 'report', encoding: source.encoding }, options);
  let [heading, leftOut, example] = ['', 0, ''];

  /** Adds or rejects a name that is not defanged, and answers whether it did either. */
  function takePlain(line: number, { text, isLink }: Mention, isListed: boolean): boolean {
    const kind = kindOf(text);
    if (!kind || NO_INDICATORS.test(heading) || (!isLink && PROGRAM_NAME.test(text))) return false;
    const isDoubtful = !isLink && mayBeFileName(text);
    if (!isListed || (isLink && citesLinks)) {
      if (kind === 'name' && !isDoubtful && leftOut++ === 0) example = `${quote(text)} on line ${line}`;
      return false;
    }
    if (isDoubtful)
      list.reject(line, text, `${quote(text)} may be a file or a domain. Write a domain with [.].`);
    else if (kind === 'name' || isLink) list.add(line, text);
    else list.reject(line, text, `${quote(text)} has no real top-level domain. Write a domain with [.].`);
    return true;
  }

  await readAll(list, source.lines(), ({ line, text }) => {
    const mentions = mentionsIn(text).filter((mention) => !isFileName(refang(mention.text)));
    const isHeading =
      text.length <= MAX_HEADING_LENGTH && mentions.length === 0 && !/[.\d]{2}|\w\.\w/.test(text);
    if (isHeading && /[a-z]/i.test(text) && !BULLET.test(text)) heading = text;
    let used = false;
    if (isComment(text)) {
      used = mentions.some(({ isDefanged }) => isDefanged);
      if (used) list.reject(line, text, 'The line starts like a comment, so its target is left out.');
    } else if (MISTYPED.test(text) && mentions.length === 0 && findAddresses(text).sure.length === 0) {
      list.add(line, text);
      used = true;
    } else {
      let listed: Set<string> | undefined;
      for (const mention of mentions) {
        const isSure = mention.isAddress || mention.isDefanged;
        if (isSure) list.add(line, mention.text);
        used = isSure || takePlain(line, mention, (listed ??= listedIn(text)).has(mention.text)) || used;
      }
    }
    if (!used) list.skip();
  });
  if (leftOut > 0)
    list.warn(
      `Names and links that are not defanged were left out: ${leftOut.toLocaleString('en')}, the first being ${example}. ?extract=all takes them too.`,
    );
  return list;
}
