import { refang } from '../../../domain/lookup/target.js';
import { findAddresses } from '../addresses.js';

/** These private characters stand for a defanged dot and colon, so that brackets can end a word. */
const [DOT, COLON] = ['\ue000', '\ue001'];
const DEFANGED_DOT = / [[({](?:\.|dot)[\])}] |\\?[[({](?:\.|dot)\\?[\])}]/gi;
const SCHEME = String.raw`[a-z*]{2,10}[:\ue001]\/\/(?:[^\s/@]{1,100}@)?`;
const WORD = new RegExp(
  String.raw`(${SCHEME}|\\{2,4})?([\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{M}\w.@*\ue000-]+)`,
  'giu',
);
const PATH = /(?:[:\ue001]\d{1,5})?(?:[/?][^\s|`"<>\],;]*)?/y;
const DEFANGED_SCHEME = /^(?:h[x*]{2}p|hxtp|htxp|fxp|meow)|\ue001/i;
const EDGE = '._*-';

export interface Mention {
  /** The host as it was written, or an address or a range. */
  text: string;
  isAddress: boolean;
  isDefanged: boolean;
  /** Whether it is the host of a URL. */
  isLink: boolean;
}

const restored = (text: string): string => text.replaceAll(DOT, '[.]').replaceAll(COLON, '[:]');

/** A word without a sentence's full stop and Markdown's emphasis. A wildcard such as `*.` stays. */
function trimmed(word: string): string {
  let [start, end] = [0, word.length];
  while (end > start && (EDGE + DOT).includes(word.charAt(end - 1))) end--;
  if (!/^\*?(?:\.(?!\.)|\ue000)/.test(word)) while (start < end && EDGE.includes(word.charAt(start))) start++;
  return word.slice(start, end);
}

const addressesIn = (text: string): Mention[] =>
  findAddresses(restored(text)).sure.map((address) => ({
    text: address,
    isAddress: true,
    isDefanged: text.includes(COLON),
    isLink: false,
  }));

/** The addresses and the dotted words of a line, in order. A URL gives only its host, and an email address nothing. */
export function mentionsIn(line: string): Mention[] {
  const text = line
    .replace(/[\ue000\ue001]/g, ' ')
    .replace(/\p{Cf}/gu, '')
    .replace(DEFANGED_DOT, DOT)
    .replace(/\[:(\/\/)?\]/g, `${COLON}$1`)
    .replace(/\[\/\]/g, '/')
    .replace(/\[(?:@|at)\]/gi, '@');
  const mentions: Mention[] = [];
  let done = 0;
  WORD.lastIndex = 0;
  for (let match = WORD.exec(text); match; match = WORD.exec(text)) {
    const [, scheme = '', word = ''] = match;
    const isShare = scheme.startsWith('\\');
    const host = trimmed(isShare ? (word.split('@', 1)[0] ?? '') : word);
    if (!/[.\ue000]/.test(host)) continue;
    const isDefanged = host.includes(DOT) || DEFANGED_SCHEME.test(scheme);
    const plain = refang(restored(host));
    const isAddress = /^[\d.-]+$/.test(plain);
    // Only `findAddresses` can tell a plain address from a version.
    if (!isDefanged && !scheme && (isAddress || /\d\.\d+\.\d+\.\d/.test(plain.slice(0, 300)))) continue;

    PATH.lastIndex = WORD.lastIndex;
    const path = PATH.exec(text)?.[0] ?? '';
    for (const address of addressesIn(text.slice(done, match.index))) mentions.push(address);
    done = WORD.lastIndex += path.length;
    const isInPath =
      text[match.index - 1] === '\\' ||
      (text[match.index - 1] === '/' && !isDefanged && !scheme) ||
      (isShare && /[\w:]/.test(text.charAt(match.index - 1)));
    if (host.includes('@') || isInPath) continue;
    const prefix = isAddress && !scheme && /^\/\d\d?\W*$/.test(path) ? (/^\/\d+/.exec(path)?.[0] ?? '') : '';
    mentions.push({
      text: restored(host) + prefix,
      isAddress,
      isDefanged,
      isLink: scheme !== '' && !isShare,
    });
  }
  return mentions.concat(addressesIn(text.slice(done)));
}
