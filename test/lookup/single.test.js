import assert from 'node:assert/strict';
import { ptrName } from '../support/dns-server.js';
import { ok, refused, serverEvents } from '../support/http.js';
import { ended, holdRdap, lookUp, PASSIVE, submit, withResults } from '../support/lookups.js';
import { sendJson } from '../support/rdap-server.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('a single lookup', () => {
  const stack = useStack();
  const asked = (path) => stack.rdap.requests.filter((request) => request.path === path);
  const statusOf = async (workflowId) =>
    (await stack.temporal.workflow.getHandle(workflowId).describe()).status.name;

  it('gives location, holder and name, in the order asked for', async () => {
    stack.dns.set(ptrName('8.8.8.8'), 'PTR', 'dns.example.test');
    stack.dns.set('dns.example.test', 'A', '8.8.8.8');
    const answer = await stack.api.post('/api/lookup', {
      target: ' 8.8.8[.]8 ',
      services: [3, 'geoip', '2', 'RDAP'],
    });
    assert.equal(answer.status, 202);
    assert.equal(answer.headers.get('location'), `/api/lookup/${answer.body.jobId}`);

    const job = await ended(stack.api, answer.body);
    assert.deepEqual(
      [job.input, job.target, job.targetType, job.status, job.completionPercentage, job.requestedServices],
      [' 8.8.8[.]8 ', '8.8.8.8', 'IPAddress', 'Completed', 100, [3, 0, 2]],
    );
    assert.deepEqual(
      job.results.map(({ serviceType }) => serviceType),
      ['3', '0', '2'],
    );
    assert.deepEqual([job.GeoIP.result.country, job.GeoIP.result.asn], ['US', 15169]);
    assert.deepEqual(JSON.parse(job.GeoIP.data), job.GeoIP.result);
    assert.equal(job.RDAP.result.organization, 'Example Networks');
    assert.deepEqual(job.ReverseDNS.result, {
      address: '8.8.8.8',
      found: true,
      hostnames: ['dns.example.test'],
      forwardConfirmed: true,
      confirmedHostnames: ['dns.example.test'],
    });
  });

  it('has a run that tells its story in the Web UI', async () => {
    const { jobId, workflowId, workflowUrl } = await lookUp(stack.api, '8.8.4.4');
    assert.equal(workflowId, `lookup/default/${jobId}`);
    const run = stack.temporal.workflow.getHandle(workflowId);
    await run.result();
    assert.deepEqual(await run.query('status'), { GeoIP: 'ended', RDAP: 'ended', ReverseDNS: 'ended' });
    assert.match(await (await run.describe()).staticSummary(), /8\.8\.4\.4.*GeoIP, RDAP, ReverseDNS/);
    // The page is a shell, which loads the run from this address.
    const shown = await fetch(workflowUrl.replace('/namespaces/', '/api/v1/namespaces/'));
    assert.equal((await shown.json()).workflowExecutionInfo.execution.workflowId, workflowId);
  });

  it('asks all four services when none is named, on one address of a domain', async () => {
    stack.dns.set('www.shop.test', 'A', ['127.0.0.10', '127.0.0.9']);
    const job = await ended(
      stack.api,
      await ok(stack.api.post('/api/lookup', { target: 'hxxps://WWW.shop[.]test:8443/a' })),
    );
    assert.deepEqual(
      [job.target, job.targetType, job.requestedServices],
      ['www.shop.test', 'Domain', [0, 1, 2, 3]],
    );
    assert.deepEqual(
      [job.GeoIP, job.Ping, job.ReverseDNS].map(({ result }) => result.address),
      Array(3).fill('127.0.0.9'),
    );
    assert.deepEqual([job.Ping.result.reachable, job.Ping.result.packetsReceived], [true, 4]);
    assert.equal(job.RDAP.result.domain, 'shop.test');
  });

  it('keeps to the first address when the domain moves between tries', async () => {
    stack.dns.set('moving.test', 'A', '9.9.9.1');
    stack.dns.set(ptrName('9.9.9.1'), 'PTR', 'SERVFAIL');
    const accepted = await submit(stack.api, 'moving.test', ['GeoIP', 'ReverseDNS']);
    await withResults(stack.api, accepted, 1);
    stack.dns.set('moving.test', 'A', '9.9.9.2');
    stack.dns.set(ptrName('9.9.9.1'), 'PTR', 'first.test');
    assert.deepEqual((await ended(stack.api, accepted)).ReverseDNS.result.hostnames, ['first.test']);
  });

  it('lets RDAP stand when a domain does not resolve', async () => {
    const job = await lookUp(stack.api, 'parked.test');
    assert.deepEqual(
      job.results.map(({ errorCode }) => errorCode),
      ['unresolvable', null, 'unresolvable'],
    );
    assert.equal(job.status, 'Completed');
  });

  for (const [address, kind] of [
    ['192.168.7.7', /private/],
    ['100.64.0.9', /carrier/],
    ['250.1.2.3', /reserved/],
  ]) {
    it(`fails on ${address} and tells no source of it`, async () => {
      const before = [stack.rdap.requests.length, stack.dns.queries.length];
      const job = await lookUp(stack.api, address);
      assert.equal(job.status, 'Failed');
      for (const { errorCode, errorMessage, success, result, data } of job.results) {
        assert.deepEqual([errorCode, success, result, data], ['non_public_address', false, null, null]);
        assert.match(errorMessage, kind);
      }
      assert.deepEqual([stack.rdap.requests.length, stack.dns.queries.length], before);
    });
  }

  it('does not ping a special address that a domain resolves to', async () => {
    stack.dns.set('inside.test', 'A', '127.9.9.9');
    const { Ping } = await lookUp(stack.api, 'inside.test', ['Ping']);
    assert.equal(Ping.errorCode, 'non_public_address');
    assert.match(Ping.errorMessage, /loopback/);
  });

  it('retries a passing fault, and reports one that lasts', async () => {
    stack.rdap.on('/ip/9.9.1.1', (_req, res, answer) =>
      asked('/ip/9.9.1.1').length < 3 ? sendJson(res, {}, 502) : answer(),
    );
    stack.dns.set(ptrName('9.9.1.1'), 'PTR', 'SERVFAIL');
    const job = await lookUp(stack.api, '9.9.1.1');
    assert.deepEqual([job.RDAP.success, asked('/ip/9.9.1.1').length], [true, 3]);
    assert.equal(job.ReverseDNS.errorCode, 'upstream_error');
  });

  it('serves a result that an earlier release cached until its day is over, and no longer', async () => {
    const old = { found: true, server: 'old.test', organization: 'EXAMPLE-MNT', warnings: [] };
    const expiry = `select expires_at from lookup_cache where subject = '9.9.7.7'`;
    await stack.sql(
      `insert into lookup_cache (tenant, service, subject, result, expires_at)
       values ('default', 2, '9.9.7.7', $1, now() + interval '1 hour')`,
      [old],
    );
    const before = await stack.sql(expiry);
    assert.deepEqual((await lookUp(stack.api, '9.9.7.7', ['RDAP', 'GeoIP'])).RDAP.result, old);
    assert.deepEqual(await stack.sql(expiry), before);
    await stack.sql(`update lookup_cache set expires_at = now() where subject = '9.9.7.7'`);
    const { result } = (await lookUp(stack.api, '9.9.7.7', ['RDAP'])).RDAP;
    assert.deepEqual([result.organization, result.description], ['Example Networks', null]);
  });

  it('asks again for names that an earlier release confirmed without saying which', async () => {
    await stack.sql(
      `insert into lookup_cache (tenant, service, subject, result, expires_at)
       values ('default', 3, '9.9.7.8', $1, now() + interval '1 hour')`,
      [{ found: true, hostnames: ['old.test'], forwardConfirmed: true }],
    );
    const { result } = (await lookUp(stack.api, '9.9.7.8', ['ReverseDNS'])).ReverseDNS;
    assert.deepEqual([result.hostnames, result.confirmedHostnames], [[], []]);
  });

  it('takes a 404 as an answer, and a TLD without a registry as none', async () => {
    stack.rdap.on('/domain/free.test', (_req, res) => sendJson(res, { errorCode: 404 }, 404));
    const { RDAP } = await lookUp(stack.api, 'free.test', ['RDAP']);
    assert.deepEqual([RDAP.success, RDAP.result.found, asked('/domain/free.test').length], [true, false, 1]);
    assert.equal((await lookUp(stack.api, 'example.io', ['RDAP'])).RDAP.errorCode, 'no_rdap_service');
  });

  it("waits out a registry's Retry-After, and then succeeds", async () => {
    stack.rdap.on('/ip/9.9.2.1', (_req, res) => {
      stack.rdap.off('/ip/9.9.2.1');
      res.writeHead(429, { 'retry-after': '1', 'content-type': 'text/html' }).end('<h1>Slow down</h1>');
    });
    assert.equal((await lookUp(stack.api, '9.9.2.1', ['RDAP'])).RDAP.success, true);
    const [first, second, ...more] = asked('/ip/9.9.2.1');
    assert.ok(second.at - first.at >= 1000);
    assert.deepEqual(more, []);
  });

  it('uses up no try by waiting after a 429', async () => {
    const statuses = [429, 429, 429, 429, 503];
    stack.rdap.on('/ip/9.9.2.2', (_req, res, answer) => {
      const status = statuses.shift();
      if (status) res.writeHead(status, status === 429 ? { 'retry-after': '1' } : {}).end();
      else answer();
    });
    const { status } = await lookUp(stack.api, '9.9.2.2', ['RDAP']);
    assert.deepEqual([status, asked('/ip/9.9.2.2').length], ['Completed', 6]);
  });

  it('serves a repeat from the cache without a run, unless it is to be fresh', async () => {
    const services = ['RDAP', 'ReverseDNS'];
    const first = await lookUp(stack.api, '9.9.3.1', services);
    const again = await lookUp(stack.api, '9.9.3.1', services);
    assert.deepEqual([first.RDAP.cachedAt, again.workflowId, again.status], [null, null, 'Completed']);
    assert.ok(again.RDAP.cachedAt && again.ReverseDNS.cachedAt);
    assert.deepEqual(again.RDAP.result, first.RDAP.result);
    assert.equal(asked('/ip/9.9.3.1').length, 1);

    assert.equal((await lookUp(stack.api, '9.9.3.1', services, { fresh: true })).RDAP.cachedAt, null);
    assert.equal(asked('/ip/9.9.3.1').length, 2);
  });

  it('caches a name for its TTL, and never a ping', async () => {
    stack.dns.set(ptrName('127.0.0.7'), 'PTR', 'old.test', { ttl: 0 });
    await lookUp(stack.api, '127.0.0.7', ['ReverseDNS', 'Ping']);
    stack.dns.set(ptrName('127.0.0.7'), 'PTR', 'new.test');
    const { ReverseDNS, Ping } = await lookUp(stack.api, '127.0.0.7', ['ReverseDNS', 'Ping']);
    assert.deepEqual([ReverseDNS.result.hostnames, Ping.cachedAt], [['new.test'], null]);
  });

  it("gives the registry's bytes untouched, also from the cache", async () => {
    const bytes =
      '{ "objectClassName" : "ip network",\r\n\t"name": "N\\u0000\\ud800é", "handle":"H", "x": 1.0 }';
    stack.rdap.on('/ip/9.9.4.1', (_req, res) => sendJson(res, bytes));
    for (const round of ['asked', 'cached']) {
      const { jobId } = await lookUp(stack.api, '9.9.4.1', ['RDAP']);
      assert.equal((await stack.api.get(`/api/lookup/${jobId}/raw/rdap`)).text, bytes, round);
    }
    const { jobId } = await lookUp(stack.api, '9.9.4.1', ['GeoIP']);
    await refused(stack.api.get(`/api/lookup/${jobId}/raw/rdap`), 404, /not asked for/);
  });

  it('shows results as they come, also as events', async () => {
    const held = holdRdap(stack.rdap, '9.9.5.1');
    const accepted = await submit(stack.api, '9.9.5.1');
    const partial = await withResults(stack.api, accepted, 2);
    assert.deepEqual(
      [partial.status, partial.completionPercentage, partial.completedAt],
      ['Processing', 66, null],
    );
    assert.equal((await ok(stack.api.get(`${accepted.statusUrl}?wait=0.05`), 200)).status, 'Processing');

    const seen = [];
    for await (const job of serverEvents(`${stack.api.url}${accepted.statusUrl}/events`)) {
      if (seen.push([job.status, job.results.length]) === 1) held.release();
    }
    assert.deepEqual(seen, [
      ['Processing', 2],
      ['Completed', 3],
    ]);
  });

  it('is cancelled with its run, and keeps what is in', async () => {
    const held = holdRdap(stack.rdap, '9.9.6.1');
    const accepted = await submit(stack.api, '9.9.6.1');
    await Promise.all([withResults(stack.api, accepted, 2), held.asked()]);
    const job = await ok(stack.api.delete(accepted.statusUrl), 200);
    assert.deepEqual([job.status, job.results.length], ['Cancelled', 2]);
    held.release();
    await until('the run to close', async () => (await statusOf(job.workflowId)) !== 'RUNNING');
    assert.deepEqual(await ok(stack.api.delete(accepted.statusUrl), 200), job);
  });

  it('cannot be cancelled once it has ended', async () => {
    const { jobId } = await lookUp(stack.api, '9.9.6.2', ['GeoIP']);
    await refused(stack.api.delete(`/api/lookup/${jobId}`), 409, /Completed/);
  });

  it('ends as cancelled when its run is cancelled in the Web UI', async () => {
    holdRdap(stack.rdap, '9.9.6.3');
    const accepted = await submit(stack.api, '9.9.6.3');
    const { workflowId } = await withResults(stack.api, accepted, 2);
    await stack.temporal.workflow.getHandle(workflowId).cancel();
    assert.equal((await ended(stack.api, accepted)).status, 'Cancelled');
    await until('the run to be cancelled', async () => (await statusOf(workflowId)) === 'CANCELLED');
  });

  it('is restarted by the sweep when its run is terminated, and asks only for what is missing', async () => {
    const held = holdRdap(stack.rdap, '9.9.7.1');
    const accepted = await submit(stack.api, '9.9.7.1', PASSIVE, { fresh: true });
    const { workflowId } = await withResults(stack.api, accepted, 2);
    await held.asked();
    await stack.temporal.workflow.getHandle(workflowId).terminate();
    stack.rdap.off('/ip/9.9.7.1');
    await stack.sweep();
    const job = await ended(stack.api, accepted);
    assert.deepEqual([job.RDAP.success, job.workflowId], [true, `${workflowId}~2`]);
    assert.equal(stack.dns.queries.filter(({ name }) => name === ptrName('9.9.7.1')).length, 1);
  });

  it('ends every job of a burst that is larger than the runs in flight', async () => {
    const accepted = await Promise.all(
      Array.from({ length: 80 }, (_, n) => submit(stack.api, `9.9.8.${n}`, ['GeoIP', 'RDAP'])),
    );
    const jobs = await Promise.all(accepted.map((job) => ended(stack.api, job)));
    assert.deepEqual(
      jobs.map(({ RDAP }) => RDAP.result.startAddress),
      jobs.map(({ target }) => target),
    );
    assert.deepEqual(await stack.sql('select from outbox'), []);
  });

  it('is deleted after its retention, unless it is still open', async () => {
    const held = holdRdap(stack.rdap, '9.9.9.4');
    const open = await submit(stack.api, '9.9.9.4', ['RDAP']);
    const [old, recent] = await Promise.all([lookUp(stack.api, '9.9.9.3'), lookUp(stack.api, '9.9.9.5')]);
    await stack.sql(`update lookups set created_at = now() - interval '200 hours'`);
    await stack.sql(`update lookups set completed_at = now() - interval '169 hours' where id = $1`, [
      old.jobId,
    ]);
    await stack.sweep();
    await until(
      'the old job to go',
      async () => (await stack.api.get(`/api/lookup/${old.jobId}`)).status === 404,
    );
    held.release();
    await ok(stack.api.get(`/api/lookup/${recent.jobId}`));
    assert.equal((await ended(stack.api, open)).status, 'Completed');
  });
});
