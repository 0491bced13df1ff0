import assert from 'node:assert/strict';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Sagather } from '../../dist/client/index.js';
import { accessLine, PROXIED_LOG, SSH_LOG } from '../support/access-log.js';
import { finished, sagather, scratchFolder } from '../support/command.js';
import { ok } from '../support/http.js';
import { useStack } from '../support/stack.js';

describe('sagather lookup with a file', () => {
  const stack = useStack();
  const lookup = (args, input) =>
    finished(sagather(['lookup', '-s', 'GeoIP', ...args], { SAGATHER_URL: stack.api.url }, { input }));
  const rowsOf = async (args, input) =>
    (await lookup([...args, '--fields', 'target,hits'], input)).stdout.trim().split('\r\n').slice(1);

  const batches = () => new Sagather({ url: stack.api.url }).batches;
  const latest = async () => (await batches().list()).items[0];
  function saved(files) {
    const folder = scratchFolder();
    return Object.entries(files).flatMap(([name, content]) => {
      writeFileSync(join(folder, name), content);
      return ['--file', join(folder, name)];
    });
  }
  async function stored({ batchId }) {
    const [rows, rejected] = [[], []];
    for await (const row of batches().results(batchId)) rows.push({ ...row, results: null });
    for await (const line of batches().rejectedLines(batchId)) rejected.push(line);
    const { readAs, rejectedCount, leftOut } = await batches().rejected(batchId);
    const [{ timeline }] = await stack.sql('select timeline from batches where id = $1', [batchId]);
    return { rows, rejected, readAs, rejectedCount, leftOut, timeline };
  }

  it('stores what an upload of the same file stores, in one piece and in parts', async () => {
    const log = Array.from({ length: 60_000 }, (_, n) =>
      n % 400 === 7
        ? `what is 192.0.2.${n % 250} doing here\0?\n`
        : accessLine(`2001:db8::${((n * n) % 5003).toString(16)}`, `1${n % 10}:0${n % 7}:00`).replace(
            'curl',
            'x'.repeat(99),
          ),
    ).join('');
    const table = 'url,first_seen,last_seen\nhttps://192.0.2.9/a,2026-01-01,2026-02-01\nnonsense,,\n';
    for (const [content, piped, query] of [
      [table, false, {}],
      [gzipSync(log), false, { since: '2026-03-03T11:00Z', top: 3000 }],
      [log, true, {}],
    ]) {
      const flags = Object.entries(query).flatMap(([name, value]) => [`--${name}`, String(value)]);
      const { stderr } = await (piped
        ? lookup(['-'], content)
        : lookup([...saved({ a: content }), ...flags]));
      assert.match(stderr, /^Read as /m);
      const byCommand = await stored(await latest());
      assert.deepEqual(
        byCommand,
        await stored(await batches().upload(content, { ...query, services: ['GeoIP'] })),
      );
      assert.ok(byCommand.rejectedCount > 0 && byCommand.timeline);
    }
  });

  it('adds up several files, each in its own layout, and names the file in what it says', async () => {
    const files = saved({
      'web.log.gz': gzipSync(
        accessLine('203.0.113.7', '10:00:01').repeat(3) + accessLine('203.0.113.8', '10:00:02'),
      ),
      'empty.log': '',
      'list.txt': '203.0.113.7\n8.8.8\n',
    });
    const { stdout, stderr } = await lookup([...files, '--min-hits', '2', '--fields', 'target,hits']);
    assert.equal(stdout, 'target,hits\r\n203.0.113.7,4\r\n');
    for (const told of [
      /web\.log\.gz: Read as log/,
      /empty\.log: Warning: The file is empty/,
      /line 2: \S+list\.txt: /,
      /Left out 1 target/,
    ])
      assert.match(stderr, told);
    assert.equal((await latest()).fileName, 'web.log.gz, empty.log, list.txt');
    assert.match((await lookup([...files, '--since', '-9y'])).stderr, /list\.txt: No target has a time/);
    symlinkSync(files[1], `${files[1]}.link`);
    assert.match((await lookup([...files, '--file', `${files[1]}.link`])).stderr, /are the same file/);
  });

  it('takes the name of a range list as --proxies', async () => {
    await ok(stack.api.put('/api/lookup/lists/edge', '192.0.2.0/24\n', { 'content-type': 'text/plain' }));
    assert.deepEqual(await rowsOf(['-', '--proxies', 'edge'], PROXIED_LOG), [
      '203.0.113.7,2',
      '203.0.113.8,1',
    ]);
    assert.deepEqual((await latest()).proxies, ['edge']);
    assert.match(
      (await lookup(['-', '--proxies', 'egde'], PROXIED_LOG)).stderr,
      /"egde" is neither an address/,
    );
  });

  it('tells the layout, and warns of a proxy by its flag', async () => {
    const { stdout, stderr } = await lookup(['-'], PROXIED_LOG);
    assert.match(stderr, /^Read as log, layout \S.*\nWarning: .*--proxies/s);
    assert.match(
      stdout,
      /,hits,firstSeen,lastSeen\r\n192\.0\.2\.200,.*,3,2026-03-03T09:00:01Z,2026-03-03T09:05:00Z\r\n$/,
    );
  });

  it('counts the clients behind --proxies', async () => {
    const rows = await rowsOf(['-', '--proxies', '2001:db8::/32,192.0.2.0/24'], PROXIED_LOG);
    assert.deepEqual(rows, ['203.0.113.7,2', '203.0.113.8,1']);
  });

  it('appends the results of the clients behind --proxies', async () => {
    const { stdout } = await lookup(
      ['-', '--append', '--proxies', '192.0.2.0/24', '--fields', 'target'],
      PROXIED_LOG,
    );
    assert.deepEqual(stdout.match(/[\d.]+$/gm), ['203.0.113.7', '203.0.113.8', '203.0.113.7']);
  });

  it('appends the results of the clients behind a list of proxies', async () => {
    await ok(stack.api.put('/api/lookup/lists/cdn', '192.0.2.0/24\n', { 'content-type': 'text/plain' }));
    const { stdout } = await lookup(['-', '--append', '--proxies', 'cdn', '--fields', 'target'], PROXIED_LOG);
    assert.deepEqual(stdout.match(/[\d.]+$/gm), ['203.0.113.7', '203.0.113.8', '203.0.113.7']);
  });

  it('refuses a list of proxies that has domains, as the API does', async () => {
    const type = { 'content-type': 'text/plain' };
    await ok(stack.api.put('/api/lookup/lists/mixed', '192.0.2.0/24\nexample.org\n', type));
    const { body } = await stack.api.post('/api/lookup/batches?proxies=mixed', PROXIED_LOG, type);
    assert.equal(body.code, 'list_has_names');
    assert.match(
      (await lookup(['-', '--proxies', 'mixed'], PROXIED_LOG)).stderr,
      /has domains or AS numbers/,
    );
  });

  it('reads times in --timezone, and tells what it skipped and assumed', async () => {
    const { stdout, stderr } = await lookup(['-', '--timezone', '-05:00', '--format', 'text'], SSH_LOG);
    assert.match(stdout, /Seen +\d{4}-03-03T15:00:02Z\n/);
    assert.match(stderr, /Skipped 1 line .*\n.*read in -05:00\.\nTimes without a year/);
  });

  it('takes --column more than once', async () => {
    const rows = await rowsOf(
      ['-', '--column', 'a', '--column', '3'],
      'a,b,c\n192.0.2.1,192.0.2.2,192.0.2.3\n',
    );
    assert.deepEqual(rows, ['192.0.2.1,1', '192.0.2.3,1']);
  });

  it('leaves the word after --extract alone, unless it is all', async () => {
    const text = 'The implant calls 192.0.2.1 and then one.example.com for its orders.\n';
    assert.deepEqual(await rowsOf(['--extract', '-'], text), ['192.0.2.1,1']);
    for (const flag of [['--extract', 'all'], ['--extract=all']])
      assert.deepEqual((await rowsOf([...flag, '-'], text)).sort(), ['192.0.2.1,1', 'one.example.com,1']);
  });

  it('says how to list every rejected line, and lists them as text', async () => {
    const { stderr } = await lookup(['-', '--column', '1'], `192.0.2.1\n${'=1+1\n'.repeat(1200)}`);
    const [, again] = /and 1100 more lines were rejected.*\n {2}sagather lookup (.*)/.exec(stderr);
    const lines = (await lookup(again.split(' '))).stdout.trim().split('\r\n');
    assert.deepEqual([lines[0], lines.length], ['line,input,reason', 1201]);
    assert.match(lines.at(-1), /^1201,'=1\+1,/);
  });
});
