import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readTargetFile } from '../../formats/targets/target-file.js';

describe('reading a list of targets', () => {
  const CLEAN = ['8.8.8.8', 'xn--bcher-kva.de', '2001:4860:4860::8888', 'example.org'];
  const TYPED = ['8.8.8.8', 'bücher.de', '2001:4860:4860::8888', 'example.org'];
  const read = (text, options = {}) => readTargetFile(Buffer.from(text), options);
  const sheet = (separator) =>
    TYPED.map((target, index) => [index, target, '"seen, twice"'].join(separator)).join('\r\n');

  for (const [form, content] of Object.entries({
    'a BOM and CRLF': `\ufeff${TYPED.join('\r\n')}\r\n`,
    'UTF-16': Buffer.from(`\ufeff${TYPED.join('\r\n')}`, 'utf16le'),
    'Windows-1252': Buffer.from(TYPED.join('\r\n'), 'latin1'),
    'comments and empty rows': `# hosts, as of May; see example.net\n\n${TYPED.join('  # note, more\n \n')}`,
    'a header': `IP address\n${TYPED.join('\n')}`,
    'defanged names': 'hxxp://8.8.8[.]8/a\nbücher[.]de\n[2001:4860:4860::8888]:443\nEXAMPLE[.]org.',
    'columns and a header': `id,host,note\r\n${sheet(',')}`,
    'semicolons, a title and empty rows': `Export of 1.5.2026;;\r\n;;\r\nid;host;note\r\n${sheet(';')}\r\n;;\r\n`,
    tabs: sheet('\t'),
  })) {
    it(`gives the clean rows for ${form}`, async () => {
      const { inputs, rejected } = await read(content);
      assert.deepEqual([[...inputs.keys()], rejected], [CLEAN, []]);
    });
  }

  it('rejects bad lines by number, the first one too, and drops no target unseen', async () => {
    const { inputs, rejected, duplicates } = await read(
      '8.8.8\n8.8.8.8\n\nnot a target\n1.1.1.1,9.9.9.9\n8.8.8[.]8\n8.8.4.4\n1.0.0.1',
    );
    assert.deepEqual([inputs.size, duplicates, rejected.map(({ line }) => line)], [5, 1, [1, 4]]);
  });

  it('reads a line of a plain list that has a stray quote, and rejects such a row of a table by number', async () => {
    const plain = await read('"8.8.8.8\n# a,"note\n1.1.1.1\n');
    assert.deepEqual([[...plain.inputs.keys()], plain.rejected], [['8.8.8.8', '1.1.1.1'], []]);
    const table = await read('host,note\n8.8.8.8,"first\n1.1.1.1,b\n9.9.9.9,"c"\n');
    assert.deepEqual([...table.inputs.keys()], ['1.1.1.1', '9.9.9.9']);
    assert.deepEqual(
      table.rejected.map(({ line, input }) => [line, input]),
      [[2, '8.8.8.8,"first']],
    );
    assert.match(table.rejected[0].reason, /quote/);
  });

  it('names the columns when several hold targets, and takes one by header or number', async () => {
    const text = 'Firewall log\nsrc,port,dst\n8.8.8.8,53,1.1.1.1\n8.8.4.4,53,1.0.0.1\n';
    await assert.rejects(read(text), /"src", "dst".*\?column=/);
    for (const column of ['DST', '3'])
      assert.deepEqual([...(await read(text, { column })).inputs.keys()], ['1.1.1.1', '1.0.0.1']);
    await assert.rejects(read(text, { column: 'host' }), /no column "host"/);
  });

  it('gives a list or a refusal for any bytes', async () => {
    const piece = fc.oneof(
      fc.constantFrom('8.8.8.8', 'a.org', '\n', '\r', ',', ';', '"', '#', '\t', '\0', '\ufeff'),
      fc.string({ unit: 'binary', maxLength: 4 }),
    );
    const bytes = fc.oneof(
      fc.uint8Array(),
      fc.array(piece, { maxLength: 30 }).map((pieces) => Buffer.from(pieces.join(''))),
    );
    const survives = (given) =>
      readTargetFile(given, {}).then(
        ({ inputs }) => [...inputs].flat().every((text) => !text?.includes('\0')),
        (error) => error.name === 'Refusal',
      );
    await fc.assert(fc.asyncProperty(bytes, survives), { seed: 7, numRuns: 1000 });
  });

  it('passes over no more than 1,000 lines of words above the first target', async () => {
    const list = await readTargetFile(Buffer.from(`${'some words\n'.repeat(1005)}192.0.2.1`), {});
    assert.deepEqual([list.rejectedCount, list.inputs.size], [5, 1]);
  });
});
