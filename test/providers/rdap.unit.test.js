import assert from 'node:assert/strict';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { parseCidr } from '../../domain/address.js';
import { describeResult } from '../../domain/lookup/describe.js';
import { FAULTS_TO_OPEN } from '../../providers/lookup/rdap/breakers.js';
import { rateFor, REFUSALS_TO_PAUSE } from '../../providers/lookup/http/pacing.js';
import { createLocalHostRateLimiter } from '../../store/host-rate/local.js';
import { startDnsServer } from '../support/dns-server.js';
import { domainAnswer, entity, networkAnswer } from '../support/rdap-server.js';
import { until } from '../support/until.js';
import { hang, json, rdapFixtures, redirect, status } from './rdap-setup.js';

const IP = '8.8.8.8';
const PATH = `/ip/${IP}`;
const MIB = 1024 * 1024;

describe('RDAP provider', () => {
  const make = rdapFixtures();
  let registry, lookup;
  beforeEach(async () => {
    registry = await make.server();
    lookup = make.provider(registry);
  });

  it('asks for the registrable domain, by ICANN suffixes alone', async () => {
    for (const host of ['www.bbc.co.uk', 'home.duckdns.org', 'xn--bcher-kva.de', 'gov.uk'])
      await lookup(host);
    const asked = ['bbc.co.uk', 'duckdns.org', 'xn--bcher-kva.de', 'gov.uk'];
    assert.deepEqual(
      registry.queries(),
      asked.map((name) => `/domain/${name}`),
    );
  });

  it('cuts at a configured suffix, and names the domain that it asked about', async () => {
    const own = await make.server();
    own.on('/domain/free.jp.net', status(404));
    const configured = make.provider(registry, { RDAP_SERVERS: { 'jp.net': own.url } });
    const firstLine = async (asking) => describeResult('RDAP', (await asking).result)[0];
    assert.equal(await firstLine(configured('www.shop.jp.net')), 'shop.jp.net');
    assert.equal(await firstLine(configured('free.jp.net')), `free.jp.net: not registered, says ${own.host}`);
    assert.deepEqual(own.queries(), ['/domain/shop.jp.net', '/domain/free.jp.net']);
    assert.equal(await firstLine(lookup('shop.jp.net')), 'jp.net');
  });

  it("warns of another domain's record, but not of the same name in Unicode", async () => {
    registry.on('/domain/shop.com', json(domainAnswer('else.com')));
    registry.on('/domain/xn--bcher-kva.de', json(domainAnswer('Bücher.de.')));
    const { result } = await lookup('shop.com');
    assert.equal(result.domain, 'shop.com');
    assert.match(result.warnings.join(), /another domain.*else\.com/);
    assert.deepEqual((await lookup('xn--bcher-kva.de')).result.warnings, []);
  });

  it('asks about the IPv4 address inside a 6to4 or NAT64 address', async () => {
    for (const address of ['2002:808:808::1', '64:ff9b::808:808']) await lookup(address);
    assert.deepEqual(registry.queries(), [PATH, PATH]);
  });

  it('does not take a placeholder for unallocated space as a registration', async () => {
    const administrative = { status: ['administrative'] };
    const cases = [
      [false, '0.0.0.0', '255.255.255.255'],
      [false, '::', 'ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff'],
      [false, '8.0.0.0', '8.255.255.255', administrative],
      [false, '2a00::', '2a0f:ffff:ffff:ffff:ffff:ffff:ffff:ffff', administrative],
      [false, '8.0.0.0', '8.255.255.255', { type: 'ALLOCATED UNSPECIFIED' }],
      [false, '8.8.0.0', '8.9.255.255', { name: 'NON-RIPE-NCC-MANAGED-ADDRESS-BLOCK' }],
      [true, '8.0.0.0', '8.255.255.255', { type: 'DIRECT ALLOCATION' }],
      [true, '8.8.8.0', '8.8.8.255', administrative],
    ];
    for (const [found, start, endAddress, more] of cases) {
      const answer = networkAnswer(start, { endAddress, ...more });
      registry.on(PATH, json(answer));
      const { result, raw } = await lookup(IP);
      assert.deepEqual(
        [result.found, result.organization, result.cidrs.length, String(raw)],
        [found, found ? 'Example Networks' : null, found ? 1 : 0, JSON.stringify(answer)],
      );
    }
  });

  it('reuses its connections', async () => {
    for (let i = 0; i < 10; i++) await lookup(`8.8.8.${i}`);
    assert.ok(registry.connections() <= 2);
  });

  it('takes a 404 as an answer', async () => {
    registry.on('/domain/free.com', status(404, {}, '<html>'));
    const nulls =
      'handle name organization country abuseEmail registeredAt updatedAt registrar expiresAt'.split(' ');
    const empty = {
      ...Object.fromEntries(nulls.map((key) => [key, null])),
      status: [],
      nameservers: [],
      warnings: [],
    };
    assert.deepEqual(await lookup('www.free.com'), {
      result: { ...empty, found: false, server: registry.host, domain: 'free.com' },
      cacheSeconds: 86_400,
    });
  });

  for (const [encoding, compress] of Object.entries({ gzip: gzipSync, br: brotliCompressSync })) {
    it(`reads ${encoding}`, async () => {
      const body = Buffer.from(`\ufeff ${JSON.stringify(networkAnswer(IP))}\n`);
      registry.on(PATH, status(200, { 'content-encoding': encoding }, compress(body)));
      assert.deepEqual((await lookup(IP)).raw, body);
    });
  }

  describe('faults', () => {
    const flood = (_req, res) => {
      const pour = () => res.write(Buffer.alloc(MIB, ' '));
      res.on('drain', pour);
      pour();
    };
    const bomb = status(200, { 'content-encoding': 'gzip' }, gzipSync(Buffer.alloc(6 * MIB, ' ')));
    const cases = [
      ['a 500', status(500), true, /HTTP 500/],
      ['a 503 that names no time', status(503), true, /HTTP 503/],
      ['a dropped connection', (req) => req.socket.destroy(), true, /failed/],
      ['a 403', status(403), false, /HTTP 403/],
      ['a web page', status(200, {}, '<html>'), false, /not an RDAP/],
      ['other JSON', json({ ok: true }), false, /not an RDAP/],
      ['an object of another class', json(domainAnswer('a.com')), false, /not an RDAP/],
      ['an endless flood', flood, false, /over 5 MiB/],
      ['a small body that unpacks to 6 MiB', bomb, false, /over 5 MiB/],
      ['a redirect out of http(s)', redirect('mailto:a@b.test'), false, /not an http/],
    ];
    for (const [what, handler, retryable, message] of cases) {
      it(`tries once on ${what}, and calls it ${retryable ? 'passing' : 'final'}`, async () => {
        registry.on(PATH, handler);
        await assert.rejects(lookup(IP), { code: 'upstream_error', retryable, message });
        assert.deepEqual(registry.queries(), [PATH]);
      });
    }

    it('times out on a body that never ends, and hangs up', async () => {
      let closed = false;
      registry.on(PATH, (_req, res) => res.on('close', () => (closed = true)).write('{'));
      const hasty = make.provider(registry, { limits: { requestMs: 500 } });
      await assert.rejects(hasty(IP), { code: 'timeout', retryable: true });
      await until('the connection to close', () => closed);
    });

    it('stops asking a host that keeps failing, until a trial succeeds', async () => {
      lookup = make.provider(registry, { limits: { breakerOpenMs: 500 } });
      registry.on(PATH, status(500));
      for (let i = 0; i < FAULTS_TO_OPEN; i++) await assert.rejects(lookup(IP), /HTTP 500/);
      await assert.rejects(lookup('8.8.4.4'), {
        code: 'upstream_error',
        retryable: true,
        message: /breaker/,
      });
      assert.equal(registry.queries().length, FAULTS_TO_OPEN);
      await until('the breaker to close', () => lookup('8.8.4.4'));
    });

    it('holds neither refusals nor cancellations against a host', async () => {
      for (let i = 0; i < FAULTS_TO_OPEN; i++) {
        const controller = new AbortController();
        registry.on(PATH, () => controller.abort(new Error('cancelled')));
        await assert.rejects(lookup(IP, { signal: controller.signal }), /cancelled/);
      }
      registry.on(PATH, status(400));
      for (let i = 0; i <= FAULTS_TO_OPEN; i++) await assert.rejects(lookup(IP), /HTTP 400/);
    });
  });

  describe('redirects', () => {
    let other;
    beforeEach(async () => (other = await make.server()));

    it('trusts a registry that only another bootstrap file names, and says that it answered', async () => {
      registry.on('/bootstrap/ipv6.json', json({ services: [[['::/0'], [other.url]]] }));
      registry.on(PATH, redirect(other.url + PATH));
      const { result, raw } = await lookup(IP);
      assert.equal(result.server, other.host);
      assert.equal(String(raw), JSON.stringify(networkAnswer(IP)));
    });

    it('does not contact a non-public address', async () => {
      registry.on(PATH, redirect(other.url + PATH));
      await assert.rejects(lookup(IP), { code: 'non_public_address', retryable: false, message: /loopback/ });
      assert.equal(other.connections(), 0);
    });

    it('resolves names through DNS_SERVERS and checks what they resolve to', async () => {
      const dns = make.own(await startDnsServer());
      dns.set('other.test', 'A', '127.0.0.1');
      registry.on(PATH, redirect(`http://other.test:${other.port}${PATH}`));
      const DNS_SERVERS = [dns.address];
      await assert.rejects(make.provider(registry, { DNS_SERVERS })(IP), { code: 'non_public_address' });
      const allowed = make.provider(registry, {
        DNS_SERVERS,
        LOOKUP_ALLOW_CIDRS: [parseCidr('127.0.0.1/32')],
      });
      assert.equal((await allowed(IP)).result.server, `other.test:${other.port}`);
    });

    it('gives up after five hops', async () => {
      registry.on(PATH, redirect(PATH));
      await assert.rejects(lookup(IP), {
        code: 'upstream_error',
        retryable: false,
        message: /redirects.*5 hops/,
      });
      assert.equal(registry.queries().length, 6);
    });

    it('ends a loop for good when it runs into the quota', async () => {
      registry.on(PATH, redirect(PATH));
      await assert.rejects(make.provider(registry, { RDAP_RATE_PER_SECOND: 0.01 })(IP), {
        retryable: false,
        message: /loop/,
      });
    });
  });

  describe("the registrar's link", () => {
    const RECORD = '/domain/shop.com';
    let registrar, thin;
    beforeEach(async () => {
      registrar = await make.server();
      const links = [{ rel: 'related', type: 'application/rdap+json', href: registrar.url + RECORD }];
      thin = domainAnswer('shop.com', { links });
      registry.on(RECORD, json(thin));
    });
    const allowing = (limits) =>
      make.provider(registry, { LOOKUP_ALLOW_CIDRS: [parseCidr('127.0.0.1/32')], limits });

    it('fills gaps and overrides nothing', async () => {
      const entities = [
        entity(['registrant'], { org: 'Shop Ltd' }),
        entity(['registrar'], { fn: 'Another' }),
      ];
      registrar.on(RECORD, json(domainAnswer('SHOP.COM', { entities, status: ['inactive'] })));
      const { result, raw, cacheSeconds } = await allowing()('shop.com');
      assert.deepEqual(
        [result.organization, result.registrar, result.status, result.server, result.warnings, cacheSeconds],
        ['Shop Ltd', 'Example Registrar', ['active'], registry.host, [], 86_400],
      );
      assert.equal(String(raw), JSON.stringify(thin));
    });

    const cases = [
      ['fails', status(500), /HTTP 500/],
      ['hangs', hang, /did not answer/],
      ['is rate limited', status(429), /pause/],
      ['is malformed', status(200, {}, '{"a'), /not an RDAP/],
      ['lacks the domain', status(404), /404/],
      ['describes another domain', json(domainAnswer('else.com')), /another domain/],
    ];
    for (const [what, handler, warning] of cases) {
      it(`warns, and caches briefly, when the registrar ${what}`, async () => {
        registrar.on(RECORD, handler);
        const { result, cacheSeconds } = await allowing(handler === hang ? { registrarMs: 200 } : {})(
          'shop.com',
        );
        assert.equal(result.registrar, 'Example Registrar');
        assert.match(result.warnings.join(), warning);
        assert.equal(cacheSeconds, 300);
      });
    }

    it('is not followed to a non-public address', async () => {
      assert.match((await lookup('shop.com')).result.warnings.join(), /loopback/);
      assert.equal(registrar.connections(), 0);
    });
  });

  describe('quotas', () => {
    it('turns the setting into a rate per host', () => {
      const [lacnic, other] = [new URL('https://rdap.lacnic.net/rdap/'), new URL('https://rdap.test/')];
      assert.deepEqual(rateFor(other, 5), { requests: 5, perMs: 1000 });
      assert.deepEqual(rateFor(other, 0.5), { requests: 1, perMs: 2000 });
      assert.deepEqual(rateFor(lacnic, 5), { requests: 10, perMs: 60_000 });
      assert.deepEqual(rateFor(lacnic, 0.1), { requests: 1, perMs: 10_000 });
      assert.equal(rateFor(lacnic, 0), undefined);
    });

    it('holds back only the host whose quota is spent', async () => {
      const other = await make.server();
      lookup = make.provider(registry, { RDAP_RATE_PER_SECOND: 0.01, RDAP_SERVERS: { io: other.url } });
      await lookup(IP);
      await assert.rejects(
        lookup(IP),
        ({ code, wait }) => code === 'rate_limited' && wait.host === registry.host,
      );
      assert.equal((await lookup('a.io')).result.found, true);
      assert.deepEqual(registry.queries(), [PATH]);
    });

    const cases = [
      ['429 in seconds', 429, () => ({ 'retry-after': '120' }), 120],
      ['429 with a date', 429, () => ({ 'retry-after': new Date(Date.now() + 120_000).toUTCString() }), 120],
      ['429 with no time', 429, () => ({}), 10],
      ['429 for a year', 429, () => ({ 'retry-after': '31536000' }), 3600],
      ['403 with a time', 403, () => ({ 'retry-after': '120' }), 120],
      ['503 with a time', 503, () => ({ 'retry-after': '120' }), 120],
    ];
    for (const [what, code, headers, seconds] of cases) {
      it(`pauses the host for ${seconds} s on a ${what}`, async () => {
        const before = Date.now();
        registry.on(PATH, status(code, headers(), '<html>Slow down</html>'));
        const { wait } = await lookup(IP).catch((error) => error);
        assert.ok(wait.until > before + (seconds - 1) * 1000 && wait.until <= Date.now() + seconds * 1000);
        await assert.rejects(lookup('8.8.4.4'), { code: 'rate_limited', wait });
        assert.deepEqual(registry.queries(), [PATH]);
      });
    }

    it('pauses a host that refuses every request, but not one that refuses some', async () => {
      for (let i = 0; i < REFUSALS_TO_PAUSE; i++) {
        registry.on(`/ip/9.9.9.${i}`, status(403));
        await assert.rejects(lookup(`9.9.9.${i}`), { code: 'upstream_error' });
        await lookup(IP);
      }
      const before = registry.queries().length;
      const codes = [];
      for (let i = 0; i < 20; i++) codes.push((await lookup(`9.9.9.${i % 3}`).catch((error) => error)).code);
      assert.equal(registry.queries().length - before, REFUSALS_TO_PAUSE);
      assert.deepEqual(new Set(codes.slice(REFUSALS_TO_PAUSE - 1)), new Set(['rate_limited']));
    });

    it('fails a request that is refused again after its pause', async () => {
      registry.on(PATH, status(403, { 'retry-after': '1' }));
      await assert.rejects(lookup(IP), { code: 'rate_limited', message: /403/ });
      await assert.rejects(lookup(IP, { maxWaitMs: 20_000 }), { code: 'upstream_error', retryable: false });
    });

    it('holds a slot that was booked before the pause, and then succeeds', async () => {
      const rateLimiter = createLocalHostRateLimiter();
      lookup = make.provider(registry, { rateLimiter, RDAP_RATE_PER_SECOND: 2.5 });
      registry.on(PATH, status(429, { 'retry-after': '1' }));
      const [first, second] = await Promise.allSettled([
        lookup(IP),
        lookup('8.8.4.4', { maxWaitMs: 20_000 }),
      ]);
      assert.equal(second.value.result.found, true);
      assert.ok(registry.requests.at(-1).at >= first.reason.wait.until);
    });
  });
});
