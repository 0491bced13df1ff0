import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mapFields, serviceOfSource } from '../../domain/lookup/source.js';
import { createSourceProvider } from '../../providers/lookup/source.js';
import { readSettings } from '../../runtime/settings/index.js';
import { createLocalHostRateLimiter } from '../../store/host-rate/local.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { startReceiver } from '../support/receiver.js';

describe('the file of own sources', () => {
  const text = readFileSync(join(ROOT, 'examples/sources.json'), 'utf8');
  const [example] = JSON.parse(text);
  function read(content) {
    const LOOKUP_SOURCES = join(scratchFolder(), 'sources.json');
    writeFileSync(LOOKUP_SOURCES, content);
    return readSettings({ LOOKUP_SOURCES }).LOOKUP_SOURCES;
  }

  it('reads the same with a BOM, CRLF or UTF-16', () => {
    for (const encoding of ['utf8', 'utf16le'])
      assert.deepEqual(read(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, encoding)), [example]);
  });

  it('names the source and the key that is wrong, and quotes no secret', () => {
    for (const [change, cause] of [
      [{ value: 99 }, /source 2, value/],
      [{ value: 100 }, /value: is taken/],
      [{ name: 'geoip' }, /name: is taken/],
      [{ url: 'https://a.test/?key=hunter2' }, /url: .*\{target\}/],
      [{ url: 'https://{target}/hunter2' }, /url:/],
      [{ url: 'https://${HOST}/{target}' }, /url:/],
      [{ headers: { Key: 'hunter2\r\nX: y' } }, /headers, Key: must be one line/],
      [{ fields: { found: 'a' } }, /every result has already/],
      [{ rate: 1 }, /rate/],
    ]) {
      const content = JSON.stringify([example, { ...example, name: 'Other', value: 101, ...change }]);
      assert.throws(
        () => read(content),
        ({ message }) => cause.test(message) && !message.includes('hunter2'),
        String(cause),
      );
    }
    assert.throws(
      () => read('[{"Key": hunter2}]'),
      ({ message }) => /not valid JSON/.test(message) && !message.includes('hunter2'),
    );
    assert.throws(() => createSourceProvider(example, undefined, {}), /ABUSEIPDB_KEY must be set/);
  });

  it('masks a key that the source repeats, as a value or as a JSON key', async () => {
    const server = await startReceiver((response) =>
      response.end('{"seen": {"a+b/key": "key a%2Bb%2Fkey"}}'),
    );
    const source = {
      ...read(text)[0],
      url: `${server.url}/{target}`,
      fields: { seen: 'seen' },
      ratePerSecond: 0,
    };
    const provider = createSourceProvider(source, createLocalHostRateLimiter(), { ABUSEIPDB_KEY: 'a+b/key' });
    const { result } = await provider.lookup('8.8.8.8', {
      signal: new AbortController().signal,
      maxWaitMs: 1000,
    });
    await Promise.all([provider.close(), server.close()]);
    assert.deepEqual(result, { found: true, seen: { '[secret]': 'key [secret]' } });
  });

  it('follows paths through lists and dotted keys, and says when none leads anywhere', () => {
    const fields = { first: 'rows.0.name', dotted: 'a.b.c', inherited: 'constructor' };
    assert.deepEqual(mapFields(fields, { rows: [{ name: 'x' }], 'a.b': { c: 0 } }), {
      found: true,
      first: 'x',
      dotted: 0,
      inherited: null,
    });
    assert.match(mapFields(fields, { error: 'quota' }).note, /nothing at any/);
  });

  it('gives a source another cache when its fields change', () => {
    assert.notEqual(
      serviceOfSource(example).cachePrefix,
      serviceOfSource({ ...example, fields: { score: 'other' } }).cachePrefix,
    );
  });
});
