import { markedEncoding } from '../../domain/byte-order-mark.js';
import { jsonFormatOf } from '../../formats/file/json.js';
import { isGzip } from '../../formats/file/unpack.js';
import { CSV_TYPES } from '../http/body.js';

const SNIFFED_BYTES = 64 * 1024;

/** The type only says that the body is a file. Its bytes say which kind. */
export const TARGET_FILE_TYPES = [...CSV_TYPES, 'application/octet-stream'];

/** Text, archives, NDJSON, workbooks, and what curl and fetch send when they are given no type. */
const OTHER_TYPES =
  /^(?:text\/.+|application\/(?:x-)?(?:csv|g?zip(?:-compressed)?|ndjson|jsonl(?:ines)?|www-form-urlencoded|vnd\.(?:openxml|ms-excel).+)|)$/;

/** Whether a body of another type is a file. A request's own JSON never is, since its `services` would be lost. */
export function isTargetFile(bytes: Buffer, mediaType: string): boolean {
  const start = new TextDecoder(markedEncoding(bytes)).decode(bytes.subarray(0, SNIFFED_BYTES)).trimStart();
  if (start === '' || /^\{\s*"(?:targets|services|fresh|reuse|expand)"/.test(start)) return false;
  if (mediaType !== 'application/json') return OTHER_TYPES.test(mediaType);
  return isGzip(bytes) || start.startsWith('[') || jsonFormatOf(start) === 'ndjson';
}
