import { quote, Refusal } from '../../domain/errors.js';
import type { Bytes } from './bytes.js';
import { decode, encodingOf, notText, tolerantEncodingOf, UNKNOWN_ENCODING } from './encoding.js';

export const MAX_LINE_LENGTH = 1024 * 1024;

/** Reads the file from its start, in pieces of whole lines that each end in `\n`. */
export type TextFile = () => AsyncGenerator<string>;

/** A line that is not empty, trimmed, with its number from 1. */
export interface Line {
  line: number;
  text: string;
}

const withNewlines = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

async function* wholeLines(pieces: AsyncIterable<string>, strict = true): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of pieces) {
    if (strict && piece.includes('\0')) throw notText('not text');
    const text = rest + piece.replaceAll('\0', '\ufffd');
    // A final CR waits for the next piece, which may start with its LF.
    const afterLf = text.lastIndexOf('\n') + 1;
    const end = afterLf + text.slice(afterLf, -1).lastIndexOf('\r') + 1;
    rest = text.slice(end);
    if (rest.length > MAX_LINE_LENGTH) {
      const message = `A line has more than ${MAX_LINE_LENGTH} characters. It starts with ${quote(rest)}.`;
      throw new Refusal('invalid', 'line_too_long', message);
    }
    if (end > 0) yield withNewlines(text.slice(0, end));
  }
  // DOS tools end a file with Ctrl-Z.
  if (rest.endsWith('\x1a')) rest = rest.slice(0, -1);
  if (rest) yield withNewlines(`${rest}\n`);
}

/** A text file as people save it: in any common encoding, with any line ends. */
export async function openText(bytes: Bytes, charset?: string): Promise<TextFile> {
  const encoding = await encodingOf(bytes, charset);
  return () => wholeLines(decode(bytes, encoding));
}

export interface Text {
  bytes: Bytes;
  encoding: string;
  /** The encoding to decode with, even where the true one is unknown. */
  decoder: string;
  file: TextFile;
}

/** As `openText`, for a reader that needs only some of the text: a byte that cannot be read becomes U+FFFD. */
export async function openAnyText(bytes: Bytes, charset?: string): Promise<Text> {
  const encoding = await tolerantEncodingOf(bytes, charset);
  const decoder = encoding === UNKNOWN_ENCODING ? 'utf-8' : encoding;
  return { bytes, encoding, decoder, file: () => wholeLines(decode(bytes, decoder, false), false) };
}

export async function* linesOf(file: TextFile): AsyncGenerator<Line[]> {
  let line = 1;
  for await (const piece of file()) {
    const lines: Line[] = [];
    for (let at = 0; at < piece.length; at++, line++) {
      if (piece[at] === '\n') continue;
      const text = piece.slice(at, (at = piece.indexOf('\n', at))).trim();
      if (text) lines.push({ line, text });
    }
    yield lines;
  }
}
