import { Refusal } from '../errors.js';
import { decode, encodingOf, notText } from './encoding.js';

export const MAX_LINE_LENGTH = 1024 * 1024;

/** Reads the file from its start, in pieces of whole lines that each end in `\n`. */
export type TextFile = () => AsyncGenerator<string>;

const withNewlines = (text: string): string => text.replace(/\r\n?/g, '\n');

async function* wholeLines(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of pieces) {
    if (piece.includes('\0')) throw notText('not text');
    const text = rest + piece;
    // A final CR waits for the next piece, which may start with its LF.
    const end = Math.max(text.lastIndexOf('\n'), text.slice(0, -1).lastIndexOf('\r')) + 1;
    rest = text.slice(end);
    if (rest.length > MAX_LINE_LENGTH) {
      throw new Refusal('invalid', 'line_too_long', `A line has more than ${MAX_LINE_LENGTH} characters.`);
    }
    if (end > 0) yield withNewlines(text.slice(0, end));
  }
  // DOS tools end a file with Ctrl-Z.
  if (rest.endsWith('\x1a')) rest = rest.slice(0, -1);
  if (rest) yield withNewlines(`${rest}\n`);
}

/** A text file as people save it: in any common encoding, with any line ends. */
export async function openText(bytes: Uint8Array, charset?: string): Promise<TextFile> {
  const encoding = await encodingOf(bytes, charset);
  return () => wholeLines(decode(bytes, encoding));
}
