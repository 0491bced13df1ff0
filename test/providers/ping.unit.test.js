import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once, setMaxListeners } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mock } from 'node:test';
import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { createProvider } from '../../providers/lookup/ping.js';
import { parseReport } from '../../providers/lookup/ping/fping-report.js';
import { commandsFor, parseStatistics } from '../../providers/lookup/ping/icmp.js';
import { PacketBudget } from '../../providers/lookup/ping/packet-budget.js';
import { findProgram, skipBecause, skipWithout } from '../support/programs.js';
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

  const create = (PING_PACKETS_PER_SECOND = 1000) =>
    createProvider({ settings: { PING_PACKETS_PER_SECOND } }, [port]);
  const ping = async (signal = new AbortController().signal) =>
    (await (await create()).lookup('127.0.0.1', { signal })).result;

  async function install(script, mode = 0o755, name = 'ping') {
    await writeFile(join(folder, name), `#!/bin/sh\nPATH='${PATH}'\n${script}\n`, { mode });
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

  describe('for a batch', () => {
    const loopback = (count) => Array.from({ length: count }, (_, n) => `127.0.${n >> 7}.${1 + (n & 127)}`);
    const linesOf = (name) =>
      existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1) : [];
    const ANSWER_ALL = `for target in $targets; do echo "$target : 1.00 2.00 3.00 6.00"; done`;
    const HANG = 'exec sleep 600';

    /** `script` prints the report on `$targets`. Each run's process id and targets are noted in the file `runs`. */
    const installFping = (script, first = '') =>
      install(
        `${first}
        targets=$(cat); [ -n "$targets" ] || exit 1
        echo $$ $targets >> '${folder}/runs'; exec >&2
        ${script}`,
        0o755,
        'fping',
      );
    const runs = () => linesOf('runs').map((line) => line.split(' ').slice(1));
    const started = async () => parseInt(await until('fping to start', () => linesOf('runs')[0]));
    // An orphan stays a zombie where nothing reaps it.
    const isRunning = (pid) =>
      /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { env: { PATH } }).stdout);

    function pingAll(provider, addresses, signal = new AbortController().signal) {
      setMaxListeners(0, signal);
      return Promise.all(
        addresses.map((address) =>
          provider.lookup(address, { signal, bulk: true }).then(
            ({ result }) => result,
            (error) => error,
          ),
        ),
      );
    }

    it('reaches IPv4 and IPv6 loopback with the real fping alone', async function () {
      skipWithout(this, 'fping');
      const path = findProgram('fping');
      await install(`exec '${path}' "$@"`, 0o755, 'fping');
      const provider = await create();
      if (!provider.bulkAtOnce) skipBecause(this, 'this fping is too old, or may not send');
      const hasIpv6 = spawnSync(path, ['-r0', '::1']).status === 0;
      const addresses = [
        ...loopback(process.platform === 'linux' ? 100 : 1),
        '127.0.0.1',
        ...(hasIpv6 ? ['::1'] : []),
      ];
      for (const [index, result] of (await pingAll(provider, addresses)).entries()) {
        assertAllAnswered(result);
        assert.deepEqual([result.address, result.method], [addresses[index], 'icmp']);
      }
    });

    it('shares a process for each family, and reports losses as ping does', async () => {
      await installFping(`case $targets in ::1) echo "::1 : 1.00 1.00 1.00 1.00"; exit;; esac
        echo "127.0.0.1 : duplicate for [0], 64 bytes, 9.00 ms"
        echo "ICMP Host Unreachable from 127.0.0.9 for ICMP Echo sent to 127.0.0.2"
        echo "127.0.0.1 : 0.076 - 2.00 0.342"; echo "127.0.0.2 : - - - -"
        echo "       5 timeouts (waiting for response)"; exit 1`);
      const [lossy, silent, v6, repeated] = await pingAll(await create(), [
        ...loopback(2),
        '::1',
        '127.0.0.1',
      ]);
      assert.deepEqual(runs().sort(), [loopback(2), ['::1']]);
      assertAllAnswered(v6);
      assert.deepEqual(repeated, lossy);
      await install(`echo "${BUSYBOX.replace('2.993', '2')}"`);
      assert.deepEqual(lossy, await ping());
      await install(`${NO_REPLY}; exit 1`);
      assert.deepEqual(silent, { ...(await ping()), address: '127.0.0.2' });
    });

    it('gives a temporary error for a line that is missing, garbled or cut short', async () => {
      await installFping(`echo "127.0.0.1 : 1.00 2.00 3.00 6.00"; echo "127.0.0.2 : - - -"
        printf "127.0.0.3 : 1.00 2.00 3.00 6"; kill -9 $$`);
      const [whole, ...broken] = await pingAll(await create(), loopback(4));
      assertAllAnswered(whole);
      for (const { code, retryable, message } of broken) {
        assert.deepEqual([code, retryable], ['upstream_error', true]);
        assert.match(message, /no readable result.*SIGKILL/);
      }
    });

    it('asks ping for the cause when echoes were not sent', async () => {
      await installFping(`echo "127.0.0.1 : 1.00 2.00 3.00 6.00"; echo "127.0.0.2 : - - - -"; echo "127.0.0.3 : - - - -"
        echo "       4 timeouts (waiting for response)"; exit 1`);
      await install(
        `case "$*" in *.2) echo "ping: connect: Network is unreachable" >&2; exit 2;; esac; ${NO_REPLY}`,
      );
      const [answered, unsent, silent] = await pingAll(await create(), loopback(3));
      assertAllAnswered(answered);
      assert.match(unsent.message, /no route to 127.0.0.2/);
      assert.equal(silent.packetLoss, 100);
    });

    it('falls back when fping is missing or has no socket, at the start or later', async () => {
      await installFping(ANSWER_ALL);
      await install(`echo "${BUSYBOX}"`);
      const early = await create();
      await installFping('', `echo "fping: can't create socket (must run as root?)" >&2; exit 4`);
      const refused = await create();
      for (const provider of [early, refused])
        assert.equal((await pingAll(provider, loopback(1)))[0].packetLoss, 25);
      await rm(join(folder, 'fping'));
      await rm(join(folder, 'ping'));
      const missing = await create();
      assert.deepEqual(
        [early.bulkAtOnce, refused.bulkAtOnce, missing.bulkAtOnce],
        [1000, undefined, undefined],
      );
      assert.match((await pingAll(missing, loopback(1)))[0].note, /ping program is not installed/);
    });

    it('runs more processes where fping refuses a short gap', async () => {
      await installFping(ANSWER_ALL, `case "$*" in *-i0*) echo "fping: You need -i >= 1" >&2; exit 1;; esac`);
      (await pingAll(await create(10_000), loopback(450))).forEach(assertAllAnswered);
      assert.deepEqual(
        runs()
          .map(({ length }) => length)
          .sort(),
        [200, 200, 50],
      );
    });

    it('starts no more rows than the cap allows, and lets a single lookup past them', async () => {
      await installFping(HANG);
      await install(`echo "${BUSYBOX}"`);
      const provider = await create(100);
      const rows = pingAll(provider, loopback(100));
      const pid = await started();
      assert.equal(runs()[0].length, 18);
      assert.equal(
        (await provider.lookup('127.0.0.1', { signal: new AbortController().signal })).result.packetLoss,
        25,
      );
      await provider.close();
      for (const { message } of await rows) assert.match(message, /closed/);
      await until('fping to end', () => !isRunning(pid));
    });

    it('rejects an aborted row, and kills fping with the last one', async () => {
      await installFping(HANG);
      const provider = await create();
      const stops = [new AbortController(), new AbortController()];
      const rows = stops.map(({ signal }, n) => pingAll(provider, [`127.0.0.${n + 1}`], signal));
      const pid = await started();
      for (const [index, stop] of stops.entries()) {
        assert.ok(isRunning(pid));
        stop.abort(new Error('cancelled'));
        assert.equal((await rows[index])[0].message, 'cancelled');
      }
      await until('fping to end', () => !isRunning(pid));
    });

    it('kills fping when its process exits', async () => {
      await installFping(HANG);
      const program = new URL('../../dist/providers/lookup/ping/program.js', import.meta.url);
      const worker = spawn(process.execPath, [
        '--input-type=module',
        '-e',
        `import { run } from '${program}';
        process.stdin.on('end', () => process.exit()).resume();
        await run('fping', [], new AbortController().signal, '127.0.0.1');`,
      ]);
      const pid = await started().finally(() => worker.stdin.end());
      await until('fping to end', () => !isRunning(pid));
    });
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

describe("fping's report", () => {
  const SEEDED = { seed: 18, numRuns: 200 };
  const time = fc
    .integer({ min: 100, max: 1_999_000 })
    .map((us) => String(Number((us / 1000).toPrecision(3))));
  const echo = fc.oneof(
    { arbitrary: time, weight: 12 },
    { arbitrary: fc.constant('lost'), weight: 6 },
    fc.constant('unsent'),
  );
  const targets = fc.uniqueArray(
    fc.record({
      address: fc.oneof(fc.ipV4(), fc.ipV6()),
      echoes: fc.array(echo, { minLength: 4, maxLength: 4 }),
    }),
    { selector: ({ address }) => address, minLength: 1, maxLength: 5 },
  );
  const count = (all, kind) => all.flatMap(({ echoes }) => echoes).filter((one) => one === kind).length;
  const print = (all) => [
    ...all.map(({ address }) => `${address} : duplicate for [1], 64 bytes, 3.00 ms`),
    ...all.map(
      ({ address, echoes }) => `${address.padEnd(20)} : ${echoes.join(' ').replace(/lost|unsent/g, '-')}`,
    ),
    `       ${count(all, 'lost')} timeouts (waiting for response)`,
    '',
  ];
  const parse = (text, all) => parseReport(text, new Set(all.map(({ address }) => address)));

  function truthOf({ echoes }) {
    const times = echoes.map(Number).filter(Number.isFinite);
    if (times.length === 0) return { sent: 4, received: 0 };
    const average = times.reduce((sum, one) => sum + one) / times.length;
    return {
      sent: 4,
      received: times.length,
      roundtripMs: { min: Math.min(...times), average, max: Math.max(...times) },
    };
  }

  it('gives every loss, unless some echo was not sent', () => {
    fc.assert(
      fc.property(targets, (all) => {
        const verdicts = parse(print(all).join('\n'), all);
        for (const target of all) {
          const doubtful = count(all, 'unsent') > 0 && truthOf(target).received < 4;
          assert.deepEqual(verdicts.get(target.address), doubtful ? 'unproven' : truthOf(target));
        }
      }),
      SEEDED,
    );
  });

  it('gives the truth or nothing when it is damaged', () => {
    const damage = fc.constantFrom(
      (lines, at) => lines.toSpliced(at, 1).join('\n'),
      (lines, at) => lines.toSpliced(at, 0, lines[at]).join('\n'),
      (lines, at) => lines.with(at, `${lines[at]} 0.000`).join('\n'),
      (lines, at) => lines.with(at, lines[at].replace(/\S+$/, 'nan')).join('\n'),
      (lines, at) => lines.with(at, lines[at].replace(/ \S+$/, '')).join('\n'),
      (lines, at) =>
        lines
          .slice(0, at + 1)
          .join('\n')
          .slice(0, -1),
    );
    fc.assert(
      fc.property(targets, damage, fc.nat(), (all, spoil, at) => {
        const lines = print(all);
        const verdicts = parse(spoil(lines, at % lines.length), all);
        for (const target of all) {
          const verdict = verdicts.get(target.address);
          if (verdict === undefined || verdict === 'unproven') continue;
          assert.deepEqual(verdict, truthOf(target));
          assert.ok(!target.echoes.includes('unsent'));
        }
      }),
      SEEDED,
    );
  });
});

describe('the packet budget', () => {
  beforeEach(() => mock.timers.enable({ apis: ['setTimeout'] }));
  afterEach(() => mock.timers.reset());

  it('keeps to the cap, and takes single lookups out of the share of batches', async () => {
    const budget = new PacketBudget(100);
    const { signal } = new AbortController();
    setMaxListeners(0, signal);
    const granted = { bulk: 0, single: 0 };
    async function ask(kind, times, permits) {
      for (let n = 0; n < times; n++)
        void budget.take({ signal, bulk: kind === 'bulk' }, permits).then(() => (granted[kind] += permits));
      await tick();
    }
    async function after(ms) {
      mock.timers.tick(ms);
      await tick();
      return granted;
    }
    await ask('bulk', 50, 2);
    assert.deepEqual(await after(400), { bulk: 18, single: 0 });
    await ask('single', 6, 1);
    assert.deepEqual(await after(399), { bulk: 18, single: 6 });
    assert.deepEqual(await after(1), { bulk: 30, single: 6 });
    await ask('single', 30, 1);
    assert.deepEqual(await after(0), { bulk: 30, single: 20 });
  });

  it('passes the turn of an aborted call on, and frees a refund once', async () => {
    const budget = new PacketBudget(20);
    const [stop, { signal }] = [new AbortController(), new AbortController()];
    const { permits, refund } = await budget.take({ signal }, 1, 9);
    const aborted = budget.take({ signal: stop.signal }, 1);
    const next = budget.take({ signal }, 1, 9);
    stop.abort(new Error('cancelled'));
    await assert.rejects(aborted, /cancelled/);
    refund();
    refund();
    assert.deepEqual([permits, (await next).permits], [4, 4]);
    assert.equal(await Promise.race([budget.take({ signal }, 1), tick('waits')]), 'waits');
  });
});
