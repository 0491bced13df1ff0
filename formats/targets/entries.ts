import { isIP } from 'node:net';
import { parseTarget, refang } from '../../domain/lookup/target.js';
import { hasRealTld } from '../../domain/lookup/tld.js';
import { findAddresses } from './addresses.js';

const SEPARATORS = /[\s,;|]+/;
/** A count, a bullet, or the number of an item. */
const FILLER = /^(?:\d*[.):]?|[-*•"'[\]]+)$/;
/** An address, even a mistyped one, or a range. */
const ADDRESS_SHAPE = /^(?:\d{1,3}(?:\.\d{1,3}){3}(?:[/-][\d.]+)?|[a-f\d]{4}:[a-f\d:]+\/\d+)$/i;
const MISTYPED = /^\d{1,3}(?:\.\d{1,3}){2,4}$/;
const SPACED_RANGE = /\d [-–] \d/;
const BLOCKING_ADDRESS = /^(?:0\.0\.0\.0|127\.0\.[01]\.1|::1?)\s/;

/** A `word` is a valid name under no real top-level domain, such as `jane.doe` or `db.internal`. */
export type Kind = 'address' | 'name' | 'word' | undefined;

export function kindOf(text: string): Kind {
  if (!/[.:。｡．]|dot/i.test(text)) return undefined;
  const parsed = parseTarget(text);
  if (!parsed.ok) return ADDRESS_SHAPE.test(text) ? 'address' : undefined;
  if (parsed.targetType === 'IPAddress') return 'address';
  return hasRealTld(parsed.target) ? 'name' : 'word';
}

export const isSure = (kind: Kind): boolean => kind === 'address' || kind === 'name';

/** One word with nothing to strip or split, as most lines and cells are. */
export const isPlain = (text: string): boolean => /^[\w.-]+$/.test(text);

export const isComment = (line: string): boolean => /^\s*(?:"?#|;|\/\/)/.test(line);

export const withoutComment = (text: string): string =>
  (text.includes('#') ? text.replace(/(^|\s)#.*/s, '') : text).trim();

export const wordsOf = (text: string): string[] =>
  refang(text)
    .split(SEPARATORS)
    .filter((word) => !FILLER.test(word))
    .map((word) => word.replace(/^"|"$/g, ''));

/** Whether anything in the text could be worth a lookup, so that it may not be passed over in silence. */
export function mayHoldTarget(text: string): boolean {
  const { sure, doubtful } = findAddresses(text);
  return sure.length + doubtful.length > 0 || wordsOf(text).some((word) => isSure(kindOf(word)));
}

/** The targets of a line or a cell that holds nothing else. */
export function listedIn(text: string): string[] | undefined {
  if (!SEPARATORS.test(text)) return kindOf(text) && [text];
  const words = wordsOf(text);
  const kinds = new Set<Kind>();
  const isRange = SPACED_RANGE.test(text);
  if (!isRange && words.length > 0 && words.every((word) => !kinds.add(kindOf(word)).has(undefined))) {
    if (!kinds.has('word') || kinds.size === 1) return words.length === 1 && kindOf(text) ? [text] : words;
  }
  // A URL may hold commas, but what follows one may as well be the next target.
  return kindOf(text) && !words.slice(1).some((word) => isSure(kindOf(word))) ? [text] : undefined;
}

/** The names on a line of a hosts file, if the line is one. */
export function hostNamesIn(line: string): string[] | undefined {
  const [address = '', ...names] = line.split(/\s+/);
  const fits =
    names.length > 0 &&
    isIP(address) > 0 &&
    names.every((name) => /^[^,;|:"[]*[a-z][^,;|:"[]*$/i.test(name.slice(0, 300)));
  return fits ? names : undefined;
}

/** Whether the line sends names nowhere, as a blocklist in the form of a hosts file does. */
export const isBlocking = (line: string): boolean => BLOCKING_ADDRESS.test(line);

/** What to look up for a line of a list, or a cell: its targets, less any remarks. Text with none comes back whole. */
export function entriesOf(text: string): string[] {
  if (!SEPARATORS.test(text)) {
    const wrapped = /[=[{]|^[a-z]+:\d+\./i.test(text) && !kindOf(text) ? findAddresses(text).sure : [];
    return wrapped.length > 0 ? wrapped : [text];
  }
  const listed = listedIn(text);
  if (listed) return listed;
  const { sure, doubtful } = findAddresses(text);
  const words = wordsOf(text);
  const isTyped = (word: string): boolean => isSure(kindOf(word)) || MISTYPED.test(word);
  if (sure.length > 1 && words.every(isTyped) && !SPACED_RANGE.test(text)) return words;
  const names = wordsOf(text.replace(/\s(?:;|\/\/)\s.*/s, '')).map((word) =>
    kindOf(word) === 'name' ? word : '',
  );
  // A name amid words is part of a remark, unless the line starts with a name.
  const entries = [...(names[0] ? names.filter(Boolean) : []), ...sure];
  if (entries.length > 0) entries.push(...doubtful.slice(0, 100).filter((each) => !isIP(each)));
  return entries.length > 0 ? entries : [text];
}
