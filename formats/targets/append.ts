import { Refusal } from '../../domain/errors.js';
import { decode, UNKNOWN_ENCODING } from '../file/encoding.js';
import { replayable } from '../file/replayable.js';
import { openText, type Text } from '../file/text.js';
import { appendableJson, appendableNdjson } from './append-json.js';
import { appendableLines, appendableSheet, appendableTable, isTable } from './append-table.js';
import { locateTargets, type Appendable } from './appendable.js';
import { columnsOf, type TargetFileOptions } from './options.js';
import { openSource } from './source.js';

export type { Appendable };

/** Refuses a file whose text would come back changed. The reader of targets passes over such bytes. */
async function requireFaithful({ bytes, encoding }: Text, parts: string[], charset?: string): Promise<void> {
  if (encoding === UNKNOWN_ENCODING) {
    const message =
      "The file's encoding cannot be told, so its text could not be given back as it is. Save it in UTF-8.";
    throw new Refusal('invalid', 'cannot_append', message);
  }
  if (!parts.some((part) => part.includes('\ufffd') || part.includes('\0'))) return;
  const pieces = (await openText(bytes, charset))();
  while (!(await pieces.next()).done);
}

/**
 * Reads a file so that it can be given back with results added. A table stays a table, a workbook becomes CSV, and
 * JSON stays JSON. Any other text becomes a table whose first column, `line`, holds each whole line.
 */
export async function openAppendable(bytes: Uint8Array, options: TargetFileOptions): Promise<Appendable> {
  const source = await openSource(bytes, options.charset, columnsOf(options)[0], replayable);
  const { format, text } = source;
  if (!text) return appendableSheet(await locateTargets(source, options));
  if (format === 'json') {
    let json = '';
    for await (const piece of decode(text.bytes, text.decoder, false)) json += piece;
    await requireFaithful(text, [json], options.charset);
    return appendableJson(json, source, options);
  }

  const located = await locateTargets(source, options);
  const lines: string[] = [];
  for await (const piece of text.file()) for (const line of piece.slice(0, -1).split('\n')) lines.push(line);
  await requireFaithful(text, lines, options.charset);
  if (format === 'ndjson') return appendableNdjson(located, text, lines);
  return (await isTable(located))
    ? appendableTable(located, text, lines)
    : appendableLines(located, text, lines);
}
