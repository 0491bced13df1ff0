import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { markedEncoding } from '../../domain/byte-order-mark.js';
import { decode } from './encoding.js';
import { MAX_LINE_LENGTH } from './text.js';
import { MAX_UNPACKED_BYTES, unpacksTooLarge } from './unpack.js';

const MAX_PARTS = 10_000;
const MAX_DEPTH = 64;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Partial<Record<string, string>>): void;
  /** `text` is what stood between the last tag and this one. */
  close?(name: string, text: string): void;
}

export interface ZippedXml {
  has(path: string): boolean;
  /** Walks through a part, and yields after each piece of it. */
  walk(path: string, visitor: XmlVisitor): AsyncGenerator<void>;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

async function* walkXml(bytes: Uint8Array, visitor: XmlVisitor): AsyncGenerator<void> {
  const parser = new SaxesParser();
  let [depth, sinceTag, text] = [0, 0, ''];
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw new Error('its XML is nested too deeply');
    sinceTag = 0;
    text = '';
    visitor.open(localName(name), attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name), text);
  });
  for await (const piece of decode(bytes, markedEncoding(bytes) ?? 'utf-8', false)) {
    sinceTag += piece.length;
    if (sinceTag > MAX_LINE_LENGTH) throw new Error('a value in it is too long');
    parser.write(piece);
    yield;
  }
  parser.close();
}

/** yauzl fails the stream as soon as a part outgrows the size that the archive declares for it. */
async function unpack(zip: ZipFile, entry: Entry): Promise<Uint8Array> {
  const bytes = Buffer.alloc(entry.uncompressedSize);
  let filled = 0;
  for await (const piece of await zip.openReadStreamPromise(entry))
    filled += (piece as Buffer).copy(bytes, filled);
  return bytes;
}

/** A ZIP archive of XML parts. The parts that are walked share one limit on their unpacked size. */
export async function openZippedXml(bytes: Uint8Array): Promise<ZippedXml> {
  const zip = await yauzl.fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (zip.entryCount > MAX_PARTS) throw new Error(`it has more than ${MAX_PARTS} parts`);
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);

  const unpacked = new Map<Entry, Uint8Array>();
  let size = 0;
  return {
    has: (path) => entries.has(path.toLowerCase()),
    async *walk(path, visitor) {
      const entry = entries.get(path.toLowerCase());
      if (!entry) throw new Error(`it lacks the part ${path}`);
      let part = unpacked.get(entry);
      if (!part) {
        size += entry.uncompressedSize;
        if (size > MAX_UNPACKED_BYTES) throw unpacksTooLarge();
        unpacked.set(entry, (part = await unpack(zip, entry)));
      }
      yield* walkXml(part, visitor);
    },
  };
}
