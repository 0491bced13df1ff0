/** A way of escaping text. `read` is given one match of `escape`, and returns what it stands for. */
export interface Escaping {
  escape: RegExp;
  read(match: string): string;
}

const BACKSLASHED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const MAX_CODE_POINT = 0x10ffff;

export const percent: Escaping = {
  // The bytes of one UTF-8 character.
  escape: /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}/gi,
  read: (match) => Buffer.from(match.replaceAll('%', ''), 'hex').toString(),
};

const backslash: Escaping = {
  escape: /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|["'\\/bfnrt])/g,
  read: (match) =>
    match.length > 2
      ? String.fromCharCode(parseInt(match.slice(2), 16))
      : (BACKSLASHED[match.charAt(1)] ?? match.charAt(1)),
};

const html: Escaping = {
  escape: /&(?:#\d{1,7}|#x[\da-fA-F]{1,6}|amp|lt|gt|quot|apos);/g,
  read(match) {
    const name = match.slice(1, -1);
    const code = Number(name.replace('#', '0'));
    return ENTITIES[name] ?? (code <= MAX_CODE_POINT ? String.fromCodePoint(code) : match);
  },
};

export const ESCAPINGS: readonly Escaping[] = [percent, backslash, html];

export const unescaped = (text: string, escaping: Escaping): string =>
  text.replace(escaping.escape, (match) => escaping.read(match));

/** For each position in the unescaped text, and for its end, the position in `text`. */
export function positionsIn(text: string, escaping: Escaping): number[] {
  const positions: number[] = [];
  let at = 0;
  for (const { index, 0: match } of text.matchAll(escaping.escape)) {
    while (at < index) positions.push(at++);
    for (let units = escaping.read(match).length; units > 0; units--) positions.push(index);
    at += match.length;
  }
  while (at <= text.length) positions.push(at++);
  return positions;
}
