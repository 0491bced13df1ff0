import { crc32, deflateRawSync } from 'node:zlib';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Little-endian fields, each given as `[bytes, value]`. */
const fields = (...pairs) =>
  Buffer.concat(
    pairs.map(([size, value]) => {
      const field = Buffer.alloc(size);
      field.writeUIntLE(value, 0, size);
      return field;
    }),
  );

/** A ZIP archive of `{path: content}`. `sizes` declares other unpacked sizes than the true ones. */
export function zip(parts, sizes = {}) {
  const [files, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes, { level: 1 });
    const sized = fields([4, crc32(bytes)], [4, packed.length], [4, sizes[path] ?? bytes.length]);
    const header = Buffer.concat([
      fields([2, 20], [2, 0], [2, 8], [4, 0]),
      sized,
      fields([2, name.length], [2, 0]),
    ]);
    files.push(Buffer.concat([fields([4, 0x04034b50]), header, name, packed]));
    directory.push(fields([4, 0x02014b50], [2, 20]), header, Buffer.alloc(10), fields([4, offset]), name);
    offset += files.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, files.length],
    [2, files.length],
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...files, listing, end]);
}

/** A workbook whose first visible sheet is `sheet`, behind a hidden one. `strings` are its `<si>` elements. */
export const workbookOfXml = (sheet, strings = '', declaredSize = undefined) =>
  zip(
    {
      'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets><sheet name="Old" state="hidden" r:id="a"/><sheet name="New" r:id="b"/></sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>
        <Relationship Id="a" Type="${RELATIONS}/worksheet" Target="worksheets/sheet1.xml"/>
        <Relationship Id="b" Type="${RELATIONS}/worksheet" Target="/xl/worksheets/sheet2.xml"/>
        <Relationship Id="c" Type="${RELATIONS}/sharedStrings" Target="sharedStrings.xml"/></Relationships>`,
      'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
      'xl/worksheets/sheet1.xml': sheetXml([['203.0.113.99']]),
      'xl/worksheets/sheet2.xml': sheet,
    },
    { 'xl/worksheets/sheet2.xml': declaredSize },
  );

export function sheetXml(rows) {
  const cell = (value) =>
    typeof value === 'number'
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${value.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
  return `<worksheet><sheetData>${rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('')}</sheetData></worksheet>`;
}

export const workbook = (rows) => workbookOfXml(sheetXml(rows));
