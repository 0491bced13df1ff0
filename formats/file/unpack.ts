import { createGunzip } from 'node:zlib';
import { messageOf, Refusal } from '../../domain/errors.js';
import { evenPieces, type Chunks } from './bytes.js';

const MAX_UNPACKED_MIB = 128;
export const MAX_UNPACKED_BYTES = MAX_UNPACKED_MIB * 1024 * 1024;
/** A rotated log is gzipped a second time by a backup or a download, but hardly a fourth. */
const MAX_GZIP_LAYERS = 3;
const CHUNK_BYTES = 256 * 1024;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function unpacksTooLarge(mend = 'Split it.'): Refusal {
  const message = `The file unpacks to more than ${MAX_UNPACKED_MIB} MiB, which is the limit. ${mend}`;
  return new Refusal('too_large', 'unpacked_too_large', message);
}

export function damaged(what: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const message = `The ${what} is damaged or cut off (${messageOf(error).slice(0, 200)}). Save or copy it again.`;
  return new Refusal('invalid', 'damaged_file', message);
}

async function* gunzip(pieces: Chunks): AsyncGenerator<Uint8Array> {
  const stream = createGunzip({ chunkSize: CHUNK_BYTES });
  let [size, dataEnd, isOver, wake] = [0, 0, false, (): void => undefined];
  stream.on('close', () => wake());

  async function feed(): Promise<void> {
    for await (const piece of pieces) {
      if (isOver) return;
      const last = piece.findLastIndex((byte) => byte !== 0);
      if (last >= 0) dataEnd = size + last + 1;
      if (stream.bytesWritten === size && !stream.destroyed)
        await new Promise<void>((resolve) => {
          wake = resolve;
          stream.write(piece, () => resolve());
        });
      size += piece.length;
    }
    stream.end();
  }
  let failure: Error | undefined;
  const fed = feed().catch((error: unknown) => stream.destroy((failure = error as Error)));
  try {
    yield* stream as AsyncIterable<Buffer>;
    await fed;
    // Node reads one member after another, but stops without a word at a zero byte between them.
    if (failure ?? dataEnd > stream.bytesWritten) throw new Error('more data follows its end');
  } catch (error) {
    throw failure ?? damaged('gzip file', error);
  } finally {
    isOver = true;
  }
}

/** The content of a gzipped file, or any other file as it is, of any size. */
export async function* unpacked(chunks: Chunks, layers = MAX_GZIP_LAYERS): AsyncGenerator<Uint8Array> {
  const pieces = evenPieces(chunks);
  try {
    const first = await pieces.next();
    if (first.done) return;
    const all = (async function* () {
      yield first.value;
      yield* pieces;
    })();
    yield* layers > 0 && isGzip(first.value) ? unpacked(gunzip(all), layers - 1) : all;
  } finally {
    void pieces.return();
  }
}

/** Gathers a file in memory, and stops at the limit. */
export async function whole(chunks: Chunks, mend?: string): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MAX_UNPACKED_BYTES) throw unpacksTooLarge(mend);
    kept.push(chunk);
  }
  return Buffer.concat(kept);
}

/** The content of a gzipped file, or any other file as it is. Unpacking stops at the limit. */
export async function gunzipped(packed: Uint8Array, mend?: string): Promise<Uint8Array> {
  return isGzip(packed) ? whole(unpacked([packed]), mend) : packed;
}
