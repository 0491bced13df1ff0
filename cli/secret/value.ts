import { createInterface } from 'node:readline';
import { BoundedBuffer } from '../../domain/bounded-buffer.js';
import { markedEncoding } from '../../domain/byte-order-mark.js';
import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { MAX_SECRET_LENGTH } from '../../domain/secret/secret.js';
import { count } from '../../domain/words.js';

const MAX_BYTES_PER_CHARACTER = 4;

/** With no output stream, what is typed is not shown. */
async function typedLine(name: string): Promise<string> {
  const lines = createInterface({ input: process.stdin, terminal: true });
  process.stderr.write(`Value of ${name} (hidden): `);
  try {
    for await (const line of lines) return line;
    return '';
  } finally {
    lines.close();
    process.stderr.write('\n');
  }
}

async function pipedText(): Promise<string> {
  const buffer = new BoundedBuffer(MAX_SECRET_LENGTH * MAX_BYTES_PER_CHARACTER);
  for await (const chunk of process.stdin)
    if (!buffer.add(chunk as Buffer))
      throw new StartupError(`The value may have at most ${count(MAX_SECRET_LENGTH)} characters.`, BAD_USAGE);
  const bytes = buffer.take();
  try {
    return new TextDecoder(markedEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new StartupError(
      'The value is not UTF-8 text. Encode a binary key, for example in base64.',
      BAD_USAGE,
    );
  }
}

/** The value on stdin, without the byte order mark and the line break that editors and `echo` add. */
export async function readValue(name: string): Promise<string> {
  const value = (await (process.stdin.isTTY ? typedLine(name) : pipedText())).trim();
  if (value === '') throw new StartupError('No value was given on stdin.', BAD_USAGE);
  return value;
}
