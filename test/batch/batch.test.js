import assert from 'node:assert/strict';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { inChunksOf } from '../support/batches.js';
import { finished, sagather, scratchFolder } from '../support/command.js';
import { ptrName } from '../support/dns-server.js';
import { ok, refused, withKey } from '../support/http.js';
import { holdRdap, lookUp } from '../support/lookups.js';
import { entity, networkAnswer, sendJson, startRdapServer } from '../support/rdap-server.js';
import { useStack } from '../support/stack.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';
import { workbook } from '../support/workbook.js';

const PATH = '/api/lookup/batches';
const addresses = (first, count) =>
  Array.from({ length: count }, (_, n) => `${first}.1.${n >> 8}.${n & 255}`);

describe('a batch', () => {
  let other;
  const stack = useStack(async () => {
    other = await startRdapServer();
    return { RDAP_SERVERS: `slow=${other.url}` };
  }, ['api', 'worker workflows geoip ping rdap', 'worker reverse-dns']);
  after(() => other.close());

  const submit = (targets, services) => ok(stack.api.post(PATH, { targets, services }), 202);
  const upload = (text, query = '?services=GeoIP', headers) =>
    stack.api.post(PATH + query, text, { 'content-type': 'text/plain', ...headers });
  const read = ({ statusUrl }, query = '') => ok(stack.api.get(statusUrl + query), 200);
  const ended = (batch) => read(batch, '?wait=60');
  const reaches = (batch, what, test) => until(what, async () => [await read(batch)].find(test));
  const rowsOf = async ({ statusUrl }) =>
    (await stack.api.get(`${statusUrl}/results`)).text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const batchCount = async () => (await stack.sql('select from batches')).length;

  it('runs all four services, counts distinct targets, exports in input order and announces its end', async () => {
    const sub = await subscription(stack.api, { topic: 'system', patterns: ['batch.*'] });
    stack.dns.set('home.test', 'A', '127.0.0.3');
    const batch = await submit(['Home[.]test', '127.0.0.2', 8, '8.8.8', '127.0.0.2:80', '127.9.9.9']);
    assert.deepEqual(
      [batch.accepted, batch.duplicates, batch.rejected.map(({ line }) => line)],
      [3, 1, [3, 4]],
    );
    const { status, total, done, failed, completionPercentage, services } = await ended(batch);
    assert.deepEqual([status, total, done, failed, completionPercentage], ['Completed', 3, 3, 1, 100]);
    assert.deepEqual(
      services.map((each) => [each.done, each.failed]),
      Array(4).fill([3, 1]),
    );

    const rows = await rowsOf(batch);
    assert.deepEqual(
      rows.map(({ input, target }) => [input, target]),
      [
        ['Home[.]test', 'home.test'],
        ['127.0.0.2', '127.0.0.2'],
        ['127.9.9.9', '127.9.9.9'],
      ],
    );
    const { Ping, RDAP } = rows[0].results;
    assert.deepEqual(
      [Ping.result.address, Ping.result.reachable, RDAP.result.domain],
      ['127.0.0.3', true, 'home.test'],
    );
    assert.equal(rows[2].results.Ping.errorCode, 'non_public_address');
    assert.deepEqual(
      (await sub.pull()).map(({ routingKey, body }) => [routingKey, body.batchId]),
      [['batch.completed', batch.batchId]],
    );
  });

  it('exports CSV in which a formula stays text', async () => {
    const entities = [entity(['registrant'], { fn: '@SUM(A1)', kind: 'org' })];
    stack.rdap.on('/ip/8.8.4.4', (_req, res) => sendJson(res, networkAnswer('8.8.4.4', { entities })));
    const batch = await ok(upload('host\n8.8.4.4', '?services=geoip,2', withKey('file')), 202);
    assert.deepEqual(await ok(upload('host\n8.8.4.4', '?services=geoip,2', withKey('file'))), batch);
    await refused(upload('host\n8.8.8.8', '?services=geoip,2', withKey('file')), 422);
    await ended(batch);
    const { text } = await stack.api.get(`${batch.statusUrl}/results?format=csv`);
    assert.match(
      text,
      /^input,target,GeoIP\.success.*\r\n8\.8\.4\.4,8\.8\.4\.4,true,.*,US,.*,-\d+\.\d+,15169,.*,'@SUM\(A1\),.*\r\n$/,
    );
  });

  it('takes a file under any usual type, says how it was read, and counts hits', async () => {
    const sheet = workbook([
      ['n', 'ip'],
      [1, '8.8.8.8'],
      [2, '1.1.1.1'],
      [3, '8.8.8.8'],
    ]);
    const log = gzipSync('from 8.8.8.8 to 1.1.1.1\nfrom 8.8.8.8\n');
    for (const [type, body, format, column = null] of [
      ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', sheet, 'xlsx', 'ip'],
      ['application/x-gzip', log, 'text'],
      ['application/x-www-form-urlencoded', log, 'text'],
      ['application/json', '["8.8.8.8","1.1.1.1","8.8.8.8"]', 'json'],
      ['application/json', '{"a":"8.8.8.8"}\n{"a":"1.1.1.1"}\n{"a":"8.8.8.8"}', 'ndjson', 'a'],
    ]) {
      const batch = await ok(upload(body, undefined, { 'content-type': type }), 202);
      assert.deepEqual(
        [batch.readAs.format, batch.readAs.column, batch.readAs.encoding],
        [format, column, 'utf-8'],
      );
      assert.deepEqual((await read(batch, '/rejected')).readAs, batch.readAs);
      assert.deepEqual(
        (await rowsOf(batch)).map(({ target, hits }) => [target, hits]),
        [
          ['8.8.8.8', 2],
          ['1.1.1.1', 1],
        ],
      );
      await ended(batch);
    }
    const form = { 'content-type': 'application/x-www-form-urlencoded' };
    await refused(upload('{"targets":["8.8.8.8"]}', undefined, form), 415, /application\/json/);
  });

  it('is refused whole when it is empty, too long or cut off', async () => {
    const before = await batchCount();
    await refused(upload('# nothing\n8.8.8\n'), 400, /no target.*Line 2/);
    await refused(upload('8.8.8.8', '?services='), 400, /at least one service/);
    await refused(
      upload(
        Array.from({ length: 1_000_001 }, (_, n) => `8.${n >> 16}.${(n >> 8) & 255}.${n & 255}`).join('\n'),
      ),
      413,
      /at most 1,000,000/,
    );
    for (const [length, answer] of [
      [65 << 20, /413.*64 MiB.*sagather lookup --file/s],
      [1000, /400/],
    ]) {
      const socket = connect(stack.env.PORT, '127.0.0.1').setEncoding('utf8');
      socket.write(
        `POST ${PATH}?services=0 HTTP/1.1\r\nHost: localhost\r\nContent-Type: text/plain\r\nContent-Length: ${length}\r\n\r\n8.8.8.8\n`,
      );
      if (length === 1000) socket.end();
      assert.match((await once(socket, 'data'))[0], answer);
      socket.destroy();
    }
    assert.equal(await batchCount(), before);
  });

  it("lets other rows and single lookups pass those that wait for a registry's quota, and says what waits", async () => {
    other.on('/domain/a0.slow', (_req, res) => {
      other.off('/domain/a0.slow');
      res.writeHead(429, { 'retry-after': '12' }).end();
    });
    const first = await submit(['a0.slow'], ['RDAP']);
    await reaches(first, 'the pause', ({ services }) => services[0].waiting.length);
    const batch = await submit(
      [...Array.from({ length: 300 }, (_, n) => `b${n}.slow`), ...addresses(11, 50)],
      ['RDAP'],
    );
    const { services } = await reaches(
      batch,
      'the other rows',
      (now) => now.done === 50 && now.services[0].waiting.length,
    );
    const [{ reason, host, rows, until: next }] = services[0].waiting;
    assert.deepEqual(
      [reason, host, rows, Date.parse(next) > other.requests[0].at + 11_000],
      ['quota', other.host, 300, true],
    );
    assert.equal((await lookUp(stack.api, '11.2.0.1', ['RDAP'])).status, 'Completed');
    assert.deepEqual(
      (await rowsOf(batch)).map(({ results }) => 'RDAP' in results),
      [...Array(300).fill(false), ...Array(50).fill(true)],
    );

    assert.deepEqual(
      [(await ended(batch)).failed, (await ended(first)).status, other.requests.length],
      [0, 'Completed', 302],
    );
    assert.ok(other.requests[1].at - other.requests[0].at >= 12_000);
  });

  it('lets an RDAP answer serve its neighbours only on request, and only within its range and its /24', async () => {
    const targets = Array.from({ length: 5000 }, (_, n) => `16.1.${n % 40}.${Math.floor(n / 40)}`);
    for (const target of targets) {
      // The first network is two ranges. All the others are parts of one large range.
      const [, , third, fourth] = target.split('.').map(Number);
      const [startAddress, endAddress] =
        third > 0
          ? ['16.1.1.0', '16.1.255.255']
          : fourth < 64
            ? ['16.1.0.0', '16.1.0.63']
            : ['16.1.0.64', '16.1.0.255'];
      stack.rdap.on(`/ip/${target}`, (_req, res) =>
        sendJson(res, networkAnswer(target, { startAddress, endAddress })),
      );
    }
    const before = stack.rdap.requests.length;
    const batch = await ok(upload(targets.join('\n'), '?services=RDAP&reuse=network'));
    assert.deepEqual([(await ended(batch)).failed, stack.rdap.requests.length - before], [0, 41]);
    const rows = await rowsOf(batch);
    const results = new Map(rows.map(({ target, results }) => [target, results.RDAP.result]));
    const reused = [...results].filter(([, { reusedFrom }]) => reusedFrom);
    assert.equal(reused.length, 5000 - 41);
    for (const [target, { reusedFrom, ...result }] of reused) {
      assert.equal(reusedFrom.replace(/\d+$/, ''), target.replace(/\d+$/, ''));
      assert.deepEqual(result, results.get(reusedFrom));
    }
    assert.equal(results.get('16.1.0.100').startAddress, '16.1.0.64');
    assert.match(
      (await stack.api.get(`${batch.statusUrl}/results?format=csv&limit=1`)).text,
      /RDAP\.reusedFrom,hits,firstSeen,lastSeen\r/,
    );

    const plain = await submit([reused[0][0], reused[40][0]], ['RDAP']);
    await ended(plain);
    assert.equal(stack.rdap.requests.length - before, 43);
    assert.ok((await rowsOf(plain)).every(({ results }) => !('reusedFrom' in results.RDAP.result)));
  });

  it('keeps order, inputs and counts across blocks, and retries failures in each of them', async () => {
    const targets = addresses(17, 10_003);
    for (const position of [0, 4999, 5000, 10_002])
      targets[position] = `10.0.${position >> 8}.${position & 255}`;
    targets[7000] = 'later.test';
    const batch = await ok(upload([...targets, targets[5001]].join(':80\n')));
    assert.deepEqual([(await ended(batch)).failed, (await read(batch)).secondsLeft], [5, 0]);
    stack.dns.set('later.test', 'A', '8.8.8.8');
    assert.equal((await ok(stack.api.post(`${batch.statusUrl}/retry`))).done, 9998);
    const { done, failed } = await ended(batch);
    const rows = await rowsOf(batch);
    assert.deepEqual(
      [done, failed, rows[5001].hits, rows[7000].results.GeoIP.result.asn],
      [10_003, 4, 2, 15169],
    );
    assert.deepEqual(
      rows.map(({ input, results: { GeoIP } }) => [
        input,
        GeoIP.result?.address ?? GeoIP.errorMessage.split(' ')[0],
      ]),
      targets.map((target) => [`${target}:80`, target === 'later.test' ? '8.8.8.8' : target]),
    );
    assert.equal(
      (await stack.api.get(`${batch.statusUrl}/results?limit=5001`)).text.split('\n').length,
      5002,
    );
  });

  it('goes on through later chunks while the first ones wait for a slow row, and estimates the time left', async () => {
    const targets = addresses(18, 40);
    const held = [0, 10, 20].map((position) => holdRdap(stack.rdap, targets[position]));
    const batch = await inChunksOf(stack, 10, () => submit(targets, ['RDAP']));
    await reaches(batch, 'all the other rows', ({ done }) => done === 37);
    held[0].release();
    const { secondsLeft, services } = await reaches(batch, 'an estimate', (now) => now.secondsLeft !== null);
    assert.ok(secondsLeft > 0 && services[0].secondsLeft > 0);
    for (const each of held.slice(1)) each.release();
    assert.equal((await ended(batch)).done, 40);
  });

  it('gives up on a fault that lasts, and on retry runs only what failed', async () => {
    stack.dns.set(ptrName('12.1.0.1'), 'PTR', 'SERVFAIL');
    const batch = await submit(addresses(12, 3), ['RDAP', 'ReverseDNS']);
    await refused(stack.api.post(`${batch.statusUrl}/retry`), 409, /still running/);
    assert.equal((await ended(batch)).failed, 1);
    stack.dns.set(ptrName('12.1.0.1'), 'PTR', []);
    const [dnsBefore, rdapBefore] = [stack.dns.queries.length, stack.rdap.requests.length];
    assert.equal((await ok(stack.api.post(`${batch.statusUrl}/retry`), 202)).done, 2);
    const { status, done, failed } = await ended(batch);
    assert.deepEqual(
      [status, done, failed, stack.dns.queries.length - dnsBefore, stack.rdap.requests.length - rdapBefore],
      ['Completed', 3, 0, 1, 0],
    );
  });

  it('keeps what is done when it is cancelled, and is restarted when its run is terminated', async () => {
    const held = holdRdap(stack.rdap, '13.1.0.0');
    const batch = await submit(addresses(13, 5), ['RDAP']);
    await reaches(batch, 'four rows', ({ done }) => done === 4);
    const cancelled = await ok(stack.api.delete(batch.statusUrl));
    assert.deepEqual(
      [cancelled.status, (await rowsOf(batch)).filter(({ results }) => results.RDAP).length],
      ['Cancelled', 4],
    );

    const { workflowId } = await ok(stack.api.post(`${batch.statusUrl}/retry`));
    await until('the run', () => stack.temporal.workflow.getHandle(`${workflowId}/RDAP`).terminate());
    await until(
      'the sweep',
      async () => (await stack.sweep(), (await read(batch, '?wait=0.5')).workflowId !== workflowId),
    );
    held.release();
    assert.equal((await ended(batch)).done, 5);
  });

  it('loses and doubles no row when its worker is killed, and does not look finished rows up again', async () => {
    const targets = addresses(14, 3000);
    stack.dns.set(ptrName(targets[2999]), 'PTR', 'SILENT');
    const batch = await ok(upload(targets.join('\n'), '?services=ReverseDNS&fresh=true'));
    await reaches(batch, 'the first chunk', ({ done }) => done >= 1024);
    await stack.processes[2].stop('SIGKILL');
    const finishedNames = new Set(
      (await rowsOf(batch)).filter(({ results }) => results.ReverseDNS).map(({ target }) => ptrName(target)),
    );
    stack.dns.set(ptrName(targets[2999]), 'PTR', []);
    stack.dns.queries.length = 0;
    await stack.run('worker reverse-dns');
    const { done, failed } = await ended(batch);
    assert.deepEqual(
      [done, failed, (await rowsOf(batch)).map(({ results }) => results.ReverseDNS.result.address)],
      [3000, 0, targets],
    );
    assert.deepEqual(
      stack.dns.queries.filter(({ name }) => finishedNames.has(name)),
      [],
    );
  });

  it('is reclaimed with its rows after its retention', async () => {
    await stack.sql(`update batches set completed_at = completed_at - interval '8 days'`);
    await stack.sweep();
    await until(
      'the reclaiming',
      async () =>
        (
          await stack.sql(
            'select from batches union all select from batch_blocks union all select from batch_outputs union all select from batch_states union all select from batch_addresses union all select from batch_networks union all select from batch_rejected_blocks',
          )
        ).length === 0,
    );
  });

  describe('from the command', () => {
    const lookup = (args, input) => sagather(['lookup', ...args], { SAGATHER_URL: stack.api.url }, { input });

    it('prints CSV for a file, with rejected lines on stderr', async () => {
      const file = join(scratchFolder(), 'hosts.txt');
      writeFileSync(file, Buffer.from('\ufeff8.8.8.8\r\n8.8.8\r\n1.1.1.1\r\n', 'utf16le'));
      const { code, stdout, stderr } = await finished(lookup(['--file', file, '-s', 'GeoIP']));
      assert.deepEqual(
        [code, stdout.split('\r\n').map((line) => line.split(',')[1])],
        [0, ['target', '8.8.8.8', '1.1.1.1', undefined]],
      );
      assert.match(stderr, /^line 2: "8\.8\.8" is not/);
      assert.match(
        (await finished(lookup(['--file', `${file}.gone`]))).stderr,
        /cannot be read.*hosts\.txt\.gone/,
      );
    });

    it('says how it read the file, and extracts on request', async () => {
      const table = 'src,dst\n8.8.8.8,1.1.1.1\n';
      const run = (...args) => finished(lookup(['-', '-s', 'GeoIP', ...args], table));
      const [tie, named, all] = await Promise.all([run(), run('--column', 'dst'), run('--extract')]);
      assert.match(tie.stderr, /Line 2 is "8.8.8.8,1.1.1.1".*--column.*--extract/);
      assert.match(named.stderr, /Read as csv, column "dst", encoding utf-8/);
      assert.match(all.stdout, /\n8\.8\.8\.8,.*\r\n1\.1\.1\.1,/);
    });

    it('says how to pick the batch up when it is interrupted, and that works', async () => {
      const held = holdRdap(stack.rdap, '15.1.0.0');
      const running = lookup(['-', '-s', 'RDAP', '--format', 'json'], '15.1.0.0\n15.1.0.1\n');
      await held.asked();
      assert.equal(await running.stop('SIGINT'), 130);
      held.release();
      const { stdout } = await finished(lookup(/sagather lookup (.*)/.exec(running.stderr)[1].split(' ')));
      assert.deepEqual(
        JSON.parse(stdout).map(({ results }) => results.RDAP.success),
        [true, true],
      );
    });
  });
});
