/** Where the quoted text that opens at `start` closes, or -1. A backslash escapes the character after it. */
export function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === '\\') slashes++;
    if (slashes % 2 === 0) return at;
  }
  return -1;
}

/** The words of a line. Spaces inside double quotes part nothing, and a quote that never closes runs to the end. */
export function quotedWords(text: string): string[] {
  const words: string[] = [];
  let start = 0;
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === '"') {
      const closing = closingQuote(text, at);
      at = closing < 0 ? text.length - 1 : closing;
    } else if (at === text.length || text[at] === ' ' || text[at] === '\t') {
      if (at > start) words.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return words;
}

export const unquoted = (word: string): string =>
  word.length > 1 && word.startsWith('"') && word.endsWith('"') ? word.slice(1, -1) : word;

const KEY = /^[\w.-]{1,100}(?==)/;

/** The `key=value` pairs of a line. Of equal keys the first wins, and text inside quotes is never a pair. */
export function pairsOf(text: string): Map<string, string> {
  const pairs = new Map<string, string>();
  for (const word of quotedWords(text)) {
    const key = KEY.exec(word)?.[0];
    if (key === undefined || pairs.has(key)) continue;
    pairs.set(key, unquoted(word.slice(key.length + 1, /[,;]$/.test(word) ? -1 : undefined)));
  }
  return pairs;
}
