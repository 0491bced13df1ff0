import { promisify } from 'node:util';
import { deflate, inflate } from 'node:zlib';

/** Zlib returns to the event loop once for each piece of this size. */
const chunkSize = (bytes: number): number => Math.min(4 << 20, Math.max(1024, bytes));

export const pack = (bytes: Buffer): Promise<Buffer> =>
  promisify(deflate)(bytes, { level: 1, chunkSize: chunkSize(bytes.length >> 2) });

export const unpack = (bytes: Buffer): Promise<Buffer> =>
  promisify(inflate)(bytes, { chunkSize: chunkSize(bytes.length * 16) });
