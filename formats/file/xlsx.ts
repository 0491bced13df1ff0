import { notText } from './encoding.js';
import type { SourceRow } from './rows.js';
import { MAX_LINE_LENGTH } from './text.js';
import { damaged, MAX_UNPACKED_BYTES, unpacksTooLarge } from './unpack.js';
import { dateStyleFinder, serialAsText, type DateBase } from './xlsx-dates.js';
import { openZippedXml, type XmlVisitor, type ZippedXml } from './zipped-xml.js';

const WORKBOOK = 'xl/workbook.xml';
const MAX_COLUMNS = 16_384;
const MAX_SHARED_STRINGS = 5_000_000;

async function visit(zip: ZippedXml, path: string, visitor: XmlVisitor): Promise<void> {
  const pieces = zip.walk(path, visitor);
  while (!(await pieces.next()).done);
}

interface Parts {
  /** The path of the first sheet that is not hidden. */
  sheet: string;
  strings?: string;
  styles?: string;
  dateBase: DateBase;
}

/** What cells refer to by number. */
interface Shared {
  strings: string[];
  dateStyles: Set<number>;
}

async function findParts(zip: ZippedXml): Promise<Parts> {
  const sheets = new Map<string, string>();
  const found: Omit<Parts, 'sheet'> & { sheet?: string | undefined } = { dateBase: 1900 };
  await visit(zip, 'xl/_rels/workbook.xml.rels', {
    open(_name, { Id = '', Type = '', Target = '' }) {
      const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
      if (Type.endsWith('/worksheet')) sheets.set(Id, path);
      if (Type.endsWith('/sharedStrings')) found.strings = path;
      if (Type.endsWith('/styles') && zip.has(path)) found.styles = path;
    },
  });
  await visit(zip, WORKBOOK, {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(?:1|true)$/.test(attributes.date1904 ?? '')) found.dateBase = 1904;
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      found.sheet ??= sheets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
    },
  });
  if (found.sheet === undefined) throw new Error('it has no visible sheet');
  return { ...found, sheet: found.sheet };
}

/** Joins the runs of each `element`, less the pronunciation guides of Japanese text. */
function textsOf(element: string, take: (text: string) => void): Required<XmlVisitor> {
  let [value, phonetic] = ['', false];
  return {
    open(name) {
      if (name === element) value = '';
      if (name === 'rPh') phonetic = true;
    },
    close(name, text) {
      if (name === 'rPh') phonetic = false;
      else if ((name === 't' || name === 'v') && !phonetic) value += text;
      else if (name === element) take(value.replace(/_x00[01][\dA-F]_/g, ' ').trim());
      if (value.length > MAX_LINE_LENGTH) throw new Error('a cell is too long');
    },
  };
}

/** 0 for `A7`, 26 for `AA7`. */
function columnOf(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]*/.exec(reference)?.[0] ?? '') column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

async function* sheetRows(
  zip: ZippedXml,
  { sheet, dateBase }: Parts,
  { strings, dateStyles }: Shared,
): AsyncGenerator<SourceRow[]> {
  const rows: SourceRow[] = [];
  let cells: string[] = [];
  let [line, column, shared, isDate, size, rowSize] = [0, -1, false, false, 0, 0];
  const values = textsOf('c', (text) => {
    const value = shared && text ? strings[Number(text)] : isDate ? serialAsText(text, dateBase) : text;
    if (value === undefined || column < 0 || column >= MAX_COLUMNS)
      throw new Error(`row ${line} has a bad cell`);
    if (value === '') return;
    // A few bytes can refer to a long string, or to a far column.
    rowSize += value.length + Math.max(0, column - cells.length) * 8;
    if (size + rowSize > MAX_UNPACKED_BYTES) throw unpacksTooLarge();
    if (rowSize > MAX_LINE_LENGTH) throw new Error(`row ${line} is too long`);
    while (cells.length < column) cells.push('');
    cells[column] = value;
  });
  const pieces = zip.walk(sheet, {
    open(name, { r, s = '0', t = 'n' }) {
      values.open(name, {});
      if (name === 'row') [line, column, cells] = [r && /^\d{1,9}$/.test(r) ? Number(r) : line + 1, -1, []];
      if (name !== 'c') return;
      column = r ? columnOf(r) : column + 1;
      [shared, isDate] = [t === 's', t === 'n' && dateStyles.has(Number(s))];
    },
    close(name, text) {
      values.close(name, text);
      if (name !== 'row' || cells.length === 0) return;
      rows.push({ line, cells, text: cells.join('\t') });
      [size, rowSize, cells] = [size + rowSize, 0, []];
    },
  });
  try {
    while (!(await pieces.next()).done) yield rows.splice(0);
  } catch (error) {
    throw damaged('workbook', error);
  }
}

/** Reads the first sheet of an .xlsx workbook, some rows at a time. A row's `line` is its number in the sheet. */
export async function openWorkbook(bytes: Uint8Array): Promise<() => AsyncGenerator<SourceRow[]>> {
  try {
    const zip = await openZippedXml(bytes);
    if (!zip.has(WORKBOOK)) throw notText('a ZIP archive or a document, and no .xlsx workbook');
    const parts = await findParts(zip);
    const strings: string[] = [];
    const collect = textsOf('si', (text) => {
      if (strings.push(text) > MAX_SHARED_STRINGS) throw unpacksTooLarge();
    });
    if (parts.strings !== undefined) await visit(zip, parts.strings, collect);
    const dateStyles = new Set<number>();
    if (parts.styles !== undefined) await visit(zip, parts.styles, dateStyleFinder(dateStyles));
    return () => sheetRows(zip, parts, { strings, dateStyles });
  } catch (error) {
    throw damaged('workbook', error);
  }
}
