import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { LAYOUTS } from '../../../dist/formats/logs/layouts/index.js';
import { readLog, SAMPLES } from './support.js';

const eachLine = (change) => (text) => text.trimEnd().split('\n').map(change).join('\n');
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

const SAVED = {
  'by Notepad': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  "by PowerShell's >": utf16,
  'without a last line end': (text) => text.trimEnd(),
  'by logrotate': gzipSync,
};
/** These apply to logs whose every line stands alone. */
const WRAPPED = {
  Compose: eachLine((line) => `web-1  | ${line}`),
  'Compose in colour': eachLine((line) => `\x1b[36mweb-1  |\x1b[0m ${line}`),
  'docker logs -t': eachLine((line) => `2026-03-03T10:00:01.123456789Z ${line}`),
  containerd: eachLine((line) => `2026-03-03T10:00:01.123456789Z stdout F ${line}`),
  "Docker's JSON": eachLine((line) =>
    JSON.stringify({ log: `${line}\n`, stream: 'stdout', time: '2026-03-03T10:00:01.1Z' }),
  ),
  "a spreadsheet's quotes": eachLine((line) => `"${line.replaceAll('"', '""')}",,`),
};
const isRecord = (layout) => 'readRecord' in LAYOUTS.find(({ name }) => name === layout);
const standsAlone = ({ layout, text }) =>
  !isRecord(layout) ||
  text
    .trimEnd()
    .split('\n')
    .every((line) => /^\{.*\}$/.test(line) && !/":\s*\[\{/.test(line.slice(0, 20)));

describe('the table of log layouts', () => {
  it('has a file, an entry and a sample for each layout', () => {
    const files = readdirSync('formats/logs/layouts').filter((file) => file !== 'index.ts');
    const names = LAYOUTS.map(({ name }) => name).sort();
    assert.deepEqual(files.map((file) => file.slice(0, -3)).sort(), names);
    assert.deepEqual([...new Set(SAMPLES.map(({ layout }) => layout))].sort(), names);
  });

  for (const sample of SAMPLES) {
    const { name, layout, text, expected } = sample;

    it(`reads the sample ${name}`, async () => {
      const { hits, seen, skipped, rejected, readAs } = await readLog(text);
      const some = Object.fromEntries(
        Object.keys(expected.seen ?? {}).map((target) => [target, seen[target]]),
      );
      assert.deepEqual({ hits, seen: some, skipped, rejected }, { seen: {}, ...expected });
      assert.equal(readAs.format, 'log');
      assert.ok(readAs.layout.split(', ').includes(layout), readAs.layout);
    });

    it(`reads ${name} the same however it was saved`, async () => {
      const clean = await readLog(text);
      for (const [how, save] of Object.entries(SAVED)) {
        const { hits, seen, rejected } = await readLog(save(text));
        assert.deepEqual(
          { how, hits, seen, rejected },
          { how, hits: clean.hits, seen: clean.seen, rejected: clean.rejected },
        );
      }
    });

    if (!standsAlone(sample)) continue;
    it(`reads ${name} inside each wrapper`, async () => {
      for (const [how, wrap] of Object.entries(WRAPPED)) {
        const { hits, rejected } = await readLog(wrap(text));
        assert.deepEqual({ how, hits, rejected }, { how, hits: expected.hits, rejected: expected.rejected });
      }
    });
  }
});
