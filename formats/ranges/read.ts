import { Refusal } from '../../domain/errors.js';
import { decode } from '../file/encoding.js';
import { jsonRecords } from '../file/json-records.js';
import { jsonFormatOf } from '../file/json.js';
import { linesOf, openAnyText, type Text } from '../file/text.js';
import { gunzipped } from '../file/unpack.js';
import { Collector } from './collector.js';
import { readJsonRecord } from './json-format.js';
import type { ListCopy } from '../../domain/list/list.js';
import { textReader } from './text-format.js';

export interface ListFile {
  bytes: Uint8Array;
  charset?: string | undefined;
}

/** Indentation would take Azure's largest entry close to the limit of a record. */
async function* unindented({ bytes, decoder }: Text): AsyncGenerator<string> {
  for await (const piece of decode(bytes, decoder, false)) yield piece.replace(/\n[ \t]+/g, '\n');
}

async function collect(list: Collector, { bytes, charset }: ListFile): Promise<void> {
  const text = await openAnyText(await gunzipped(bytes), charset);
  let start = '';
  for await (start of decode(text.bytes, text.decoder, false)) break;
  if (/^\s*<[!?a-z]/i.test(start) || /^[^#;\n]{0,200}<(?:!doctype html|html|body)[\s>]/im.test(start))
    throw new Refusal('invalid', 'not_a_list', 'The file is an HTML or XML page, not a list of ranges.');

  const format = jsonFormatOf(start);
  if (format === 'json') {
    const isArray = start.trimStart().startsWith('[');
    for await (const records of jsonRecords(unindented(text))) {
      for (const record of records)
        readJsonRecord(list, record, isArray ? record.text === '[]' : record.path === '');
    }
    return;
  }
  const readTextLine = textReader(list);
  for await (const lines of linesOf(text.file)) {
    for (const line of lines) {
      if (format) readJsonRecord(list, { ...line, path: '' }, false);
      else readTextLine(line);
    }
  }
}

/**
 * Reads files as one list, and lets other work run meanwhile. Each file must have an entry. Nobody looks at an
 * `unattended` file before it replaces a good copy, so most of its lines must be readable too.
 */
export async function readList(files: readonly ListFile[], { unattended = false } = {}): Promise<ListCopy> {
  const list = new Collector();
  for (const [index, file] of files.entries()) {
    const before = { ranges: list.entries, unreadable: list.unreadable };
    await collect(list, file);
    const [ranges, unreadable] = [list.entries - before.ranges, list.unreadable - before.unreadable];
    const subject = files.length > 1 ? `File ${index + 1} of ${files.length}` : 'The file';
    const example = list.example(before.unreadable);
    if (ranges === 0) throw new Refusal('invalid', 'empty_list', `${subject} has no ranges.${example}`);
    if (unattended && unreadable > ranges) {
      const message = `${subject} has more unreadable lines (${unreadable}) than ranges (${ranges}).${example}`;
      throw new Refusal('invalid', 'not_a_list', message);
    }
  }
  return list.finish();
}
