import type { SourceRow } from '../../file/rows.js';
import { findAddresses } from '../addresses.js';
import { findHeader, nameOf, sameName, unknownColumn } from '../columns.js';
import { kindOf } from '../entries.js';
import { columnsOf, type TargetFileOptions } from '../options.js';
import { readAll, sampleOf } from '../sample.js';
import type { Source } from '../source.js';
import { TargetList } from '../target-list.js';
import { mentionsIn } from './mentions.js';
import { isFileName } from './types.js';
import { refang } from '../../../domain/lookup/target.js';

function takeAll(list: TargetList, line: number, text: string): void {
  const names = mentionsIn(text)
    .filter(({ isAddress }) => !isAddress)
    .filter(({ text: name, isDefanged }) =>
      isDefanged ? !isFileName(refang(name)) : kindOf(name) === 'name',
    );
  const inputs = [...findAddresses(text).sure, ...names.map((name) => name.text)];
  list.addAll(line, inputs);
  if (inputs.length === 0) list.skip();
}

async function namedColumns(
  { rows, fields }: Source,
  names: string[],
): Promise<{ columns: number[]; headings: string[]; header: SourceRow | undefined }> {
  const sample = await sampleOf(rows(), () => true);
  const isHeader = ({ cells }: SourceRow): boolean =>
    cells.some((cell) => names.some((name) => !/^\d+$/.test(name) && sameName(cell, name)));
  const header = fields ? undefined : (sample.find(isHeader) ?? findHeader(sample));
  const headings = fields ?? header?.cells ?? [];
  const columns = names.map((name) => {
    const index = headings.findIndex((heading) => sameName(heading, name));
    if (index < 0 && !/^[1-9]\d{0,3}$/.test(name)) throw unknownColumn(name, sample[0]);
    return index < 0 ? Number(name) - 1 : index;
  });
  return { columns, headings, header };
}

/** Takes every address, and every name under a real top-level domain, from the whole text or from `column`. */
export async function extractAll(source: Source, options: TargetFileOptions): Promise<TargetList> {
  const { format, encoding } = source;
  const names = columnsOf(options);
  if (names.length === 0 && format === 'csv') {
    const list = new TargetList({ format: 'text', encoding }, options);
    await readAll(list, source.lines(), ({ line, text }) => {
      takeAll(list, line, text);
    });
    return list;
  }
  const named = names.length > 0 ? await namedColumns(source, names) : undefined;
  const column = named?.columns.map((index) => nameOf(index, named.headings)).join(',') ?? null;
  const list = new TargetList({ format, encoding, column }, options);
  list.headerLine = named?.header?.line;
  await readAll(list, source.rows(), ({ line, text, cells, fault }) => {
    if (fault) list.reject(line, text, fault);
    else if (line !== list.headerLine)
      takeAll(list, line, (named?.columns.map((index) => cells[index]) ?? cells).join(' '));
  });
  return list;
}
