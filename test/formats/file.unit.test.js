import assert from 'node:assert/strict';
import fc from 'fast-check';
import { meaningsOf } from '../../formats/file/number.js';
import { openTable } from '../../formats/file/table.js';

async function rowsOf(content, options) {
  const rows = [];
  for await (const piece of (await openTable(Buffer.from(content), options)).rows()) rows.push(...piece);
  return rows;
}
const cellsOf = async (...file) => (await rowsOf(...file)).map(({ cells }) => cells);
const bytes = (text) => Buffer.from(text, 'latin1');

describe('a file as people save it', () => {
  it('reads UTF-8 and UTF-16, with or without a mark', async () => {
    for (const text of ['a,é€\r\n', '\ufeffa,é€']) {
      const utf16 = () => Buffer.from(text, 'utf16le');
      for (const file of [text, utf16(), utf16().swap16()])
        assert.deepEqual(await cellsOf(file), [['a', 'é€']]);
    }
    assert.deepEqual(await cellsOf('a\ufffd'), [['a\ufffd']]);
  });

  it('reads Windows-1252 however late it shows, and a declared charset', async () => {
    const late = await cellsOf(bytes(`${'a\n'.repeat(50_000)}\x80 \x93\xe9\x94 \x9f`));
    assert.deepEqual(late.at(-1), ['€ “é” Ÿ']);
    assert.deepEqual(await cellsOf(bytes('\xf7\xe0\xe9'), { charset: 'windows-1251' }), [['чай']]);
  });

  it('refuses what it would misread', async () => {
    await assert.rejects(rowsOf('PK\x03\x04'), /\.xlsx/);
    await assert.rejects(rowsOf(`${'a\n'.repeat(600)}\0`), /not text/);
    await assert.rejects(rowsOf(bytes('\xea\xee\xf4\xe5')), /neither UTF-8 nor Windows-1252/);
    await assert.rejects(rowsOf(bytes('\xc3\xa9\n\xe9\n')), /not valid utf-8 on line 2/);
    await assert.rejects(rowsOf('a', { charset: 'nope' }), /"nope" is not supported/);
    await assert.rejects(rowsOf('a'.repeat(2 ** 21)), /A line has more than/);
  });

  it('finds the delimiter, or takes the one that is declared', async () => {
    for (const mark of ';\t|') assert.deepEqual((await cellsOf(`a${mark}b\nc${mark}1,5`))[1], ['c', '1,5']);
    assert.deepEqual(await rowsOf('sep=;\na,b,c;d'), [{ line: 2, cells: ['a,b,c', 'd'] }]);
  });

  it('loses only its own line to a stray quote', async () => {
    const rows = await rowsOf('1,"open\n2,12" pizza\n3, "a, b"\n4,"Big" mug\n5,"open\n6,last');
    assert.deepEqual(
      rows.map(({ fault, cells }) => (fault ? 'fault' : cells[1])),
      ['fault', '12" pizza', 'a, b', '"Big" mug', 'fault', 'last'],
    );
  });

  it('gives back any cells with their lines, wherever a piece ends', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a",;\n é😀') }).map((text) => `x${text}x`);
    const table = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 });
    const check = async (rows, end, gap) => {
      let text = `sep=,\n${' '.repeat(2 ** 16 - gap)}\n`;
      const expected = rows.map((cells) => {
        const line = text.split('\n').length;
        text += `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()}\n`;
        return { line, cells };
      });
      assert.deepEqual(await rowsOf(text.replaceAll('\n', end)), expected);
    };
    await fc.assert(fc.asyncProperty(table, fc.constantFrom('\n', '\r\n', '\r'), fc.nat(60), check), {
      seed: 1,
    });
  });

  it('gives each meaning that a number can have', () => {
    for (const text of ['1,234.5', '1.234,5', '1 234,5', "1'234.5"])
      assert.deepEqual(meaningsOf(text), ['1234.5']);
    assert.deepEqual(meaningsOf('1,23,456'), ['123456']);
    assert.deepEqual(meaningsOf('0,125'), ['0.125']);
    assert.deepEqual(meaningsOf('1,234'), ['1234', '1.234']);
    assert.deepEqual(meaningsOf('1.234', 'comma'), ['1234']);
    for (const text of ['', '.', '1,2,3', '1e3', '12 50']) assert.deepEqual(meaningsOf(text), []);
  });
});
