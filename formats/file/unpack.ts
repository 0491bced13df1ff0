import { gunzip } from 'node:zlib';
import { codeOf, messageOf, Refusal } from '../../domain/errors.js';

const MAX_UNPACKED_MIB = 128;
export const MAX_UNPACKED_BYTES = MAX_UNPACKED_MIB * 1024 * 1024;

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

/** The content of a gzipped file, or any other file as it is. Unpacking stops at the limit. */
export function gunzipped(bytes: Uint8Array): Promise<Uint8Array> {
  if (!isGzip(bytes)) return Promise.resolve(bytes);
  return new Promise((resolve, reject) => {
    gunzip(bytes, { maxOutputLength: MAX_UNPACKED_BYTES, chunkSize: 1024 * 1024 }, (error, content) => {
      if (!error) resolve(content);
      else reject(codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? unpacksTooLarge() : damaged('gzip file', error));
    });
  });
}
