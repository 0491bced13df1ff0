import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openTable } from '../../formats/file/table.js';
import { readList } from '../../formats/ranges/read.js';
import { readTargetFile } from '../../formats/targets/target-file.js';
import { workbook } from '../support/workbook.js';

const [A, B] = ['192.0.2.1', '198.51.100.2'];
const LOG = `${A}\n${B}\n`.repeat(20);
const bytes = (text) => Buffer.from(text, 'latin1');
const targetsOf = async (file) => [...(await readTargetFile(Buffer.from(file), {})).inputs.keys()];

describe('a packed file', () => {
  let cwd;
  beforeEach(() => {
    cwd = mkdtempSync(join(tmpdir(), 'packed-'));
    writeFileSync(join(cwd, 'log'), LOG);
  });
  afterEach(() => rmSync(cwd, { recursive: true }));

  for (const [pack, name] of [
    ['bzip2 -c log > packed', 'bzip2'],
    ['xz -c log > packed', 'xz'],
    ['xz --format=lzma -c log > packed', 'lzma'],
    ['zstd -c log > packed', 'zstd'],
    ['pzstd -qc log > packed', 'zstd'],
    ['lz4 -c log > packed', 'lz4'],
    ['lzip -c log > packed', 'lzip'],
    ['compress -c log > packed', '(.Z)'],
    ['7z a log.7z log && mv log.7z packed', '7-Zip'],
    ['zip log.zip log && mv log.zip packed', 'ZIP'],
    ['tar -cf packed log', 'tar'],
    ['tar -czf packed log', 'tar'],
  ]) {
    it(`from "${pack}" is refused with a command that unpacks it`, async function () {
      const [program] = pack.split(' ');
      if (spawnSync('sh', ['-c', `command -v ${program}`]).status !== 0) {
        console.log(`      Skipped, because ${program} is not installed.`);
        this.skip();
      }
      execSync(pack, { cwd });
      const { code, message } = await targetsOf(readFileSync(join(cwd, 'packed'))).catch((error) => error);
      assert.equal(code, 'not_text');
      assert.ok(message.split('. ')[0].includes(name), message);
      const [, command] = /FILE: (.+) \| sagather lookup -$/.exec(message);
      assert.equal(execSync(command.replace('FILE', 'packed'), { cwd, encoding: 'utf8' }), LOG);
    });
  }

  for (const [start, expected] of [
    ['ElfFile\0', /\.evtx.*wevtutil qe FILE/],
    ['LPKSHHRH', /journal.*journalctl --file FILE/],
    ['\xd4\xc3\xb2\xa1', /pcap.*tcpdump -nr FILE/],
    ['\n\r\r\n\x1c\0\0\0M<+\x1a', /pcapng.*tcpdump -nr FILE/],
  ]) {
    it(`that starts with ${JSON.stringify(start)} is refused with a command that prints it`, () =>
      assert.rejects(targetsOf(bytes(start + LOG)), expected));
  }

  it('inside gzip is refused with both steps', () =>
    assert.rejects(targetsOf(gzipSync(bytes('\xd4\xc3\xb2\xa1'))), /gzipped.*pcap.*gunzip.*tcpdump/));

  it('is named to the readers of ranges and products, with no word of lookups', async () => {
    const [xz, expected] = [bytes('\xfd7zXZ\0'), /with xz\..*xz -dc FILE > unpacked\.txt$/];
    await assert.rejects(readList([{ bytes: xz }]), expected);
    await assert.rejects(openTable(xz), expected);
  });

  it('is not seen in text that only starts like one', async () => {
    assert.deepEqual(await targetsOf('BZh9.example.com\n'), ['bzh9.example.com']);
    assert.deepEqual(await targetsOf(`\n\r\r\n${A}\n`), [A]);
  });
});

describe('a gzip file', () => {
  it('is read inside another', async () =>
    assert.deepEqual(await targetsOf(gzipSync(gzipSync(LOG))), [A, B]));

  it('is refused under more than three layers', () =>
    assert.rejects(targetsOf(gzipSync(gzipSync(gzipSync(gzipSync(LOG))))), /compressed with gzip/));

  it('is read with all its members, and with zeros after them', async () => {
    const members = [gzipSync(`${A}\n`), gzipSync(''), gzipSync(B), Buffer.alloc(512)];
    assert.deepEqual(await targetsOf(Buffer.concat(members)), [A, B]);
  });

  it('is refused if data after its end would be lost', async () => {
    for (const rest of [[Buffer.from(B)], [Buffer.alloc(4), gzipSync(B)]])
      await assert.rejects(targetsOf(Buffer.concat([gzipSync(A), ...rest])), { code: 'damaged_file' });
  });
});

describe('an empty file', () => {
  for (const [title, file] of Object.entries({
    'no bytes': '',
    'only a UTF-8 mark': '\ufeff',
    'only a UTF-16 mark and a line end': Buffer.from('\ufeff\r\n', 'utf16le'),
    'only white space': ' \t\r\n\n',
    'nothing in its gzip': gzipSync(''),
  })) {
    it(`with ${title} is called empty`, () =>
      assert.rejects(targetsOf(file), { code: 'no_targets', message: /^The file is empty\./ }));
  }

  it('is told from a workbook with an empty sheet', () =>
    assert.rejects(targetsOf(workbook([])), { code: 'no_targets', message: /first sheet is empty/ }));
});
