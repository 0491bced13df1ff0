import { createGunzip } from 'node:zlib';
import { messageOf, Refusal } from '../../domain/errors.js';

const MAX_UNPACKED_MIB = 128;
export const MAX_UNPACKED_BYTES = MAX_UNPACKED_MIB * 1024 * 1024;
/** A rotated log is gzipped a second time by a backup or a download, but hardly a fourth. */
const MAX_GZIP_LAYERS = 3;
const PIECE_BYTES = 1024 * 1024;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function unpacksTooLarge(): Refusal {
  const message = `The file unpacks to more than ${MAX_UNPACKED_MIB} MiB, which is the limit. Split it.`;
  return new Refusal('too_large', 'unpacked_too_large', message);
}

export function damaged(what: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const message = `The ${what} is damaged or cut off (${messageOf(error).slice(0, 200)}). Save or copy it again.`;
  return new Refusal('invalid', 'damaged_file', message);
}

function isAllZeros(bytes: Uint8Array): boolean {
  return (
    bytes.length === 0 || (bytes[0] === 0 && Buffer.compare(bytes.subarray(1), bytes.subarray(0, -1)) === 0)
  );
}

async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = createGunzip({ chunkSize: PIECE_BYTES }).end(bytes);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of stream as AsyncIterable<Buffer>) {
    if ((size += piece.length) > MAX_UNPACKED_BYTES) throw unpacksTooLarge();
    pieces.push(piece);
  }
  // Node reads one member after another, but stops without a word at a zero byte between them.
  if (!isAllZeros(bytes.subarray(stream.bytesWritten))) throw new Error('more data follows its end');
  return Buffer.concat(pieces);
}

/** The content of a gzipped file, or any other file as it is. Unpacking stops at the limit. */
export async function gunzipped(packed: Uint8Array): Promise<Uint8Array> {
  let bytes = packed;
  try {
    for (let layer = 0; layer < MAX_GZIP_LAYERS && isGzip(bytes); layer++) bytes = await gunzip(bytes);
  } catch (error) {
    throw damaged('gzip file', error);
  }
  return bytes;
}
