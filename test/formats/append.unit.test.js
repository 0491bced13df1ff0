import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { replayable } from '../../formats/file/replayable.js';
import { openAppendable } from '../../formats/targets/append.js';
import { workbook } from '../support/workbook.js';

const [A, B] = ['192.0.2.1', '198.51.100.2'];

async function append(file, options = {}, cellsFor = (targets) => [targets[0]]) {
  return [...(await openAppendable(Buffer.from(file), options)).write(['new'], cellsFor)].join('');
}

describe('a workbook with appended columns', () => {
  it('comes out as CSV with its title, its columns and its rows without a target', async () => {
    const sheet = [['Report'], ['n', 'ip', 'note'], [1, A, 'a, "b"'], [2, B], [3, '', 'none']];
    assert.equal(
      await append(workbook(sheet)),
      `\ufeffReport\r\nn,ip,note,new\r\n1,${A},"a, ""b""",${A}\r\n2,${B},,${B}\r\n3,,none,\r\n`,
    );
  });

  it('keeps text as text, and a negative number as a number', async () => {
    const sheet = [
      ['ip', 'note', 'score'],
      [A, '=1+1', -2.5],
      [B, '-2+3', 7],
    ];
    assert.equal(
      await append(workbook(sheet)),
      `\ufeffip,note,score,new\r\n${A},'=1+1,-2.5,${A}\r\n${B},'-2+3,7,${B}\r\n`,
    );
  });
});

describe('JSON with appended results', () => {
  const CASES = {
    'keeps exact numbers and the order of keys in a minified array': [
      `[{"9":1.10,"1":12345678901234567890,"ip":"${A}"},{"ip":"${B}"},{}]`,
      `[{"9":1.10,"1":12345678901234567890,"ip":"${A}","new":"${A}"},{"ip":"${B}","new":"${B}"},{"new":null}]\n`,
    ],
    'keeps the object around the records, and its other arrays': [
      `{"tags":["a"],"data":[{"ip":"${A}"},{"ip":"${B}"}],"next":null}\n`,
      `{"tags":["a"],"data":[{"ip":"${A}","new":"${A}"},{"ip":"${B}","new":"${B}"}],"next":null}\n`,
    ],
    'follows the indentation and the line ends': [
      `[\r\n  {\r\n    "ip": "${A}"\r\n  }\r\n]\r\n`,
      `[\r\n  {\r\n    "ip": "${A}",\r\n    "new": "${A}"\r\n  }\r\n]\r\n`,
    ],
    'extends objects that follow each other on one line': [
      `{"ip":"${A}"}{"ip":"${B}","tags":["a"]}`,
      `{"ip":"${A}","new":"${A}"}{"ip":"${B}","tags":["a"],"new":"${B}"}\n`,
    ],
    'makes an object of a bare string': [
      `["${A}", "${B}"]`,
      `[{"value":"${A}","new":"${A}"}, {"value":"${B}","new":"${B}"}]\n`,
    ],
    'leaves the empty and broken lines of NDJSON as they are': [
      `{"ip":"${A}"} \r\n\r\n{"ip":\r\n{"ip":"${B}","n":1e400}`,
      `{"ip":"${A}","new":"${A}"} \r\n\r\n{"ip":\r\n{"ip":"${B}","n":1e400,"new":"${B}"}\r\n`,
    ],
    'numbers a key that the file already has': [
      `[{"ip":"${A}","new":null}]`,
      `[{"ip":"${A}","new":null,"new_2":"${A}"}]\n`,
    ],
  };
  for (const [title, [json, expected]] of Object.entries(CASES))
    it(title, async () => assert.equal(await append(json), expected));

  it('reads gzip and UTF-16, and writes UTF-8 without a mark', async () => {
    const saved = gzipSync(Buffer.from(`\ufeff[{"ip":"${A}","city":"Köln"}]`, 'utf16le'));
    assert.equal(await append(saved), `[{"ip":"${A}","city":"Köln","new":"${A}"}]\n`);
  });

  it('names the line of the file when it refuses minified JSON', () =>
    assert.rejects(append(`[{"ip":"${A}"},{"ip":"${B}"},{"ip":`), /cut off\. Line 1 /));

  it('gives each record its own result, whatever else it holds', () => {
    const note = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.string({ unit: fc.constantFrom(...'"\\[]{},:\n é') }),
    );
    const layouts = [
      (records) => JSON.stringify(records),
      (records) => JSON.stringify({ data: records }),
      (records) => JSON.stringify({ data: records }, null, 2),
      (records) => records.map((record) => JSON.stringify(record)).join('\n'),
    ];
    const check = async (notes, layout) => {
      const records = notes.map((each, n) => ({ note: each, ip: `192.0.2.${n}` }));
      const column = layout([]).includes('data') ? 'data.ip' : 'ip';
      const expected = layout(records.map((record) => ({ ...record, new: record.ip })));
      assert.equal(await append(layout(records), { column }), `${expected}\n`);
    };
    return fc.assert(fc.asyncProperty(fc.array(note, { minLength: 1 }), fc.constantFrom(...layouts), check), {
      seed: 1,
    });
  });
});

describe('a file that is appended to', () => {
  it('keeps the place of a target without a value in a list of values', async () => {
    const file = `ip,n\n"${A} ${B}",1\n`;
    assert.equal(await append(file, { column: 'ip' }, () => [[null, 'x']]), `ip,n,new\n"${A} ${B}",1, | x\n`);
  });

  it('is refused if a byte could not be given back', () =>
    assert.rejects(
      append(Buffer.concat([Buffer.from(`ip,note\n${A},éé\n${B},`), Buffer.of(0xff, 10)])),
      /not valid utf-8 on line 3/,
    ));

  it('is read once for all readers, each of which meets its failure', async () => {
    let runs = 0;
    const pieces = replayable(async function* () {
      yield ++runs;
      throw new Error('cut off');
    });
    for (const reader of [pieces(), pieces()]) {
      assert.equal((await reader.next()).value, 1);
      await assert.rejects(reader.next(), /cut off/);
    }
  });
});
