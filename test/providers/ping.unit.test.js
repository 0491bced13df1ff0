import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createProvider } from '../../providers/lookup/ping.js';
import { commandsFor, parseStatistics } from '../../providers/lookup/ping/icmp.js';
import { until } from '../support/until.js';

const NO_REPLY = 'echo "4 packets transmitted, 0 received, 100% packet loss, time 612ms"';
const BUSYBOX =
  '4 packets transmitted, 3 packets received, 25% packet loss\nround-trip min/avg/max = 0.076/0.806/2.993 ms';

describe('ping', () => {
  const { PATH } = process.env;
  let folder, server, port;

  beforeEach(async () => {
    folder = await mkdtemp(join(tmpdir(), 'ping-'));
    server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    port = server.address().port;
  });
  afterEach(async () => {
    process.env.PATH = PATH;
    server.close();
    await rm(folder, { recursive: true });
  });

  const ping = async (signal = new AbortController().signal) =>
    (await createProvider({}, [port]).lookup('127.0.0.1', { signal })).result;

  async function install(script, mode = 0o755) {
    await writeFile(join(folder, 'ping'), `#!/bin/sh\nPATH='${PATH}'\n${script}\n`, { mode });
    process.env.PATH = folder;
  }

  function assertAllAnswered(result) {
    const { reachable, packetsSent, packetsReceived, packetLoss, minRoundtripMs: min } = result;
    assert.deepEqual([reachable, packetsSent, packetsReceived, packetLoss], [true, 4, 4, 0]);
    assert.ok(
      min !== null && min <= result.averageRoundtripMs && result.averageRoundtripMs <= result.maxRoundtripMs,
    );
  }

  it('reaches loopback with whatever this machine has', async () => {
    assertAllAnswered(await ping());
  });

  it('reports a silent host as lost, with no times', async () => {
    await install(`${NO_REPLY}; exit 1`);
    assert.deepEqual(await ping(), {
      address: '127.0.0.1',
      method: 'icmp',
      reachable: false,
      packetsSent: 4,
      packetsReceived: 0,
      packetLoss: 100,
      minRoundtripMs: null,
      averageRoundtripMs: null,
      maxRoundtripMs: null,
    });
  });

  it('runs in the C locale, and drops a short interval that is refused', async () => {
    await install(`[ "$LC_ALL" = C ] || exit 3
      case "$*" in *-i*) echo "ping: -i interval too short: Operation not permitted" >&2; exit 77;; esac
      echo "${BUSYBOX}"`);
    const { method, packetLoss, averageRoundtripMs } = await ping();
    assert.deepEqual([method, packetLoss, averageRoundtripMs], ['icmp', 25, 0.806]);
  });

  for (const [title, script, mode] of [
    ['may not open a socket', 'echo "ping: socket: Operation not permitted" >&2; exit 2'],
    ['needs root', 'echo "ping: permission denied (are you root?)" >&2; exit 1'],
    [
      'is stopped by a local firewall',
      `echo "ping: sendmsg: Operation not permitted" >&2; ${NO_REPLY}; exit 1`,
    ],
    ['is not executable', '', 0o644],
  ]) {
    it(`uses TCP where ping ${title}`, async () => {
      await install(script, mode);
      const result = await ping();
      assertAllAnswered(result);
      assert.equal(result.method, 'tcp');
      assert.match(result.note, /may not/);
    });
  }

  it('uses TCP where ping is missing, and counts a refusal as a reply', async () => {
    process.env.PATH = folder;
    await once(server.close(), 'close');
    const result = await ping();
    assertAllAnswered(result);
    assert.match(result.note, /not installed/);
  });

  for (const [title, script, message] of [
    ['is killed', 'kill -9 $$', /SIGKILL/],
    ['prints something else', 'echo "4 Pakete übertragen"', /Pakete/],
    ['is interrupted', 'echo "1 packets transmitted, 0 received, 100% packet loss"; exit 1', /exit code 1/],
    ['has no route', `echo "ping: sendto: No route to host" >&2; ${NO_REPLY}; exit 2`, /no route/],
  ]) {
    it(`fails, and reports no loss, when ping ${title}`, async () => {
      await install(script);
      await assert.rejects(ping(), { code: 'upstream_error', message });
    });
  }

  it('kills ping when aborted', async () => {
    await install(`echo $$ > '${folder}/pid'; exec sleep 600`);
    const stop = new AbortController();
    const pinging = ping(stop.signal);
    const pid = await until('ping to start', async () => Number(await readFile(join(folder, 'pid'), 'utf8')));
    stop.abort(new Error('cancelled'));
    await assert.rejects(pinging, /^Error: cancelled$/);
    await until('ping to end', () => {
      assert.throws(() => process.kill(pid, 0), { code: 'ESRCH' });
      return true;
    });
  });

  it('stops its TCP connects when aborted', async () => {
    process.env.PATH = folder;
    const stop = new AbortController();
    server.once('connection', () => stop.abort(new Error('cancelled')));
    await assert.rejects(ping(stop.signal), /^Error: cancelled$/);
  });

  it('reads the statistics of iputils and macOS', () => {
    const expected = { sent: 4, received: 3, roundtripMs: { min: 1.5, average: 2, max: 3.25 } };
    for (const output of [
      '4 packets transmitted, 3 received, +2 duplicates, 25% packet loss, time 6ms\nrtt min/avg/max/mdev = 1.5/2.0/3.25/0.1 ms',
      '4 packets transmitted, 3 packets received, 25.0% packet loss\nround-trip min/avg/max/std-dev = 1.5/2.0/3.25/0.1 ms',
    ]) {
      assert.deepEqual(parseStatistics(output), expected);
    }
  });

  it('reads no figure that is not a number', () => {
    const counts = '4 packets transmitted, 4 received';
    for (const times of ['1/2/0.0.0', './2/3', `1/2/${'9'.repeat(400)}`])
      assert.deepEqual(parseStatistics(`${counts}\nrtt min/avg/max = ${times}`), { sent: 4, received: 4 });
    assert.equal(parseStatistics('9'.repeat(400) + counts), undefined);
  });

  it('gives macOS its wait in milliseconds, and ping6 for IPv6', () => {
    assert.match(commandsFor('127.0.0.1', 'darwin').options[0].join(' '), /-W 2000 /);
    const { program, options } = commandsFor('::1', 'darwin');
    assert.deepEqual([program, options.flat().includes('-W')], ['ping6', false]);
  });
});
