import { BLOCK_SIZE, rowJson, type ByteString } from '../../domain/batch/block.js';
import type { Db } from '../db.js';
import type { Batch } from './read.js';
import { pack, unpack } from './storage/deflate.js';
import { readBlocks } from './storage/index.js';

/** One pass through the batch gathers about this much of compressed rows. */
const BYTES_PER_PASS = 64 << 20;
/** The first pass is short, and tells how many rows fit in the next. */
const FIRST_PASS_ROWS = 5000;
/** This many rows are unpacked together. */
const WINDOW_ROWS = 20_000;

/** The compressed rows of one block that belong in one window, and their places there. */
interface Piece {
  places: number[];
  packed: Buffer;
}

function groupedBy(numbers: Iterable<number>, groupOf: (number: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const number of numbers) {
    const group = groupOf(number);
    if (!groups.get(group)?.push(number)) groups.set(group, [number]);
  }
  return groups;
}

/** Reads each block that has any of these rows once, and returns the pieces of each window. */
async function* gather(db: Db, batch: Batch, positions: number[]): AsyncGenerator<never[], Piece[][]> {
  const positionAt = (place: number): number => positions[place] ?? 0;
  const inBlocks = groupedBy(positions.keys(), (place) => Math.floor(positionAt(place) / BLOCK_SIZE));
  const windows = Array.from({ length: Math.ceil(positions.length / WINDOW_ROWS) }, (): Piece[] => []);
  for await (const block of readBlocks(db, batch, inBlocks.keys())) {
    const wanted = inBlocks.get(block.from / BLOCK_SIZE) ?? [];
    await Promise.all(
      [...groupedBy(wanted, (place) => Math.floor(place / WINDOW_ROWS))].map(async ([window, places]) => {
        const text = places.map((place) => rowJson(block, positionAt(place) - block.from)).join('\n');
        // The copy lets go of zlib's larger buffer.
        const packed = Buffer.from(await pack(Buffer.from(text, 'latin1')));
        windows[window]?.push({ places, packed });
      }),
    );
    yield [];
  }
  return windows;
}

async function unpackWindow(pieces: Piece[]): Promise<ByteString[]> {
  const rows = new Array<ByteString>(pieces.reduce((sum, { places }) => sum + places.length, 0));
  for (const { places, packed } of pieces) {
    const lines = (await unpack(packed)).toString('latin1').split('\n');
    places.forEach((place, line) => (rows[place % WINDOW_ROWS] = lines[line] ?? ''));
  }
  return rows;
}

/**
 * The JSON of the rows at these positions, in that order and in bounded memory. It yields no rows after each block
 * that it reads, so that its caller can give up.
 */
export async function* rowsAt(db: Db, batch: Batch, positions: number[]): AsyncGenerator<ByteString[]> {
  for (let [done, size] = [0, FIRST_PASS_ROWS]; done < positions.length;) {
    const windows = yield* gather(db, batch, positions.slice(done, done + size));
    const bytes = windows.flat().reduce((sum, { packed }) => sum + packed.length, 0);
    done += size;
    size = Math.ceil((size * BYTES_PER_PASS) / bytes);
    for (let pieces = windows.shift(); pieces; pieces = windows.shift()) yield await unpackWindow(pieces);
  }
}
