import { randomUUID } from 'node:crypto';
import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BAD_USAGE, messageOf, StartupError } from '../../domain/errors.js';
import { evenPieces, streamed, type StreamedBytes } from '../../formats/file/bytes.js';
import { isGzip, unpacked } from '../../formats/file/unpack.js';
import type { TargetFile } from '../../formats/targets/source.js';

const CHUNK_BYTES = 256 * 1024;
/** Of a pipe, this much is kept in memory, and the rest in a temporary file. */
const MEMORY_BYTES = 8 * 1024 * 1024;

export interface OpenFile {
  file: TargetFile;
  /** In bytes, as it is stored. A pipe has none. */
  size: number | undefined;
  /** How many of those bytes the latest reading has passed. */
  position: () => number;
  close: () => Promise<void>;
}

export const unreadable = (error: unknown): StartupError =>
  new StartupError(`The file cannot be read: ${messageOf(error)}`, BAD_USAGE);

async function chunkAt(handle: FileHandle, position: number, end: number): Promise<Uint8Array> {
  const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - position));
  const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
  if (bytesRead === 0) throw new Error('it became shorter meanwhile');
  return buffer.subarray(0, bytesRead);
}

/** Reads the first `size` bytes of a file, one chunk ahead of the caller. */
async function* chunksOf(handle: FileHandle, size: number): AsyncGenerator<Uint8Array> {
  let ahead: Promise<Uint8Array> | undefined;
  for (let at = 0; at < size;) {
    const chunk = await (ahead ?? chunkAt(handle, at, size));
    at += chunk.length;
    ahead = at < size ? chunkAt(handle, at, size) : undefined;
    // The caller may stop before it.
    ahead?.catch(() => null);
    yield chunk;
  }
}

/** A file without a name, so that nothing is left behind however the command ends. */
async function temporaryFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `sagather-${randomUUID()}`);
  const handle = await open(path, 'wx+', 0o600);
  await unlink(path);
  return handle;
}

/** Lets a pipe be read from its start more than once, by keeping what has passed until the last reading begins. */
function rewindable(pipe: AsyncIterator<Uint8Array>): Omit<StreamedBytes, 'head'> & Pick<OpenFile, 'close'> {
  const inMemory: Uint8Array[] = [];
  let [memorySize, diskSize, keeps] = [0, 0, true];
  let disk: FileHandle | undefined;

  async function keep(chunk: Uint8Array): Promise<void> {
    if (memorySize < MEMORY_BYTES) {
      inMemory.push(chunk);
      memorySize += chunk.length;
      return;
    }
    try {
      await (disk ??= await temporaryFile()).writeFile(chunk);
    } catch (error) {
      throw new StartupError(
        `The pipe cannot be kept in ${tmpdir()}: ${messageOf(error)}. Set TMPDIR, or give a file.`,
      );
    }
    diskSize += chunk.length;
  }

  return {
    async *chunks() {
      yield* inMemory;
      if (disk) yield* chunksOf(disk, diskSize);
      for (let next = await pipe.next(); !next.done; next = await pipe.next()) {
        if (keeps) await keep(next.value);
        yield next.value;
      }
    },
    beforeLastReading: () => (keeps = false),
    close: async () => disk?.close(),
  };
}

/** Opens a file, or stdin for `-`, to be read in pieces. A log that is still growing is read as far as it goes now. */
export async function openFile(path: string): Promise<OpenFile> {
  const handle =
    path === '-' ? undefined : await open(path).catch((error: unknown) => Promise.reject(unreadable(error)));
  const stats = await handle?.stat();
  const size = stats?.isFile() && stats.size > 0 ? stats.size : undefined;
  let [position, wasGzipped] = [0, false];

  const stored = (): AsyncIterable<Uint8Array> =>
    handle && size
      ? chunksOf(handle, size)
      : (handle?.createReadStream({ autoClose: false }) ?? process.stdin);

  async function* watched(): AsyncGenerator<Uint8Array> {
    let at = 0;
    try {
      for await (const piece of evenPieces(stored())) {
        if (at === 0) wasGzipped = isGzip(piece);
        position = at += piece.length;
        yield piece;
      }
    } catch (error) {
      throw unreadable(error);
    }
  }

  const content = (): AsyncGenerator<Uint8Array> => unpacked(watched());
  const pipe = size ? undefined : rewindable(content());
  const bytes = await streamed(pipe ?? { chunks: content });
  return {
    file: { ...bytes, wasGzipped },
    size,
    position: () => position,
    async close() {
      await pipe?.close();
      await handle?.close();
    },
  };
}
