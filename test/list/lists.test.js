import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Sagather } from '../../client/index.js';
import { openDb } from '../../store/db.js';
import { claimRefresh } from '../../store/list/refresh.js';
import { finished, sagather } from '../support/command.js';
import { ok, refused } from '../support/http.js';
import { lookUp } from '../support/lookups.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

/** Serves `pages`, each a text or a function of the response. */
async function startPublisher(host) {
  const [pages, asked] = [{}, []];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    if (typeof pages[url] === 'function') pages[url](response);
    else response.end(pages[url]);
  });
  await once(server.listen(0, host), 'listening');
  const url = `http://${host}:${server.address().port}`;
  return { pages, asked, url, close: () => server.close().closeAllConnections() };
}

describe('range lists', () => {
  const stack = useStack({ LOOKUP_ALLOW_CIDRS: '127.0.0.1' }, ['api', 'worker workflows lists geoip']);
  let lists, publisher, forbidden;
  const check = async (address) => (await lookUp(stack.api, address, ['Lists'])).Lists.result;
  const put = (name, ...request) => stack.api.put(`/api/lookup/lists/${name}`, ...request);
  const command = (line, input) =>
    finished(sagather(line.split(' '), { SAGATHER_URL: stack.api.url }, { input }));

  before(async () => {
    ({ lists } = new Sagather({ url: stack.api.url }));
    [publisher, forbidden] = await Promise.all(['127.0.0.1', '127.0.0.2'].map(startPublisher));
  });
  afterEach(() => stack.sql('delete from lists'));
  after(() => [publisher, forbidden].forEach((server) => server?.close()));

  it('shows each upload and deletion to the very next lookup, in another process', async () => {
    assert.match((await check('10.1.2.3')).note, /no lists/);
    await ok(put('office', '10.0.0.0/8 # head office\nnonsense', { 'content-type': 'text/plain' }), 201);
    await ok(
      put('cloud', { prefixes: [{ ip_prefix: '10.1.0.0/16', service: 'S3', region: 'GLOBAL' }] }),
      201,
    );
    assert.deepEqual(await check('10.1.2.3'), {
      address: '10.1.2.3',
      found: true,
      lists: ['cloud', 'office'],
      matches: [
        { list: 'cloud', range: '10.1.0.0/16', detail: 'S3 GLOBAL' },
        { list: 'office', range: '10.0.0.0/8', detail: 'head office' },
      ],
    });
    await refused(put('office', '<html>Bad gateway</html>', { 'content-type': 'text/html' }), 400, /HTML/);
    assert.equal((await lists.get('office')).unreadableLines[0].text, 'nonsense');
    await lists.upload('office', '192.168.0.0/16');
    assert.deepEqual((await check('10.1.2.3')).lists, ['cloud']);
    await lists.delete('cloud');
    assert.deepEqual(await check('10.1.2.3'), { address: '10.1.2.3', found: false, lists: [], matches: [] });
    assert.deepEqual(
      (await lists.list()).items.map(({ name }) => name),
      ['office'],
    );
    assert.equal((await stack.sql('select from list_parts')).length, 1);
    await stack.sql(`update lists set tenant = 'rival'`);
    assert.equal((await check('192.168.0.1')).found, false);
  });

  it('answers a batch', async () => {
    await lists.upload('own', '10.0.0.0/8\nfd00::/8');
    const targets = ['10.0.0.1', '8.8.8.8', 'fd00::1'];
    const { statusUrl } = await ok(stack.api.post('/api/lookup/batches', { targets, services: ['Lists'] }));
    await ok(stack.api.get(`${statusUrl}?wait=60`));
    const rows = (await stack.api.get(`${statusUrl}/results`)).text.trim().split('\n');
    assert.deepEqual(
      rows.map((row) => JSON.parse(row).results.Lists.result.lists),
      [['own'], [], ['own']],
    );
  });

  it('matches domains, even those that do not resolve, and AS numbers', async () => {
    const { ranges, domains, asNumbers } = await lists.upload('bad', 'evil.test\nAS15169 Google');
    assert.deepEqual([ranges, domains, asNumbers], [0, 1, 1]);
    stack.dns.set('www.evil.test', 'A', '1.1.1.1');
    assert.deepEqual((await check('8.8.8.8')).matches, [{ list: 'bad', range: 'AS15169', detail: 'Google' }]);
    assert.deepEqual((await check('www.evil.test')).lists, ['bad']);
    assert.match((await check('gone.evil.test')).note, /only its name was checked/);
    const targets = ['www.evil.test', 'gone.evil.test', '8.8.8.8', '1.1.1.1', 'gone.test'];
    const { statusUrl } = await ok(stack.api.post('/api/lookup/batches', { targets, services: ['Lists'] }));
    await ok(stack.api.get(`${statusUrl}?wait=60`));
    const rows = (await stack.api.get(`${statusUrl}/results`)).text.trim().split('\n');
    assert.deepEqual(
      rows.map((row) => JSON.parse(row).results.Lists.result?.found),
      [true, true, true, false, undefined],
    );
  });

  it("gives a list's ranges, unless they would be only a part of it", async () => {
    await lists.upload('own', '10.0.0.1-10.0.0.3 # printers\nfd00::/8');
    assert.deepEqual(await lists.ranges('own'), ['10.0.0.1/32', '10.0.0.2/31', 'fd00::/8']);
    await lists.upload('own', '10.0.0.0/8\nAS1');
    await assert.rejects(lists.ranges('own'), { status: 409, code: 'list_has_names' });
    await lists.put('unfetched', { url: `${publisher.url}/nothing` });
    await assert.rejects(lists.ranges('unfetched'), { status: 409, code: 'list_not_fetched' });
    await assert.rejects(lists.ranges('absent'), { status: 404 });
  });

  describe('in a blocklist', () => {
    async function batchOf(targets, services, query = '', wait = 60) {
      const { statusUrl } = await ok(
        stack.api.post(`/api/lookup/batches?services=${services}${query}`, targets.join('\n'), {
          'content-type': 'text/plain',
        }),
      );
      await ok(stack.api.get(`${statusUrl}?wait=${wait}`));
      return {
        statusUrl,
        blocklist: (more = '') => stack.api.get(`${statusUrl}/results?format=cidr${more}`),
      };
    }

    it('are cut out of widened blocks, as exceptions and as proxies', async () => {
      await lists.upload('edge', '8.8.8.0/25\n9.9.9.9');
      await lists.upload('friends', '8.8.8.192/26');
      const { blocklist } = await batchOf(['8.8.8.130', '9.9.9.9', '10.0.0.1'], 'GeoIP', '&proxies=edge');
      assert.equal((await blocklist()).text, '8.8.8.130/32\n');
      assert.equal((await blocklist('&widen=network&except=friends,8.8.8.128/27')).text, '8.8.8.160/27\n');
      await lists.delete('edge');
      await refused(blocklist(), 400, /The proxy "edge"/);
    });

    it('must be there, fetched and made of ranges', async () => {
      await lists.upload('named', '10.0.0.0/8\ngooglebot.com');
      await lists.put('unfetched', { url: `${publisher.url}/nothing` });
      const { blocklist } = await batchOf(['8.8.8.8'], 'Lists');
      await refused(blocklist('&except=googlebot'), 400, /sagather lists add googlebot$/);
      await refused(blocklist('&except=unfetched'), 409, /not been fetched yet.*no ranges/);
      await refused(blocklist('&except=named'), 409, /such as googlebot\.com/);
      await refused(blocklist('&widen=network'), 400, /needs GeoIP/);
    });

    it('is refused for domains, with a condition that leaves them out', async () => {
      const { blocklist } = await batchOf(['8.8.8.8', 'gone.test', '2a00::1'], 'Lists');
      const condition = /target=\S+$/.exec((await blocklist()).body.message)[0];
      assert.equal((await blocklist(`&where=${condition}`)).text, '8.8.8.8/32\n2a00::1/128\n');
    });

    it('is refused while rows have no results', async () => {
      const { statusUrl, blocklist } = await batchOf(['8.8.8.8'], 'ReverseDNS', '', 0);
      await refused(blocklist(), 409, /Wait until the batch has ended/);
      await ok(stack.api.delete(statusUrl));
      await ok(stack.api.get(`${statusUrl}?wait=60`));
      await refused(blocklist(), 409, /Retry the batch/);
    });
  });

  it('refreshes from several URLs, and keeps the last good copy when one fails', async () => {
    Object.assign(publisher.pages, {
      '/v4': '10.0.0.1',
      '/moved': (response) => response.writeHead(302, { location: '/v6' }).end(),
      '/v6': 'fd00::/8',
    });
    const url = [`${publisher.url}/v4`, `${publisher.url}/moved`];
    assert.equal((await ok(put('feed', { url, refreshHours: 6 }), 201)).ranges, 2);

    async function refresh(page) {
      publisher.pages['/v4'] = page;
      await stack.sql(
        `update lists set due_at = now(), checked_at = null; select pg_notify('sagather', 'list-refresh')`,
      );
      await until('the refresh', async () => (await lists.get('feed')).checkedAt);
      return lists.get('feed');
    }
    for (const [page, why] of [
      [(response) => response.writeHead(503).end('10.9.9.9'), /answered 503/],
      ['', /File 1 of 2 has no ranges/],
      ['<!doctype html><h1>Sign in</h1>', /HTML/],
      [
        (response) =>
          response.writeHead(200, { 'content-length': 99 }).write('10.9.9.9\n', () => response.destroy()),
        /could not be fetched/,
      ],
    ]) {
      const { error, ranges } = await refresh(page);
      assert.match(error, why);
      assert.equal(ranges, 2);
    }
    assert.equal((await check('10.0.0.1')).found, true);
    const { error, checkedAt, nextRefreshAt } = await refresh('10.0.0.2');
    assert.deepEqual([error, Date.parse(nextRefreshAt) - Date.parse(checkedAt)], [null, 6 * 3600_000]);
    assert.deepEqual([(await check('10.0.0.1')).found, (await check('10.0.0.2')).found], [false, true]);
  });

  it('guards URLs, names and redirects, and says that a list has no copy', async () => {
    await refused(put('inside', { url: forbidden.url }), 400, /loopback.*LOOKUP_ALLOW_CIDRS/);
    await refused(put('inside', { url: 'lists.txt' }), 400, /http/);
    await refused(put('inside', { url: publisher.url, refreshHours: 0 }), 400, /refreshHours/);
    await refused(put('in%20side', ['10.0.0.1']), 400, /name/);
    publisher.pages['/away'] = (response) => response.writeHead(307, { location: forbidden.url }).end();
    assert.match((await ok(put('inside', { url: `${publisher.url}/away` }), 202)).error, /loopback/);
    assert.deepEqual(forbidden.asked, []);
    await lists.upload('beside', '192.0.2.1');
    assert.match((await check('10.0.0.1')).note, /^Checked without inside, which has never been fetched/);
    await lists.delete('beside');
  });

  it('gives a refresh to one worker, and drops it if the list is replaced meanwhile', async () => {
    let held;
    publisher.pages['/slow'] = (response) => (held = response);
    const pending = lists.put('slow', { url: `${publisher.url}/slow` });
    await until('the download', () => held);
    const db = openDb(stack.env.DATABASE_URL, 1);
    assert.equal(await claimRefresh(db).finally(() => db.destroy()), undefined);
    await lists.upload('slow', '10.0.0.2');
    await pending;
    await new Promise((resolve) => held.end('10.0.0.1', resolve));
    publisher.pages['/later'] = '10.0.0.3';
    await lists.put('later', { url: `${publisher.url}/later` });
    assert.deepEqual([(await check('10.0.0.1')).lists, (await check('10.0.0.2')).lists], [[], ['slow']]);
  });

  it('is managed by the command', async () => {
    publisher.pages['/exits'] = '192.0.2.1\n192.0.2.2';
    const [own, fetched, unknown] = await Promise.all([
      command('lists add own --file -', '10.0.0.0/8\noops'),
      command(`lists add exits --url ${publisher.url}/exits --refresh-hours 2`),
      command('lists add torr'),
    ]);
    assert.match(own.stdout, /^own: 1 range,.*line 2, "oops"/s);
    assert.match(fetched.stdout, /^exits: 2 ranges.*every 2 hours/s);
    assert.deepEqual([own.code, fetched.code, unknown.code], [0, 0, 2]);
    assert.match(unknown.stderr, /spamhaus-drop, tor/);
    const removed = await command('lists remove absent own');
    assert.deepEqual([removed.code, removed.stdout], [1, 'Removed own.\n']);
    assert.deepEqual((await command('lists list')).stdout.match(/^\w+/gm), ['exits']);
  });
});
