import assert from 'node:assert/strict';
import { describeResult } from '../../domain/lookup/describe.js';
import { createProvider } from '../../providers/lookup/reverse-dns.js';
import { ptrName, startDnsServer } from '../support/dns-server.js';

describe('reverse DNS', () => {
  const address = '8.8.4.4';
  const name = '4.4.8.8.in-addr.arpa';
  let server, lookup;

  beforeEach(async () => {
    server = await startDnsServer();
    const provider = createProvider({ settings: { DNS_SERVERS: [server.address], DNS_IN_FLIGHT: 1000 } });
    lookup = (subject = address) => provider.lookup(subject, { signal: new AbortController().signal });
  });
  afterEach(() => server.close());

  it('gives every name, sorted and in lower case, for as long as its TTL', async () => {
    server.set(name, 'PTR', ['Zed.test', 'abe.test', 'ABE.test'], { ttl: 1234 });
    server.set('zed.test', 'A', ['8.8.8.8', address]);
    assert.deepEqual(await lookup(), {
      result: {
        address,
        found: true,
        hostnames: ['abe.test', 'zed.test'],
        forwardConfirmed: true,
        confirmedHostnames: ['zed.test'],
      },
      cacheSeconds: 1234,
    });
  });

  it('confirms each name by itself, and keeps the answer briefly if one could not be checked', async () => {
    server.set(name, 'PTR', ['a.test', 'crawl.googlebot.com', 'z.test']);
    for (const own of ['a.test', 'z.test']) server.set(own, 'A', address);
    server.set('crawl.googlebot.com', 'A', '66.249.66.1');
    assert.deepEqual(describeResult('ReverseDNS', (await lookup()).result), [
      'a.test, z.test (forward-confirmed)',
      'not confirmed: crawl.googlebot.com',
    ]);
    server.set('z.test', 'A', 'SERVFAIL');
    const { result, cacheSeconds } = await lookup();
    assert.deepEqual(
      [result.confirmedHostnames, result.forwardConfirmed, cacheSeconds],
      [['a.test'], true, 30],
    );
  });

  it('gives a NAT64 or 6to4 address that has no name the names of the IPv4 address inside', async () => {
    server.set(name, 'PTR', 'inside.test');
    server.set('inside.test', 'A', address);
    server.set(ptrName('2002:808:404::2'), 'PTR', 'own.test');
    for (const outer of ['64:ff9b::808:404', '2002:808:404::1']) {
      const expected = {
        address: outer,
        found: true,
        hostnames: ['inside.test'],
        forwardConfirmed: true,
        confirmedHostnames: ['inside.test'],
      };
      assert.deepEqual((await lookup(outer)).result, expected);
    }
    assert.deepEqual((await lookup('2002:808:404::2')).result.hostnames, ['own.test']);
  });

  it('finds nothing where there is no record, for as long as the SOA says or a minute', async () => {
    const result = { address, found: false, hostnames: [], forwardConfirmed: false, confirmedHostnames: [] };
    assert.deepEqual(await lookup(), { result, cacheSeconds: 60 });
    server.set(name, 'PTR', 'NXDOMAIN', { ttl: 900 });
    assert.deepEqual(await lookup(), { result, cacheSeconds: 900 });
  });

  it('fails on SERVFAIL', async () => {
    server.set(name, 'PTR', 'SERVFAIL');
    await assert.rejects(lookup(), { code: 'upstream_error', retryable: true });
  });

  for (const follow of [true, false]) {
    it(`follows a classless delegation that the server ${follow ? 'follows' : 'leaves'}`, async () => {
      server.set(name, 'CNAME', '4.0/25.4.8.8.in-addr.arpa', { ttl: 100, follow });
      server.set('4.0/25.4.8.8.in-addr.arpa', 'PTR', 'host.test');
      server.set('host.test', 'A', '8.8.8.8');
      assert.deepEqual(await lookup(), {
        result: {
          address,
          found: true,
          hostnames: ['host.test'],
          forwardConfirmed: false,
          confirmedHostnames: [],
        },
        cacheSeconds: 100,
      });
    });
  }

  it('confirms an IPv6 address, and caches for a day at most', async () => {
    server.set(ptrName('2001:4860:4860::8888'), 'PTR', 'six.test', { ttl: 604_800 });
    server.set('six.test', 'AAAA', '2001:4860:4860:0:0:0:0:8888');
    const { result, cacheSeconds } = await lookup('2001:4860:4860::8888');
    assert.deepEqual([result.forwardConfirmed, cacheSeconds], [true, 86_400]);
  });

  it('reads hundreds of names over TCP, and checks only ten', async () => {
    server.set(
      name,
      'PTR',
      Array.from({ length: 300 }, (_, index) => `host-${index}.test`),
    );
    const { result } = await lookup();
    assert.deepEqual([result.hostnames.length, result.forwardConfirmed], [300, null]);
    assert.equal(server.queries.filter(({ type }) => type === 'A').length, 10);
  });

  it('keeps the names, briefly, when the forward check fails', async () => {
    server.set(name, 'PTR', 'host.test');
    server.set('host.test', 'A', 'SERVFAIL');
    assert.deepEqual(await lookup(), {
      result: {
        address,
        found: true,
        hostnames: ['host.test'],
        forwardConfirmed: null,
        confirmedHostnames: [],
      },
      cacheSeconds: 30,
    });
  });

  it('escapes control characters in a name', async () => {
    server.set(name, 'PTR', 'a\0\u001b b.test');
    assert.deepEqual((await lookup()).result.hostnames, ['a\\000\\027\\032b.test']);
  });
});
