import type { IncomingMessage } from 'node:http';
import { parse } from 'content-type';
import { BoundedBuffer } from '../../domain/bounded-buffer.js';
import { markedEncoding } from '../../domain/byte-order-mark.js';
import { messageOf, quote, Refusal } from '../../domain/errors.js';
import { parseExact } from '../../domain/json.js';
import { refuseCostlyJson } from './json-size.js';

export const MIB = 1024 * 1024;

/** Browsers on Windows send a .csv file under Excel's type. */
export const CSV_TYPES = ['text/csv', 'text/plain', 'application/vnd.ms-excel'];

/** Refuses a body over `maxBytes` as soon as that is known, without reading the rest. */
function readBody(request: IncomingMessage, maxBytes: number, mend = ''): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const encoding = request.headers['content-encoding'] ?? 'identity';
    if (encoding.toLowerCase() !== 'identity') {
      const message = `Content-Encoding ${quote(encoding)} is not supported. Send the body uncompressed.`;
      throw new Refusal('unsupported_type', 'unsupported_encoding', message);
    }
    const tooLarge = (): Refusal =>
      new Refusal(
        'too_large',
        'body_too_large',
        `The body may be at most ${maxBytes / MIB} MiB. ${mend}`.trim(),
      );
    const cutShort = (): Refusal =>
      new Refusal('invalid', 'incomplete_body', 'The connection closed before the body ended.');
    if (Number(request.headers['content-length']) > maxBytes) throw tooLarge();
    if (request.destroyed) throw cutShort();

    const body = new BoundedBuffer(maxBytes);
    request.on('data', function collect(chunk: Buffer) {
      if (body.add(chunk)) return;
      request.off('data', collect);
      reject(tooLarge());
    });
    request.on('end', () => resolve(body.take()));
    request.on('error', () => reject(cutShort()));
  });
}

export interface Upload {
  bytes: Buffer;
  mediaType: string;
  /** As `Content-Type` declares it. */
  charset: string | undefined;
}

/** Reads the body as the route takes it. No body at all reads as `{}`, which suits all-optional fields. */
export async function readContent(
  request: IncomingMessage,
  accepted: {
    json: boolean;
    exactNumbers?: boolean | undefined;
    types: string[];
    isUpload?: ((bytes: Buffer, mediaType: string) => boolean) | undefined;
    maxBytes: number;
    ifTooLarge?: string | undefined;
  },
): Promise<{ json?: unknown; upload?: Upload }> {
  const bytes = await readBody(request, accepted.maxBytes, accepted.ifTooLarge);
  const { type: mediaType, parameters } = parse(request.headers['content-type'] ?? '');
  if (accepted.types.includes(mediaType) || accepted.isUpload?.(bytes, mediaType))
    return { upload: { bytes, mediaType, charset: parameters.charset } };
  if (accepted.json && bytes.length === 0) return { json: {} };
  if (!accepted.json || !/^application\/(.+\+)?json$/.test(mediaType)) {
    const types = [...(accepted.json ? ['application/json'] : []), ...accepted.types].join(' or ');
    const message = `The body must be sent with the Content-Type ${types}${mediaType && `, not ${quote(mediaType)}`}.`;
    throw new Refusal('unsupported_type', 'unsupported_media_type', message);
  }
  const text = decode(bytes);
  if (bytes.length > 8 * MIB) refuseCostlyJson(text);
  try {
    return { json: accepted.exactNumbers ? parseExact(text) : JSON.parse(text) };
  } catch (error) {
    throw new Refusal('invalid', 'malformed_json', `The body is not valid JSON: ${messageOf(error)}.`);
  }
}

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

function decode(bytes: Buffer): string {
  const marked = markedEncoding(bytes);
  try {
    return (marked ? new TextDecoder(marked, { fatal: true }) : UTF_8).decode(bytes);
  } catch {
    throw new Refusal(
      'invalid',
      'malformed_json',
      'The body is not valid UTF-8. Save or send it in that encoding.',
    );
  }
}
