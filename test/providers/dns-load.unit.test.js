import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { BulkLimit } from '../../providers/dns/bulk-limit.js';
import { Exchange } from '../../providers/dns/exchange.js';
import { createDns } from '../../providers/dns/index.js';
import { RoundTrip } from '../../providers/dns/round-trip.js';
import { createUdpPool, parseServer } from '../../providers/dns/transport.js';
import { createProvider } from '../../providers/lookup/reverse-dns.js';
import { ptrName, startDnsServer } from '../support/dns-server.js';
import { sideBySide } from '../support/side-by-side.js';
import { until } from '../support/until.js';

const { signal } = new AbortController();
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

describe('DNS against a slow or lossy resolver', () => {
  const servers = [];
  after(() => Promise.all(servers.map((server) => server.close())));
  const it = sideBySide(20);

  async function start(options) {
    const server = await startDnsServer(options);
    servers.push(server);
    server.set('a.test', 'A', '9.9.9.9');
    return server;
  }

  /** Looks up `count` addresses as rows of a batch, and checks every result. */
  async function runBatch(server, count, DNS_IN_FLIGHT) {
    const provider = createProvider({ settings: { DNS_SERVERS: [server.address], DNS_IN_FLIGHT } });
    assert.equal(provider.bulkAtOnce, DNS_IN_FLIGHT);
    const rows = times(count, async (n) => {
      const [address, name] = [`9.9.${n >> 8}.${n & 255}`, `host-${n}.test`];
      server.set(ptrName(address), 'PTR', name);
      server.set(name, 'A', address);
      const { result } = await provider.lookup(address, { signal, bulk: true });
      assert.deepEqual(result, {
        address,
        found: true,
        hostnames: [name],
        forwardConfirmed: true,
        confirmedHostnames: [name],
      });
    });
    await Promise.all(rows);
  }

  it('fails no row where everything above 500 queries a second is dropped', async () => {
    const server = await start({ perSecond: 500, delayOf: () => 20 });
    await runBatch(server, 700, 1000);
    assert.ok(server.load.dropped > 0);
  });

  it('gives a forward check its time however long it queued', async () => {
    // The first row's check waits behind the other rows' first queries, for longer than a single lookup's may.
    const server = await start({ delayOf: ({ type }) => (type === 'PTR' ? 60 : 0) });
    await runBatch(server, 140, 2);
    assert.ok(server.queries.slice(0, 140).every(({ type }) => type === 'PTR'));
  });

  it('resends a lost query within one try', async () => {
    let sent = 0;
    const server = await start({ delayOf: () => (++sent === 2 ? 'LOST' : 0) });
    const dns = createDns([server.address], { tryTimeoutMs: 600_000 });
    for (let n = 0; n < 2; n++) assert.equal(await dns.addressOf('a.test', signal, true), '9.9.9.9');
    assert.equal(server.load.dropped, 1);
  });

  it('takes an answer that comes after three seconds, when every resend is lost', async () => {
    let sent = 0;
    const server = await start({ delayOf: () => (++sent === 1 ? 3000 : 'LOST') });
    assert.equal(await createDns([server.address]).addressOf('a.test', signal), '9.9.9.9');
    assert.ok(server.load.dropped > 0);
  });

  it("takes one server's late answer while it waits for the next", async () => {
    const [slow, silent] = [await start({ delayOf: () => 1500 }), await start({ delayOf: () => 'LOST' })];
    const dns = createDns([slow.address, silent.address], { tryTimeoutMs: 1000 });
    assert.equal(await dns.addressOf('a.test', signal), '9.9.9.9');
    assert.ok(silent.queries.length > 0);
  });

  it('lets a single lookup pass queued bulk ones, which an abort ends unsent', async () => {
    const server = await start();
    server.set('silent.test', 'A', 'SILENT');
    const dns = createDns([server.address], { inFlight: 1, tryTimeoutMs: 600_000 });
    const stop = new AbortController();
    const bulk = ['silent.test', 'queued.test'].map((name) => dns.addressOf(name, stop.signal, true));
    await until('the first query', () => server.queries.length > 0);
    assert.equal(await dns.addressOf('a.test', signal), '9.9.9.9');
    stop.abort(new Error('cancelled'));
    await Promise.all(bulk.map((asking) => assert.rejects(asking, /cancelled/)));
    assert.equal(await dns.addressOf('a.test', signal, true), '9.9.9.9');
    assert.ok(server.queries.every(({ name }) => name !== 'queued.test'));
    assert.deepEqual(getEventListeners(stop.signal, 'abort'), []);
  });

  it('shares sockets between queries, but changes ports and ids', async () => {
    const sent = [];
    const server = await start({ delayOf: (query) => sent.push(query) && 5 });
    const dns = createDns([server.address]);
    await Promise.all(times(800, () => dns.addressOf('a.test', signal, true)));
    const distinct = (field) => new Set(sent.map((query) => query[field])).size;
    assert.ok(distinct('port') > 4 && distinct('port') < sent.length / 4, `${distinct('port')} ports`);
    assert.ok(distinct('id') > 700);
  });

  it('moves all its queries on from a closed port without waiting for a time-out', async () => {
    const [closed, server] = [await startDnsServer(), await start()];
    await closed.close();
    const dns = createDns([closed.address, server.address], { tryTimeoutMs: 600_000 });
    const found = await Promise.all(times(50, () => dns.addressOf('a.test', signal, true)));
    assert.deepEqual(found, Array(50).fill('9.9.9.9'));
  });
});

describe('what a DNS query reports to the limit', () => {
  /** Asks twice, so that the second query has a measured round trip. Its datagrams meet the `delays` in turn. */
  async function reportsOf(delays) {
    const fates = [0, ...delays];
    const server = await startDnsServer({ delayOf: () => fates.shift() ?? 'LOST' });
    const address = parseServer(server.address);
    const upstream = { ...address, sendOverUdp: createUdpPool(address), roundTrip: new RoundTrip() };
    let open = 0;
    const { sendOverUdp } = upstream;
    upstream.sendOverUdp = (query) => {
      const forget = sendOverUdp(query);
      open++;
      return () => (open--, forget());
    };
    const reports = [];
    for (const permit of [
      undefined,
      { answered: () => reports.push('answered'), lost: () => reports.push('lost') },
    ]) {
      const exchange = new Exchange({ name: 'a.test', type: 'A' }, 600_000, signal, permit);
      await exchange.ask(upstream, true).finally(() => exchange.close());
    }
    await until('the last datagram to be given up', () => open === 0);
    await server.close();
    return reports;
  }
  const it = sideBySide(2);

  it('is a loss when only a resend is answered', async () => {
    assert.deepEqual(await reportsOf(['LOST', 0]), ['lost']);
  });

  it('is no loss when the answer is slow, though the query was resent', async () => {
    assert.deepEqual(await reportsOf([1200]), ['answered']);
  });
});

describe('the limit on bulk DNS queries', () => {
  /** Runs round trips of an endless batch, in which `isLost(place, serial)` picks the losses. Gives each limit. */
  async function limitsOver(limit, rounds, isLost) {
    const stop = new AbortController();
    const admitted = [];
    const ask = async () => admitted.push(await limit.acquire(stop.signal));
    const asking = times(1500, ask);
    const limits = [];
    for (let round = 0, serial = 0; round < rounds; round++) {
      await new Promise(setImmediate);
      limits.push(admitted.length);
      for (const [place, permit] of admitted.splice(0).entries()) {
        if (isLost(place, serial++)) permit.lost();
        else permit.answered();
        permit.release();
        asking.push(ask());
      }
    }
    stop.abort();
    await Promise.allSettled(asking);
    for (const permit of admitted) permit.release();
    return limits;
  }

  it('reaches its maximum in three round trips and stays there, at a random loss of 2%', async () => {
    const draws = fc.sample(fc.noBias(fc.nat(49)), { numRuns: 10_000, seed: 1 });
    const limits = await limitsOver(new BulkLimit(1000), 12, (_, serial) => draws[serial] === 0);
    assert.deepEqual(limits.slice(4), Array(8).fill(1000));
    assert.ok(limits[3] > 900);
  });

  it('settles near what a resolver can take, and grows back when it takes more', async () => {
    const limit = new BulkLimit(1000);
    const settled = (await limitsOver(limit, 60, (place) => place >= 40)).slice(10);
    assert.ok(Math.min(...settled) >= 20 && Math.max(...settled) <= 60, settled.join());
    assert.equal((await limitsOver(limit, 50, () => false)).at(-1), 1000);
  });
});

describe('the time-out before a DNS query is resent', () => {
  function after(samples) {
    const roundTrip = new RoundTrip();
    for (const ms of samples) roundTrip.record(ms);
    return roundTrip;
  }

  it('follows the round trip, above a floor, and backs off', () => {
    const steady = (ms) => Math.round(after(Array(50).fill(ms)).timeoutMs());
    assert.deepEqual([1, 300, 1500].map(steady), [200, 400, 1600]);
    assert.deepEqual(
      times(5, (resends) => after([1]).timeoutMs(resends)),
      [200, 400, 800, 1000, 1000],
    );
  });

  it('is moved little by one slow recursion, but follows a lasting change', () => {
    const quick = Array(50).fill(20);
    assert.ok(after([...quick, 4000]).timeoutMs() < 500);
    assert.ok(after([...quick, ...Array(5).fill(900)]).timeoutMs() > 900);
  });
});
