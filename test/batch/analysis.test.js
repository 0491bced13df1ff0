import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { Sagather } from '../../dist/client/index.js';
import { finished, ROOT, sagather, scratchFolder } from '../support/command.js';
import { httpClient, ok, refused } from '../support/http.js';
import { lookUp } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { inspect } from '../support/runs.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

const KEY = 'secret-key/1';

/** Answers as AbuseIPDB's `check` does. `replies` has other answers by address, each used once. */
async function startAbuseServer() {
  const state = { asked: [], replies: new Map() };
  const server = createServer((request, response) => {
    const ipAddress = new URL(request.url, 'http://x').searchParams.get('ipAddress');
    state.asked.push(request.url);
    const data = {
      ipAddress,
      abuseConfidenceScore: parseInt(ipAddress),
      totalReports: 3,
      usageType: `for ${request.headers.key}`,
    };
    const [status, headers] =
      request.headers.key === KEY ? (state.replies.get(ipAddress)?.shift() ?? [200]) : [401];
    response.writeHead(status, headers).end(JSON.stringify({ data }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { ...state, url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

describe('from a log file to an answer', () => {
  let abuse;
  const stack = useStack(async () => {
    abuse = await startAbuseServer();
    const [example] = JSON.parse(readFileSync(join(ROOT, 'examples/sources.json'), 'utf8'));
    const LOOKUP_SOURCES = join(scratchFolder(), 'sources.json');
    const url = example.url.replace('https://api.abuseipdb.com', abuse.url);
    writeFileSync(LOOKUP_SOURCES, JSON.stringify([{ ...example, url, ratePerSecond: 100 }]));
    return { LOOKUP_SOURCES, ABUSEIPDB_KEY: KEY };
  });
  after(() => abuse.close());

  const client = () => new Sagather({ url: stack.api.url });
  const command = (args, input) =>
    finished(sagather(['lookup', ...args], { SAGATHER_URL: stack.api.url }, { input }));
  async function runBatch(request) {
    const { statusUrl } = await ok(stack.api.post('/api/lookup/batches', request), 202);
    return { ...(await ok(stack.api.get(`${statusUrl}?wait=60`))), statusUrl };
  }
  const counts = (entries) => entries.map(({ key, targets, hits }) => [key, targets, hits]);

  it('shows the countries, networks and Tor exits of a piped nginx log on one screen', async () => {
    await ok(stack.api.put('/api/lookup/lists/tor', '185.220.101.7\n', { 'content-type': 'text/plain' }));
    const line = (address) =>
      `${address} - - [24/Dec/2026:10:00:00 +0000] "GET / HTTP/1.1" 200 612 "-" "Mozilla/5.0 Chrome/120.0.0.0"\n`;
    const log = ['8.8.8.8', '8.8.8.8', '8.8.4.4', '185.220.101.7', '10.0.0.1'].map(line).join('');
    const { code, stdout } = await command(['-', '--summary'], log);
    assert.equal(code, 0);
    for (const expected of [
      /^5 hits from 4 targets/,
      /US United States +3 +2 +60% █{20}\n/,
      /AS15169 Google.* 3 +2 /,
      /tor +1 +1 +20%/,
      /non_public_address.* 1 +1 /,
      /Data of 20\d\d.*DB-IP/,
    ])
      assert.match(stdout, expected);
  });

  it('sums a summary over blocks, and agrees with its own export, which pages to the end', async () => {
    const { batchId, statusUrl } = await runBatch({
      targets: ['8.8.0.0/19', '8.8.8.8', '8.8.8.8', '1.1.1.0/24'],
      services: ['GeoIP'],
      expand: true,
    });
    const { batches } = client();
    const summary = await batches.summary(batchId, { limit: 1000 });
    assert.deepEqual([summary.total, summary.hits], [8448, 8450]);
    const byNetwork = {};
    for await (const { hits, results } of batches.results(batchId)) {
      const key = `AS${results.GeoIP.result.asn}`;
      if (key !== 'ASnull')
        byNetwork[key] = [key, (byNetwork[key]?.[1] ?? 0) + 1, (byNetwork[key]?.[2] ?? 0) + hits];
    }
    assert.deepEqual(counts(summary.networks).sort(), Object.values(byNetwork).sort());

    const where = ['target~.255', 'input=8.8.0.0/19'];
    const paged = [];
    for (let cursor; cursor !== null;) {
      const { items, next } = await batches.page(batchId, { where, limit: 16, cursor });
      paged.push(items.map(({ target }) => target));
      cursor = next;
    }
    assert.deepEqual(
      paged,
      [0, 16].map((from) => Array.from({ length: 16 }, (_, n) => `8.8.${from + n}.255`)),
    );
    const text = async (query) => (await stack.api.get(`${statusUrl}/results?${query}`)).text;
    assert.equal(
      await text('format=csv&fields=target,hits,geoip.country&where=hits>1'),
      'target,hits,GeoIP.country\r\n8.8.8.8,3,US\r\n',
    );
    assert.equal(
      await text('fields=target&offset=4999&limit=2'),
      '{"target":"8.8.19.135"}\n{"target":"8.8.19.136"}\n',
    );
    assert.equal(await text('fields=target&where=target~.255&offset=32'), '{"target":"1.1.1.255"}\n');
    await refused(stack.api.get(`${statusUrl}/results?fields=RDAP.name`), 400, /no field "RDAP.name".*GeoIP/);
  });

  it('summarizes the rows that meet conditions, over blocks', async () => {
    const { batchId, statusUrl } = await runBatch({
      targets: ['8.8.0.0/19', '8.8.8.255', '10.0.0.255'],
      services: ['GeoIP'],
      expand: true,
    });
    const { batches } = client();
    const { total, done, hits, errors } = await batches.summary(batchId, { where: ['target~.255'] });
    assert.deepEqual([total, done, hits, counts(errors)], [33, 33, 34, [['non_public_address', 1, 1]]]);
    assert.deepEqual(await batches.summary(batchId, { where: ['hits>0'] }), await batches.summary(batchId));
    await refused(stack.api.get(`${statusUrl}/summary?where=hits`), 400, /is no condition/);
  });

  describe('a log of three blocks', () => {
    let batchId, rows;
    const address = (n) => `8.${n % 3}.${n >> 8}.${n & 255}`;
    const results = (query) => stack.api.get(`/api/lookup/batches/${batchId}/results?${query}`);
    const targetsOf = (some) => some.map(({ target }) => target);
    async function all(query) {
      const found = [];
      for await (const row of client().batches.results(batchId, query)) found.push(row);
      return found;
    }

    before(async () => {
      const numbers = Array.from({ length: 10_200 }, (_, n) => n);
      const again = [10_100, 10_100, 10_100, 7000, 7000, 10_150, 3, 5001];
      const lines = [...numbers, ...again].map(
        (n, second) => `${new Date(Date.UTC(2026, 2, 3, 0, 0, second)).toISOString()},${address(n)}\n`,
      );
      const file = `time,ip\n${lines.join('')}2026-03-03T00:00:00Z,10.0.0.1\n`;
      ({ batchId } = await client().batches.upload(file, { services: ['GeoIP'] }));
      await client().batches.get(batchId, { wait: 60 });
      rows = await all();
    });

    it('is sorted as a whole and by pages', async () => {
      const asn = (row) => row.results.GeoIP.result?.asn ?? -1;
      assert.deepEqual(
        await all({ sort: '-GeoIP.asn' }),
        rows.toSorted((a, b) => asn(b) - asn(a)),
      );
      const paged = [];
      for (let cursor; cursor !== null;) {
        const query = { sort: 'target', where: ['hits>1'], limit: 2, cursor };
        const { items, next } = await client().batches.page(batchId, query);
        paged.push(targetsOf(items));
        cursor = next;
      }
      assert.deepEqual(paged, [['8.0.0.3', '8.0.19.137'], ['8.1.27.88', '8.1.39.166'], ['8.2.39.116']]);
    });

    it('has the same top targets with and without the counts that newer blocks store', async () => {
      const expected = [10_100, 7000, 3, 5001, 10_150, 0, 1].map(address);
      for (const statement of ['select', 'update batch_blocks set most_hits = null']) {
        await stack.sql(statement);
        const { topTargets, timeline } = await client().batches.summary(batchId, { limit: 7 });
        assert.deepEqual(targetsOf(topTargets), expected);
        assert.deepEqual(targetsOf(await all({ sort: '-hits', offset: 1, limit: 3 })), expected.slice(1, 4));
        const { network, ...first } = topTargets[0];
        assert.deepEqual(first, {
          target: '8.2.39.116',
          hits: 4,
          firstSeen: '2026-03-03T02:48:20Z',
          lastSeen: '2026-03-03T02:50:02Z',
          country: 'US',
          lists: [],
        });
        assert.match(network, /^AS\d+ \w/);
        assert.equal(
          timeline.points.reduce((sum, { hits }) => sum + hits, 0),
          10_209,
        );
      }
    });

    it('is grouped by network and by field', async () => {
      const { batches } = client();
      const first = await batches.groups(batchId, { groupBy: '/16', limit: 3 });
      assert.deepEqual(counts(first.items), [
        ['8.1.0.0/16', 3400, 3403],
        ['8.2.0.0/16', 3400, 3403],
        ['8.0.0.0/16', 3400, 3402],
      ]);
      const rest = await batches.groups(batchId, { groupBy: '/16', cursor: first.next });
      assert.deepEqual([counts(rest.items), rest.next], [[['10.0.0.0/16', 1, 1]], null]);
      assert.equal(
        (await results('format=csv&groupBy=errorCode&sort=targets&where=target=10.0.0.0/8,8.0.0.0/29')).text,
        'key,targets,hits,firstSeen,lastSeen\r\nnon_public_address,1,1,2026-03-03T00:00:00Z,2026-03-03T00:00:00Z\r\n,3,4,2026-03-03T00:00:00Z,2026-03-03T02:50:06Z\r\n',
      );
    });

    it('gives a blocklist of the top rows', async () => {
      const query = { format: 'cidr', sort: '-hits', limit: 2, widen: '/24', except: ['8.1.27.0/25'] };
      const response = await client().batches.download(batchId, query);
      assert.match(response.headers.get('content-type'), /^text\/plain/);
      assert.deepEqual((await response.text()).match(/^\d.*/gm), ['8.1.27.128/25', '8.2.39.0/24']);
    });

    it('refuses a query that it cannot answer', async () => {
      for (const [query, message] of [
        ['sort=-hitz', /no field "hitz"/],
        ['groupBy=/48', /from \/8 to \/32/],
        ['groupBy=/24&sort=target', /Groups have no field "target"/],
        ['groupBy=/24&format=nginx', /groupBy does not go with format=nginx/],
        ['except=8.8.8.8', /except does not go with format=ndjson/],
        ['format=nft&where=lastSeen>7', /"7" is no time/],
      ])
        await refused(results(query), 400, message);
    });
  });

  it('tells lists apart whose names differ only in case, also once one is deleted', async () => {
    const { batches, lists } = client();
    const ranges = { bad: '10.0.0.1', Bad: '10.0.0.2', BAD: '10.0.0.3' };
    for (const [name, range] of Object.entries(ranges)) await lists.upload(name, range);
    const { batchId } = await runBatch({ targets: [ranges.bad, ranges.Bad], services: ['Lists'] });
    await lists.delete('Bad');
    for (const [condition, expected] of [
      ['=bad', [ranges.bad]],
      ['=Bad', [ranges.Bad]],
      ['!=Bad', [ranges.bad]],
      ['=BAD', []],
      ['=BAD,Bad', [ranges.Bad]],
      ['=bAd', [ranges.bad, ranges.Bad]],
    ]) {
      const { items } = await batches.page(batchId, { where: [`Lists.lists${condition}`] });
      assert.deepEqual(
        items.map(({ target }) => target),
        expected,
        condition,
      );
    }
    await assert.rejects(
      batches.page(batchId, { where: ['Lists.lists!=bda'] }),
      /"bda" is none of your range lists/,
    );
  });

  it("keeps the name of the command's file, without its folder", async () => {
    const file = join(scratchFolder(), 'März & more.log');
    writeFileSync(file, '8.8.8.8\n');
    const { stdout } = await command(['--file', file, '--summary']);
    const [{ fileName, createdAt }] = (await client().batches.list()).items;
    assert.equal(fileName, 'März & more.log');
    assert.ok(stdout.endsWith(`Batch of März & more.log, started at ${createdAt}.\n`), stdout);
    assert.equal((await runBatch({ targets: ['8.8.8.8'], services: ['GeoIP'] })).fileName, null);
    for (const name of ['', 'a%00', 'a'.repeat(256)])
      await refused(
        stack.api.post(`/api/lookup/batches?fileName=${name}`, { targets: ['8.8.8.8'] }),
        400,
        /fileName/,
      );
  });

  it('counts an error once for a target, mid-run too, and forgets it on a retry that succeeds', async () => {
    abuse.replies.set('7.0.0.1', [[400]]).set('7.0.0.2', [[429, { 'retry-after': '2' }]]);
    const { batches } = client();
    const { batchId } = await batches.submit({
      targets: ['7.0.0.1', '10.0.0.1', '10.0.0.1', '7.0.0.2'],
      services: ['GeoIP', 'AbuseIPDB'],
    });
    const early = await until('a country', async () =>
      [await batches.summary(batchId)].find(({ countries }) => countries.length),
    );
    assert.ok(early.done < early.total);
    await batches.get(batchId, { wait: 60 });
    assert.deepEqual(counts((await batches.summary(batchId)).errors), [
      ['non_public_address', 1, 2],
      ['upstream_error', 1, 1],
    ]);
    const targets = async (failed) =>
      (await batches.page(batchId, { failed })).items.map(({ target }) => target);
    assert.deepEqual([await targets(true), await targets(false)], [['7.0.0.1', '10.0.0.1'], ['7.0.0.2']]);

    await batches.retry(batchId);
    await batches.get(batchId, { wait: 60 });
    const { errors, countries } = await batches.summary(batchId);
    assert.deepEqual([counts(errors), counts(countries)], [[['non_public_address', 1, 2]], [['US', 2, 2]]]);
  });

  it("adds columns to the user's own table, and refuses a wrong field before it starts a batch", async () => {
    const table = 'user;ip\nann;8.8.8.8\nbob;\ncat;9.9.9.9\nann;8.8.8.8\n';
    const { stdout } = await command(
      ['-', '--append', '-s', 'GeoIP,abuseipdb', '--fields', 'GeoIP.asn,AbuseIPDB.score'],
      table,
    );
    assert.equal(
      stdout,
      'user;ip;GeoIP.asn;AbuseIPDB.score\nann;8.8.8.8;15169;8\nbob;;;\ncat;9.9.9.9;19281;9\nann;8.8.8.8;15169;8\n',
    );
    const before = await stack.sql('select from batches');
    const { code, stderr } = await command(['-', '-s', 'GeoIP', '--fields', 'country'], table);
    assert.deepEqual([code, await stack.sql('select from batches')], [2, before]);
    assert.match(stderr, /no field "country"/);
  });

  it('adds results to the records of JSON that comes through a pipe', async () => {
    const json = '[{"n":1.0,"ip":["8.8.8.8","10.0.0.1"]},{"n":2,"ip":"9.9.9.9"}]';
    const { stdout } = await command(['-', '--append', '-s', 'GeoIP', '--fields', 'GeoIP.asn'], json);
    assert.equal(
      stdout,
      '[{"n":1.0,"ip":["8.8.8.8","10.0.0.1"],"GeoIP.asn":[15169,null]},{"n":2,"ip":"9.9.9.9","GeoIP.asn":19281}]\n',
    );
  });

  it('says that an empty file is empty', async () => {
    const { code, stderr } = await command(['-', '-s', 'GeoIP'], '');
    assert.notEqual(code, 0);
    assert.match(stderr, /The file is empty/);
  });

  it('gives DNS records of a domain from the cache the second time, and none of an address', async () => {
    stack.dns.set('mail.test', 'MX', { preference: 10, exchange: 'mx.test' });
    stack.dns.set('mail.test', 'TXT', '=nul\0');
    const { statusUrl } = await runBatch({ targets: ['mail.test', '10.0.0.1'], services: [4] });
    const { text } = await stack.api.get(
      `${statusUrl}/results?format=csv&fields=DNS.mx,DNS.txt,DNS.errorCode`,
    );
    assert.deepEqual(text.split('\r\n').slice(1, 3), [
      `"{""priority"":10,""exchange"":""mx.test""}",'=nul\0,`,
      ',,not_applicable',
    ]);
    assert.match((await command(['mail.test', '-s', 'dns'])).stdout, /DNS +mail 10 mx\.test \(cached\)/);
  });

  describe('an own source', () => {
    const ask = async (target) => (await lookUp(stack.api, target, ['AbuseIPDB'])).results[0];

    it('is retried and cached, escapes its target, and leaks no secret', async () => {
      abuse.replies.set('2620:fe::9', [[503]]);
      const job = await lookUp(stack.api, '2620:fe::9', [100]);
      assert.deepEqual(job.results[0].result, {
        found: true,
        score: 2620,
        reports: 3,
        lastReportedAt: null,
        usageType: 'for [secret]',
      });
      assert.ok((await ask('2620:fe::9')).cachedAt);
      assert.deepEqual(
        abuse.asked.filter((url) => url.includes('2620')),
        Array(2).fill('/api/v2/check?ipAddress=2620%3Afe%3A%3A9&maxAgeInDays=90'),
      );

      const run = inspect(stack, job);
      assert.match((await run.result()).AbuseIPDB.headline, /score 2620/);
      const history = await run.text();
      assert.match(history, /score 2620/);
      assert.ok(!(history + JSON.stringify(stack.processes[0].logs())).includes('secret-key'));
    });

    it('takes a 404 as not found, follows no redirect, and is sent no private address', async () => {
      abuse.replies.set('6.0.0.1', [[404]]).set('6.0.0.2', [[302, { location: `${abuse.url}/elsewhere` }]]);
      const [missing, moved, inside] = await Promise.all(['6.0.0.1', '6.0.0.2', '10.9.9.9'].map(ask));
      assert.deepEqual(
        [missing.success, missing.result.found, inside.errorCode],
        [true, false, 'non_public_address'],
      );
      assert.match(moved.errorMessage, /redirect/);
      assert.doesNotMatch(abuse.asked.join(), /elsewhere|10\.9\.9\.9/);
    });

    it('leaves its jobs and batches readable once it is removed', async () => {
      const [job, batch] = [
        await lookUp(stack.api, '5.0.0.1', [100]),
        await runBatch({ targets: ['5.0.0.1'], services: [100] }),
      ];
      const PORT = await freePort();
      await stack.run('api', { PORT, LOOKUP_SOURCES: '' });
      const later = httpClient(`http://127.0.0.1:${PORT}`);
      assert.deepEqual((await ok(later.get(`/api/lookup/${job.jobId}`))).results, job.results);
      assert.match(
        (await later.get(`${batch.statusUrl}/results?format=csv`)).text,
        /AbuseIPDB\.score.*\r\n5\.0\.0\.1,5\.0\.0\.1,true,,true,5,/,
      );
      await refused(later.post('/api/lookup', { target: '5.0.0.1', services: [100] }), 400, /no service/);
    });
  });
});
