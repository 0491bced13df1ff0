const PIECE_BYTES = 64 * 1024;

/** A file that need not fit into memory. */
export interface StreamedBytes {
  /** Its first piece. */
  head: Uint8Array;
  /** Reads it from its start, in chunks of any size. */
  chunks: () => AsyncIterable<Uint8Array>;
  /** Announces that the next reading is the last, so that a pipe need keep nothing more for another. */
  beforeLastReading?: () => void;
}

export type Bytes = Uint8Array | StreamedBytes;
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const headOf = (bytes: Bytes): Uint8Array =>
  bytes instanceof Uint8Array ? bytes.subarray(0, PIECE_BYTES) : bytes.head;

export const chunksOf = (bytes: Bytes): Chunks => (bytes instanceof Uint8Array ? [bytes] : bytes.chunks());

/** Cuts chunks into pieces of `PIECE_BYTES`, so that a file is read alike however it arrives. */
export async function* evenPieces(chunks: Chunks): AsyncGenerator<Uint8Array, void> {
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    let at = rest.length > 0 ? Math.min(chunk.length, PIECE_BYTES - rest.length) : 0;
    if (at > 0) rest = Buffer.concat([rest, chunk.subarray(0, at)]);
    if (rest.length === PIECE_BYTES) yield rest;
    else if (rest.length > 0) continue;
    for (; at + PIECE_BYTES <= chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
    rest = chunk.subarray(at);
  }
  if (rest.length > 0) yield rest;
}

export async function streamed(file: Omit<StreamedBytes, 'head'>): Promise<StreamedBytes> {
  for await (const head of evenPieces(file.chunks())) return { ...file, head };
  return { ...file, head: new Uint8Array() };
}

/** The same file, up to the chunk that holds its byte number `length`. */
export function startOf(bytes: Bytes, length: number): Bytes {
  if (bytes instanceof Uint8Array) return bytes;
  return {
    head: bytes.head,
    async *chunks() {
      let size = 0;
      for await (const chunk of bytes.chunks()) {
        yield chunk;
        if ((size += chunk.length) >= length) return;
      }
    },
  };
}
