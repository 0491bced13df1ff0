import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Sagather } from '../../dist/client/index.js';
import { accessLine, PROXIED_LOG, SSH_LOG } from '../support/access-log.js';
import { ok, refused } from '../support/http.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';
import { useStack } from '../support/stack.js';

const TEXT = { 'content-type': 'text/plain' };

describe('a log as a batch', () => {
  const stack = useStack();
  const batches = () => new Sagather({ url: stack.api.url }).batches;
  async function upload(text, query = '', headers = TEXT) {
    const batch = await ok(stack.api.post(`/api/lookup/batches?services=GeoIP&${query}`, text, headers), 202);
    const { items: rows } = await batches().page(batch.batchId);
    return { ...batch, rows, hits: Object.fromEntries(rows.map(({ target, hits }) => [target, hits])) };
  }

  it('gives its times to exports, fields and conditions, also after a retry', async () => {
    const log = [
      accessLine('203.0.113.7', '10:05:00'),
      accessLine('203.0.113.8', '10:02:00'),
      accessLine('203.0.113.7', '10:00:01'),
    ];
    const { batchId, statusUrl } = await upload(log.join(''));
    await batches().get(batchId, { wait: 60 });
    await batches().retry(batchId);
    await batches().get(batchId, { wait: 60 });
    const text = async (query) => (await stack.api.get(`${statusUrl}/results?${query}`)).text;
    assert.match(
      await text('format=csv'),
      /\n203\.0\.113\.7,.*,2,2026-03-03T09:00:01Z,2026-03-03T09:05:00Z\r\n/,
    );
    assert.equal(
      await text('fields=target,firstSeen&where=lastSeen<2026-03-03T10:03+01:00'),
      '{"target":"203.0.113.8","firstSeen":"2026-03-03T09:02:00Z"}\n',
    );
  });

  it('takes counted entries beside plain targets, and narrows them', async () => {
    const targets = [
      {
        target: '203.0.113.7',
        hits: 500,
        firstSeen: '2026-03-03T09:00:01Z',
        lastSeen: '2026-03-04T09:00:00Z',
      },
      '203.0.113.7',
      '203.0.113.8',
      { target: '203.0.113.9', hits: 0 },
      { target: '203.0.113.9', firstSeen: 'soon' },
      { target: '203.0.113.9', count: 3 },
    ];
    const send = () =>
      ok(
        stack.api.post(
          '/api/lookup/batches',
          { targets, services: ['GeoIP'], minHits: 2 },
          { 'idempotency-key': 'k' },
        ),
        202,
      );
    const first = await send();
    assert.deepEqual([first.accepted, first.duplicates, first.leftOut], [1, 500, 1]);
    assert.deepEqual(
      first.rejected.map(({ line }) => line),
      [4, 5, 6],
    );
    assert.deepEqual(await send(), first);
    const [{ hits, firstSeen, lastSeen }] = (await batches().page(first.batchId)).items;
    assert.deepEqual({ target: '203.0.113.7', hits, firstSeen, lastSeen }, { ...targets[0], hits: 501 });
    // Nothing tells when between its two times the entry's hits were.
    assert.deepEqual(await stack.sql('select timeline from batches where id = $1', [first.batchId]), [
      { timeline: null },
    ]);
  });

  it('refuses a whole request for one bad part', async () => {
    const parts = '{"batchRequest":{"targets":["192.0.2.1"]}}\n{"batchRequest":{"targets":[],"top":1}}\n';
    await refused(stack.api.post('/api/lookup/batches', parts, TEXT), 400, /Line 2 .*unknown field "top"/);
  });

  it('takes an offset whose plus was not escaped', async () => {
    const { readAs, rows } = await upload(SSH_LOG, 'timezone=+01:00');
    assert.deepEqual([readAs.timezone, readAs.yearAssumed, readAs.skippedLines], ['+01:00', true, 1]);
    assert.match(rows[0].firstSeen, /-03-03T09:00:02Z$/);
  });

  it('finds its proxy among the ranges of a large list', async () => {
    const others = Array.from({ length: 25_000 }, (_, n) => `2001:db8:${n.toString(16)}::/48\n`);
    await ok(stack.api.put('/api/lookup/lists/edge', `${others.join('')}192.0.2.128/25\n`, TEXT));
    assert.deepEqual((await upload(PROXIED_LOG, 'proxies=edge')).hits, {
      '203.0.113.7': 2,
      '203.0.113.8': 1,
    });
  });

  it('joins the ranges of a list and of CIDRs', async () => {
    await ok(stack.api.put('/api/lookup/lists/inner', '192.0.2.200\n', TEXT));
    const { hits } = await upload(PROXIED_LOG, 'proxies=inner&proxies=203.0.113.7');
    assert.equal(hits['198.51.100.66'], 1);
  });

  it('takes several columns through the client', async () => {
    const table = 'a,b,c\n192.0.2.1,192.0.2.2,192.0.2.3\n';
    const { batchId } = await batches().upload(table, { services: ['GeoIP'], column: ['a', 'c'] });
    assert.deepEqual(
      (await batches().page(batchId)).items.map(({ target }) => target),
      ['192.0.2.1', '192.0.2.3'],
    );
  });

  it('takes a MISP event that is sent as application/json', async () => {
    const event = { Event: { info: 'Sample', Attribute: [{ type: 'ip-dst', value: '203.0.113.7' }] } };
    const { readAs } = await upload(JSON.stringify(event), '', { 'content-type': 'application/json' });
    assert.equal(readAs.format, 'misp');
  });

  describeWithSharedData('of the sample data', () => {
    it('gives the hits, times and warning of every case', async () => {
      const { cases } = JSON.parse(readFileSync(sharedData('logs.json'), 'utf8'));
      const [got, expected] = [{}, {}];
      for (const { name, lines, query, hits, seen = {}, warning } of cases) {
        const batch = await upload(lines.join('\n'), query);
        const timed = batch.rows.filter(({ target }) => target in seen);
        expected[name] = { hits, seen, warning };
        got[name] = {
          hits: batch.hits,
          seen: Object.fromEntries(timed.map((row) => [row.target, [row.firstSeen, row.lastSeen]])),
          warning: warning && batch.readAs.warnings.length > 0,
        };
      }
      assert.notEqual(cases.length, 0);
      assert.deepEqual(got, expected);
    });
  });
});
