import { z } from 'zod';

const base64 = (text: string): string => Buffer.from(text).toString('base64');

/** Such as `json/plain` and `binary/null`. */
const ENCODING = /^(json|binary)\/[\w.+-]+$/;
const Payload = z.strictObject({
  metadata: z.object({ encoding: z.string() }).catchall(z.string()),
  data: z.unknown().optional(),
});

/** Takes a payload as any of the Web UI's three options saves it, and gives it as Temporal stores it. */
function encodePayload(saved: unknown): unknown {
  const payload = Payload.safeParse(saved).data;
  if (payload && ENCODING.test(Buffer.from(payload.metadata.encoding, 'base64').toString())) return saved;

  // "Human Readable" saves the metadata as text and the data as JSON. Older Web UIs save the value alone.
  const { metadata, data } =
    payload && ENCODING.test(payload.metadata.encoding)
      ? payload
      : { metadata: { encoding: 'json/plain' }, data: saved };
  return {
    metadata: mapValues(metadata, base64),
    ...(metadata.encoding.startsWith('json/') && { data: base64(JSON.stringify(data ?? null)) }),
  };
}

function mapValues<From>(
  object: Record<string, From>,
  change: (value: From, key: string) => unknown,
): unknown {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** A copy of an event, or of a part of one, with every payload encoded. */
export function encodePayloads(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(encodePayloads);
  if (!isObject(part)) return part;
  return mapValues(part, (value, key) => {
    if (key === 'payloads' && Array.isArray(value)) return value.map(encodePayload);
    if (key === 'encodedAttributes') return encodePayload(value);
    // Headers, memos, search attributes, and summaries.
    if (['fields', 'indexedFields', 'userMetadata'].includes(key) && isObject(value))
      return mapValues(value, encodePayload);
    return encodePayloads(value);
  });
}
