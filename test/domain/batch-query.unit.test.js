import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BlockRow, outcomeJson } from '../../domain/batch/block.js';
import { rowFilter } from '../../domain/batch/filter.js';
import { Grouping } from '../../domain/batch/group.js';
import { Ranking } from '../../domain/batch/ranking.js';
import { keyOfRow, rowOrder } from '../../domain/batch/sort.js';
import { LOOKUP_SERVICES } from '../../domain/lookup/services.js';
import { findColumn } from '../../domain/lookup/table.js';

const SERVICES = [...LOOKUP_SERVICES, { name: 'Own', fields: ['found', 'value'] }];
const now = Date.parse('2026-03-03T12:00:00Z');

/** A row in which one field has this value. */
function rowWith(field, value) {
  const [service, name] = field.split('.');
  return name ? { results: { [service]: { result: { [name]: value } } } } : { [field]: value, results: {} };
}

describe('a typed filter', () => {
  const filterOf = (condition) => rowFilter({ where: [condition] }, SERVICES, { now });

  it('has a type for every built-in field', () => {
    const names = LOOKUP_SERVICES.flatMap(({ name, fields, otherFields = [] }) =>
      [...fields, ...otherFields].map((field) => `${name}.${field}`),
    );
    assert.deepEqual(
      names.filter((name) => findColumn(name, SERVICES).type === 'unknown'),
      [],
    );
  });

  for (const [condition, met, unmet] of [
    [
      'RDAP.expiresAt<30d',
      ['2026-04-02T11:59:59Z', '2001-01-01T00:00:00.000Z'],
      ['2026-04-02T12:00:00Z', null],
    ],
    ['lastSeen>-7d', ['2026-02-24T12:00:01Z'], ['2026-02-24T12:00:00Z']],
    ['RDAP.registeredAt<2020', ['2019-12-31T23:59:59Z'], ['2020-01-01T00:00:00Z']],
    ['firstSeen=2026-03-03', ['2026-03-03T00:00:00Z', '2026-03-03T23:59:59Z'], ['2026-03-04T00:00:00Z']],
    ['firstSeen=2026-02', ['2026-02-28T10:00:00Z'], ['2026-03-01T00:00:00Z']],
    ['target=66.249.64.0/19', ['66.249.64.0', '66.249.95.255'], ['66.249.96.0', 'a.test', '::1']],
    ['target=0.0.0.0/0,::/0', ['1.1.1.1', '2001:db8::1'], ['a.test']],
    ['target=2001:DB8:0::1, Bücher.example.', ['2001:db8::1', 'xn--bcher-kva.example'], ['2001:db8::2']],
    ['target>9.0.0.0', ['10.0.0.1'], ['8.255.0.0', '2001:db8::1', 'a.test']],
    ['DNS.a!=10.0.0.0/8', [['1.1.1.1'], []], [['1.1.1.1', '10.0.0.1']]],
    ['RDAP.cidrs=8.8.8.8', [['8.8.8.0/24']], [['8.8.4.0/24']]],
    ['RDAP.cidrs=8.0.0.0/9', [['8.0.0.0/9']], [['8.0.0.0/24']]],
    ['GeoIP.country=CN,us', ['CN', 'US'], ['DE', null]],
    ['GeoIP.country!=CN,US', ['DE', null], ['CN', 'US']],
    ['GeoIP.asn=AS15169,3333', [15169, 3333], [1]],
    ['GeoIP.organization=Amazon.com, Inc.', ['Amazon.com, Inc.'], ['Amazon.com', 'Inc.']],
    ['GeoIP.organization!~google', ['Amazon', null], ['Google LLC']],
    ['GeoIP.latitude<-1.5', [-2], [-1.5, 0]],
    ['ReverseDNS.hostnames~googlebot,bing', [['x', 'a.googlebot.com']], [['x']]],
    ['RDAP.nameservers=NS1.example.org.', [['ns1.example.org']], [['ns2.example.org']]],
    ['Own.value>9', [10, '10'], [9, '8', 'text', true]],
    ['Own.value>-7d', ['2026-03-01T00:00:00+00:00'], ['2026-01-01', 'never', 5]],
    ['Own.value=10.0.0.0/8', ['10.1.1.1', '10.0.0.0/8'], ['11.0.0.0']],
    ['Own.value=CN,5', ['cn', 5, 'CN,5'], ['US']],
    ['Own.value=Acme, Inc', ['acme, inc'], ['Acme']],
    ['Own.value=true', [true], [false]],
  ]) {
    it(`reads ${condition}`, () => {
      const passes = (value) => filterOf(condition)(rowWith(/^[\w.]+/.exec(condition)[0], value));
      assert.deepEqual([...met, ...unmet].filter(passes), met);
    });
  }

  it('names what it cannot understand', () => {
    for (const [condition, message] of [
      ['hits=many', /"many" is no number/],
      ['hits=1,000', /"1,000" is no number/],
      ['RDAP.expiresAt<30', /"30" is no time/],
      ['RDAP.expiresAt<2026-02-30', /is no time/],
      ['RDAP.expiresAt=30d', /Compare with < or >/],
      ['target=66.249.64.1/19', /bits set beyond its prefix/],
      ['target=66.249.64.0/33', /no IP address or CIDR/],
      ['target=66.249', /no IP address or CIDR/],
      ['target=google', /single label/],
      ['target~66.249.64.0/19', /Use = /],
      ['target<10.0.0.0/8', /takes one value/],
      ['GeoIP.address=a.test', /no IP address/],
      ['GeoIP.country=Germany', /no country code/],
      ['GeoIP.country=CN,', /empty item/],
      ['GeoIP.asn=Google', /no AS number/],
      ['GeoIP.found=yes', /neither true nor false/],
      ['errorCode=timout', /There are timeout, /],
      ['ReverseDNS.hostnames=*.googlebot.com', /wildcard/],
      ['Own.value<30x', /no number, time or address/],
      ['target!~', /is no condition/],
    ])
      assert.throws(() => filterOf(condition), { code: 'invalid_filter', message }, condition);
  });
});

describe('sorting', () => {
  async function sorted(sort, values) {
    const order = rowOrder(sort, SERVICES);
    const ranking = new Ranking(order.descending, Infinity);
    values.forEach((value, position) =>
      ranking.add({ key: keyOfRow(order, rowWith(order.column.name, value)), position }),
    );
    return (await ranking.positions()).map((position) => values[position]);
  }

  it('orders values by their type, with missing ones last in both directions', async () => {
    for (const [field, values] of [
      [
        'target',
        ['9.0.0.1', '10.0.0.1', '200.0.0.1', '2001:db8::9', '2001:db8::10', '1.example', 'a.example'],
      ],
      ['GeoIP.asn', [9, 10, 100]],
      ['GeoIP.city', ['amsterdam', 'Berlin', 'cairo']],
      ['RDAP.expiresAt', ['2026-03-03T10:00:00+02:00', '2026-03-03T09:00:00Z']],
      ['RDAP.cidrs', [['9.0.0.0/8'], ['9.0.0.0/24'], ['10.0.0.0/8']]],
      ['Own.value', ['9', 10, 'text']],
    ]) {
      assert.deepEqual(await sorted(field, [null, ...values.toReversed()]), [...values, null]);
      assert.deepEqual(await sorted(`-${field}`, [null, ...values]), [...values.toReversed(), null]);
    }
  });

  it('finds the start of a stable sort, however often it is trimmed', async () => {
    const sizes = fc.constantFrom(0, 7, 300, 20_000);
    const counts = fc.constantFrom(1, 5, 9000, Infinity);
    await fc.assert(
      fc.asyncProperty(
        sizes,
        counts,
        fc.boolean(),
        fc.integer({ min: 1, max: 999 }),
        async (size, count, down, spread) => {
          const items = Array.from({ length: size }, (_, position) => ({
            key: (position * 7919) % spread,
            position,
          }));
          const ranking = new Ranking(down, count);
          for (const item of items) {
            ranking.add(item);
            if (item.position % spread === 0 && (size < 1000 || item.position % 50 === 0))
              await ranking.trim();
          }
          const expected = items.toSorted((a, b) => (down ? b.key - a.key : a.key - b.key)).slice(0, count);
          assert.deepEqual(
            await ranking.positions(),
            expected.map(({ position }) => position),
          );
        },
      ),
      { seed: 4, numRuns: 40 },
    );
  });
});

describe('grouping', () => {
  const lines = (results) => results.map((result) => result && outcomeJson({ result, errorCode: null }));
  const block = {
    from: 0,
    targets: ['9.9.9.9', '2001:db8:1:2::1', 'a.test', '2001:db8:1:3::1', 'b.test'],
    inputs: {},
    hits: { 0: 5, 2: 2 },
    seen: { 0: [60, 120], 2: [0, 90] },
    outputs: [
      { service: 'RDAP', lines: lines([{ abuseEmail: 'Abuse@a.test' }, { abuseEmail: 'abuse@a.test' }]) },
      {
        service: 'Lists',
        lines: lines([{ lists: ['bad', 'Bad'] }, { lists: ['bad'] }, { address: '9.9.9.1' }]),
      },
    ],
  };
  async function groups(groupBy, sort) {
    const grouping = new Grouping(groupBy, SERVICES, sort);
    for (const index of block.targets.keys()) grouping.add(new BlockRow(block, index));
    return (await grouping.sorted(0, Infinity).next()).value;
  }
  const counts = async (...query) =>
    (await groups(...query)).map(({ key, targets, hits }) => [key, targets, hits]);

  it('takes /24 as /48 for IPv6, and a domain by the address that it resolved to', async () => {
    assert.deepEqual(await groups('/24'), [
      {
        key: '9.9.9.0/24',
        targets: 2,
        hits: 7,
        firstSeen: '1970-01-01T00:00:00Z',
        lastSeen: '1970-01-01T00:02:00Z',
      },
      { key: '2001:db8:1::/48', targets: 2, hits: 2, firstSeen: null, lastSeen: null },
      { key: null, targets: 1, hits: 1, firstSeen: null, lastSeen: null },
    ]);
  });

  it('counts a row for each item of a list, and lets case tell only range lists apart', async () => {
    assert.deepEqual(await counts('Lists.lists'), [
      ['bad', 2, 6],
      ['Bad', 1, 5],
      [null, 3, 4],
    ]);
    assert.deepEqual(await counts('RDAP.abuseEmail', '-RDAP.abuseEmail'), [
      ['Abuse@a.test', 2, 6],
      [null, 3, 4],
    ]);
  });
});
