import assert from 'node:assert/strict';
import { createProvider } from '../../providers/lookup/dns.js';
import { startDnsServer } from '../support/dns-server.js';

describe('the DNS service', () => {
  let dns;
  before(async () => (dns = await startDnsServer()));
  after(() => dns.close());
  const lookUp = (name) =>
    createProvider({ settings: { DNS_SERVERS: [dns.address], DNS_IN_FLIGHT: 100 } }).lookup(name, {
      signal: new AbortController().signal,
    });

  it('gives each type of record, and keeps the answer for the shortest TTL', async () => {
    dns.set('shop.example.org', 'CNAME', 'host.example.net');
    dns.set('host.example.net', 'A', ['9.9.9.10', '9.9.9.9']);
    dns.set('host.example.net', 'AAAA', '2620:fe::fe');
    dns.set('host.example.net', 'NS', 'NS1.example.net');
    dns.set(
      'host.example.net',
      'MX',
      [
        { preference: 20, exchange: 'a.test' },
        { preference: 5, exchange: 'B.test' },
      ],
      { ttl: 45 },
    );
    dns.set('host.example.net', 'TXT', [['v=spf1 include:a.te', 'st -all'], 'v=spf10', 'grüß']);
    dns.set('_dmarc.example.org', 'TXT', ['other', 'v=DMARC1; p=reject']);
    assert.deepEqual(await lookUp('shop.example.org'), {
      cacheSeconds: 45,
      result: {
        found: true,
        a: ['9.9.9.9', '9.9.9.10'],
        aaaa: ['2620:fe::fe'],
        cname: ['host.example.net'],
        mx: [
          { priority: 5, exchange: 'b.test' },
          { priority: 20, exchange: 'a.test' },
        ],
        ns: ['ns1.example.net'],
        txt: ['grüß', 'v=spf1 include:a.test -all', 'v=spf10'],
        spf: 'v=spf1 include:a.test -all',
        dmarc: 'v=DMARC1; p=reject',
        dmarcDomain: 'example.org',
        errors: [],
        warnings: [],
      },
    });
  });

  it('keeps the other types when one fails, and tells a failure from no record', async () => {
    dns.set('half.test', 'A', '9.9.9.9');
    dns.set('half.test', 'TXT', 'SERVFAIL');
    const { result, cacheSeconds } = await lookUp('half.test');
    assert.deepEqual([result.a, result.mx, result.txt, cacheSeconds], [['9.9.9.9'], [], null, 30]);
    assert.deepEqual(
      result.errors.map(({ field }) => field),
      ['spf', 'txt'],
    );
    assert.match(result.errors[0].message, /SERVFAIL/);
  });

  it('fails for now when every type fails, and takes a missing name as an answer', async () => {
    dns.set('broken.test', 'CNAME', 'SERVFAIL');
    await assert.rejects(lookUp('broken.test'), { code: 'upstream_error', retryable: true });
    assert.equal((await lookUp('missing.test')).result.found, false);
  });

  it('warns of two SPF records, and reads a domain that takes no mail', async () => {
    dns.set('twice.test', 'TXT', ['v=spf1 -all', 'v=spf1 +all']);
    dns.set('twice.test', 'MX', { preference: 0, exchange: '.' });
    const { result } = await lookUp('twice.test');
    assert.match(result.warnings.join(), /2 SPF records/);
    assert.deepEqual(result.mx, [{ priority: 0, exchange: '.' }]);
  });
});
