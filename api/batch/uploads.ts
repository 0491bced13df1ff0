import { markedEncoding } from '../../domain/byte-order-mark.js';
import { jsonFormatOf } from '../../formats/file/json.js';
import { CSV_TYPES } from '../http/body.js';

const SNIFFED_BYTES = 64 * 1024;

/** The type only says that the body is a file. Its bytes say which kind. */
export const TARGET_FILE_TYPES = [...CSV_TYPES, 'application/octet-stream'];

/** Text, archives, NDJSON, XML, STIX, workbooks, and what curl and fetch send when they are given no type. */
const OTHER_TYPES =
  /^(?:text\/.+|application\/(?:x-)?(?:csv|(?:g?zip|bzip2?|xz|zstd)(?:-compressed)?|ndjson|jsonl(?:ines)?|xml|(?:stix|taxii)\+json|www-form-urlencoded|vnd\.(?:openxml|ms-excel|oasis\.stix).+)|)$/;

/** The first bytes, in hexadecimal, of gzip, bzip2, xz and zstd. */
const COMPRESSED = /^(?:1f8b|425a68|fd377a585a00|28b52ffd)/;
const OWN_REQUEST = /^\{\s*"(?:targets|services|fresh|reuse|expand|minHits)"/i;
/** The exports that are one JSON object: MISP, CloudTrail, Microsoft Graph, TAXII and STIX. */
const EXPORT =
  /^\{\s*"(?:Event|response|Records|records|value|@odata\.context|more|objects)"|"type"\s*:\s*"bundle"/;

const startOf = (bytes: Buffer): string =>
  new TextDecoder(markedEncoding(bytes)).decode(bytes.subarray(0, SNIFFED_BYTES)).trimStart();

const isEmpty = (bytes: Buffer): boolean => bytes.length <= SNIFFED_BYTES && startOf(bytes) === '';

/** Whether a body of another type is a file. A request's own JSON never is, since its `services` would be lost. */
export function isTargetFile(bytes: Buffer, mediaType: string): boolean {
  if (isEmpty(bytes) || COMPRESSED.test(bytes.toString('hex', 0, 6))) return true;
  const start = startOf(bytes);
  if (OWN_REQUEST.test(start)) return false;
  if (mediaType !== 'application/json') return OTHER_TYPES.test(mediaType);
  return start.startsWith('[') || EXPORT.test(start) || jsonFormatOf(start) === 'ndjson';
}
