import { isAscii } from 'node:buffer';
import { markedEncoding } from '../../domain/byte-order-mark.js';
import { quote, Refusal } from '../../domain/errors.js';
import { nextTurn } from '../../domain/next-turn.js';
import { chunksOf, evenPieces, headOf, startOf, type Bytes } from './bytes.js';
import { notText, refuseBinary } from './signatures.js';
import { MAX_UNPACKED_BYTES } from './unpack.js';

export { notText };

const SNIFFED_BYTES = 1024;

export const UNKNOWN_ENCODING = 'unknown';

/** Bytes 0x80 to 0x9F, which some versions of Node decode as control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** Unassigned bytes, or whole words beyond ASCII: Cyrillic, Greek or Japanese text read as Western. */
const NOT_WESTERN = /[\x80-\x9f]|[¡-\ufffd]{5}|[À-ÿ]{4}/;
/** Where a doubt costs only the letters beyond ASCII, short words raise it too. */
const PERHAPS_NOT_WESTERN = new RegExp(`${NOT_WESTERN.source}|[À-ÿ]{3}`);
const REPLACED = /\ufffd/g;
const BEYOND_ASCII = /[\x80-\ufffc]/g;

function wrongEncoding(fault: string): Refusal {
  const mend = 'Save it in UTF-8, or name its encoding, as in Content-Type: text/csv; charset=windows-1251.';
  return new Refusal('invalid', 'wrong_encoding', `The file ${fault}. ${mend}`);
}

/** Decodes a piece at a time, and lets other work run between pieces. */
export async function* decode(bytes: Bytes, encoding: string, fatal = true): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  async function decoded(piece?: Uint8Array): Promise<string> {
    let text: string;
    try {
      text = decoder.decode(piece, { stream: piece !== undefined });
    } catch {
      throw wrongEncoding(`is not valid ${decoder.encoding} on line ${await firstBadLine(bytes, encoding)}`);
    }
    return decoder.encoding === 'windows-1252'
      ? text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80))
      : text;
  }
  // ASCII is copied many times as fast as it is decoded, but must not pass a character that the decoder has begun.
  let mayCopy = false;
  for await (const piece of evenPieces(chunksOf(bytes))) {
    yield mayCopy && isAscii(piece)
      ? Buffer.from(piece.buffer, piece.byteOffset, piece.length).toString('latin1')
      : await decoded(piece);
    mayCopy = decoder.encoding === 'utf-8' && (piece.at(-1) ?? 0) < 0x80;
    await nextTurn();
  }
  const rest = await decoded();
  if (rest) yield rest;
}

/** Whether a file has nothing but white space and byte-order marks. */
export async function isBlank(bytes: Bytes, encoding: string): Promise<boolean> {
  for await (const text of decode(bytes, encoding, false)) if (/\S/.test(text)) return false;
  return true;
}

async function firstBadLine(bytes: Bytes, encoding: string): Promise<number> {
  let line = 1;
  let previous = '';
  for await (const text of decode(bytes, encoding, false)) {
    for (const character of text) {
      if (character === '\ufffd') return line;
      if (character === '\r' || (character === '\n' && previous !== '\r')) line++;
      previous = character;
    }
  }
  return line;
}

/** In UTF-16, every other byte of ASCII text is zero. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(odd - even) <= head.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function declaredEncoding(charset: string): string {
  try {
    return new TextDecoder(charset).encoding;
  } catch {
    const message = `The charset ${quote(charset)} is not supported. Save the file in UTF-8.`;
    throw new Refusal('unsupported_type', 'unsupported_charset', message);
  }
}

async function isAllAscii(bytes: Bytes): Promise<boolean> {
  for await (const chunk of chunksOf(bytes)) if (!isAscii(chunk)) return false;
  return true;
}

/** Reads as much as an upload can hold, since the first accented letter may be on the last line. */
async function guessEncoding(file: Bytes, notWestern = NOT_WESTERN): Promise<string> {
  const bytes = startOf(file, MAX_UNPACKED_BYTES);
  if (await isAllAscii(bytes)) return 'utf-8';
  let [valid, invalid] = [0, 0];
  for await (const text of decode(bytes, 'utf-8', false)) {
    valid += text.match(BEYOND_ASCII)?.length ?? 0;
    invalid += text.match(REPLACED)?.length ?? 0;
  }
  // The strict decoder then refuses a file that is mostly, but not wholly, UTF-8.
  if (valid >= invalid || (await isUtf8(bytes))) return 'utf-8';
  for await (const text of decode(bytes, 'windows-1252')) {
    if (notWestern.test(text)) return UNKNOWN_ENCODING;
  }
  return 'windows-1252';
}

/** Tells replacement characters that the file itself holds from those that stand for bad bytes. */
async function isUtf8(bytes: Bytes): Promise<boolean> {
  const pieces = decode(bytes, 'utf-8');
  try {
    while (!(await pieces.next()).done);
    return true;
  } catch {
    return false;
  }
}

function knownEncoding(bytes: Bytes, charset: string | undefined): string | undefined {
  refuseBinary(bytes instanceof Uint8Array ? bytes : bytes.head);
  const head = headOf(bytes).subarray(0, SNIFFED_BYTES);
  return markedEncoding(head) ?? unmarkedUtf16(head) ?? (charset ? declaredEncoding(charset) : undefined);
}

/** What the bytes show comes before what the sender declares, which comes before a guess. */
export async function encodingOf(bytes: Bytes, charset?: string): Promise<string> {
  const head = headOf(bytes).subarray(0, SNIFFED_BYTES);
  const known = knownEncoding(bytes, charset);
  if (known === undefined && head.includes(0)) throw notText('not text');
  const encoding = known ?? (await guessEncoding(bytes));
  if (encoding === UNKNOWN_ENCODING) throw wrongEncoding('is neither UTF-8 nor Windows-1252');
  return encoding;
}

/** As `encodingOf`, but a stray byte is no fault, and a code page that cannot be told is `UNKNOWN_ENCODING`. */
export async function tolerantEncodingOf(bytes: Bytes, charset?: string): Promise<string> {
  const head = headOf(bytes).subarray(0, SNIFFED_BYTES);
  const known = knownEncoding(bytes, charset);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (!known?.startsWith('utf-16') && controls > 2 + head.length / 32)
    throw notText(`not text: line 1 starts with ${quote(String.fromCharCode(...head.subarray(0, 16)))}`);
  return known ?? (await guessEncoding(bytes, PERHAPS_NOT_WESTERN));
}
