import assert from 'node:assert/strict';
import { readListing } from '../../providers/lookup/rdap/bootstrap-file.js';
import { until } from '../support/until.js';
import { hang, json, memoryDocuments, rdapFixtures, redirect, status } from './rdap-setup.js';

const IPV4 = '/bootstrap/ipv4.json';

describe('RDAP bootstrap', () => {
  const make = rdapFixtures();
  let registry;
  beforeEach(async () => (registry = await make.server()));
  const fetched = () =>
    registry.requests.map(({ path }) => path).filter((path) => path.startsWith('/bootstrap'));

  function staleDocuments() {
    const documents = memoryDocuments();
    const text = JSON.stringify({ services: [[['8.0.0.0/8'], [registry.url]]] });
    documents.kept.set(registry.url + IPV4, { text, fetchedAt: new Date(Date.now() - 25 * 3_600_000) });
    return documents;
  }

  it('fetches only the file it needs, once, and finds it stored after a restart', async () => {
    const documents = memoryDocuments();
    const lookup = make.provider(registry, { documents, RDAP_BOOTSTRAP_URL: `${registry.url}/bootstrap` });
    await Promise.all([lookup('8.8.8.8'), lookup('8.8.4.4')]);
    await make.provider(registry, { documents })('9.9.9.9');
    assert.deepEqual(fetched(), [IPV4]);
  });

  it('serves the other callers when the first gives up', async () => {
    let release;
    registry.on(IPV4, (_req, _res, answer) => (release = answer));
    const lookup = make.provider(registry);
    const controller = new AbortController();
    const [first, second] = [lookup('8.8.8.8', { signal: controller.signal }), lookup('8.8.4.4')];
    await until('the fetch', () => release);
    controller.abort(new Error('gave up'));
    await assert.rejects(first, /gave up/);
    release();
    assert.equal((await second).result.found, true);
    assert.deepEqual(registry.queries(), ['/ip/8.8.4.4']);
  });

  it('takes the longest match', async () => {
    const other = await make.server();
    const services = (short, long) => ({
      services: [
        [[short], [registry.url]],
        [[long], [other.url]],
      ],
    });
    registry.on(IPV4, json(services('8.0.0.0/8', '8.8.4.0/24')));
    registry.on('/bootstrap/dns.json', json(services('uk', 'CO.UK')));
    const lookup = make.provider(registry);
    for (const subject of ['8.8.4.4', '8.8.8.8', 'bbc.co.uk', 'taco.uk']) await lookup(subject);
    assert.deepEqual(other.queries(), ['/ip/8.8.4.4', '/domain/bbc.co.uk']);
    assert.deepEqual(registry.queries(), ['/ip/8.8.8.8', '/domain/taco.uk']);
    await assert.rejects(lookup('9.9.9.9'), { code: 'no_rdap_service', retryable: false });
    await assert.rejects(lookup('example.io'), { code: 'no_rdap_service', message: /\.io/ });
  });

  it('prefers https and skips what is not http(s)', () => {
    const services = [[['a'], ['http://a.test/', 'https://a.test/']], [['b'], ['ftp://b.test/']], 7];
    const { servers } = readListing(JSON.stringify({ services }));
    assert.deepEqual(
      [...servers].map(([key, url]) => [key, url.href]),
      [['a', 'https://a.test/']],
    );
  });

  it('refreshes a copy that is over a day old', async () => {
    const documents = staleDocuments();
    assert.equal((await make.provider(registry, { documents })('9.9.9.9')).result.found, true);
    assert.match(documents.kept.get(registry.url + IPV4).text, /0\.0\.0\.0\/0/);
  });

  const faults = {
    fails: status(500),
    'is malformed': json({}),
    'is empty': json({ services: [] }),
    hangs: hang,
  };
  for (const [fault, handler] of Object.entries(faults)) {
    it(`keeps the stale copy when the refresh ${fault}`, async () => {
      registry.on(IPV4, handler);
      const documents = staleDocuments();
      const lookup = make.provider(registry, { documents });
      await lookup('8.8.8.8');
      assert.equal((await lookup('8.8.4.4')).result.found, true);
      assert.deepEqual(fetched(), [IPV4]);
      assert.match(documents.kept.get(registry.url + IPV4).text, /8\.0\.0\.0\/8/);
    });
  }

  it('fails for now when there is no copy, and recovers on the next try', async () => {
    registry.on(IPV4, status(502));
    const lookup = make.provider(registry);
    await assert.rejects(lookup('8.8.8.8'), {
      code: 'upstream_error',
      retryable: true,
      message: /bootstrap.*502/,
    });
    registry.off(IPV4);
    assert.equal((await lookup('8.8.8.8')).result.found, true);
  });

  it('works while the store is down', async () => {
    const down = () => Promise.reject(new Error('down'));
    const { result } = await make.provider(registry, { documents: { get: down, put: down } })('8.8.8.8');
    assert.equal(result.found, true);
  });

  it('asks a configured server without the bootstrap', async () => {
    const own = await make.server();
    const { result } = await make.provider(registry, { RDAP_SERVERS: { com: own.url } })('example.com');
    assert.equal(result.server, own.host);
    assert.deepEqual(registry.requests, []);
  });

  it('guards a redirect of the bootstrap itself', async () => {
    const stranger = await make.server();
    registry.on(IPV4, redirect(stranger.url + IPV4));
    await assert.rejects(make.provider(registry)('8.8.8.8'), { code: 'non_public_address' });
    assert.equal(stranger.connections(), 0);
  });
});
