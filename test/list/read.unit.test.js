import assert from 'node:assert/strict';
import { BlockList } from 'node:net';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unpack, unpackNames } from '../../domain/list/packing.js';
import { formatCidr } from '../../domain/address.js';
import { readList } from '../../formats/ranges/read.js';
import { describeResult } from '../../domain/lookup/describe.js';
import { createProvider } from '../../providers/lookup/lists.js';
import { fetchList } from '../../providers/lookup/lists/fetch.js';

async function read(content, options) {
  const { parts, report } = await readList([{ bytes: Buffer.from(content) }], options);
  const rows = parts
    .flatMap((part) => [...unpack(part)])
    .map((row) => `${formatCidr(row)} ${row.detail}`.trim());
  const names = parts
    .flatMap((part) => [...unpackNames(part)])
    .map(({ name, detail }) => `${name} ${detail}`.trim());
  return { ...report, parts, rows, names };
}

const call = { tenant: 'acme', signal: new AbortController().signal };
const VERSION = { name: 'own', version: 'v1', ranges: 1, credit: null };

async function finderOf(text) {
  const { parts } = await read(text);
  return createProvider({ lists: { versions: async () => [VERSION], parts: async () => parts } }).offline(
    [],
    call,
  );
}

describe('reading a range list', () => {
  const PLAIN =
    '# Our ranges\n10.0.0.0/8 # Zürich\n\n192.0.2.7\n; more\n2001:DB8::/32 ; SBL1\n::ffff:1.2.3.0/120\n';

  it('reads comments as details, however the file was saved', async () => {
    const expected = ['10.0.0.0/8 Zürich', '192.0.2.7/32', '2001:db8::/32 SBL1', '1.2.3.0/24'];
    for (const content of [
      PLAIN,
      `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`,
      Buffer.from(`\ufeff${PLAIN}`, 'utf16le'),
      Buffer.from(PLAIN, 'latin1'),
      gzipSync(PLAIN),
    ]) {
      const { rows, unreadable } = await read(content);
      assert.deepEqual([rows, unreadable], [expected, 0]);
    }
  });

  it('reads tables and spans, and reports what it left out or widened', async () => {
    const list = await read(
      'site,range\n"Lab #2, east",10.1.0.0/16\n10.0.0.1 - 10.0.0.3 printers\n10.0.0.0 255.0.0.0\n10.2.3.4/16\n1.2.3.4/33\n1.2.3.9-1.2.3.1',
    );
    assert.deepEqual(list.rows, [
      '10.1.0.0/16 Lab #2, east',
      '10.0.0.1/32 printers',
      '10.0.0.2/31 printers',
      '10.2.0.0/16',
    ]);
    assert.deepEqual(
      list.unreadableLines.map(({ line }) => line),
      [1, 4, 6, 7],
    );
    assert.match(list.warnings[0], /line 5 as 10\.2\.0\.0\/16/);
  });

  const [v4, v6] = ['192.0.2.0/24', '2001:db8::/32'];
  for (const [format, file, detail] of [
    [
      'aws',
      {
        syncToken: '1',
        prefixes: [{ ip_prefix: v4, region: 'eu-west-1', service: 'EC2' }],
        ipv6_prefixes: [{ ipv6_prefix: v6, region: 'eu-west-1', service: 'EC2' }],
      },
      ' EC2 eu-west-1',
    ],
    [
      'gcp',
      {
        prefixes: [{ ipv4Prefix: v4 }, { ipv6Prefix: v6 }].map((each) => ({
          ...each,
          service: 'Google Cloud',
          scope: 'asia-east1',
        })),
      },
      ' Google Cloud asia-east1',
    ],
    [
      'azure',
      { cloud: 'Public', values: [{ name: 'Storage.WestUS', properties: { addressPrefixes: [v4, v6] } }] },
      ' Storage.WestUS',
    ],
    [
      'oracle',
      {
        last_updated_timestamp: '2026-10-01T06:00:00.000000',
        regions: [v4, v6].map((cidr) => ({
          region: 'uk-london-1',
          cidrs: [{ cidr, tags: ['OSN', 'OBJECT_STORAGE'] }],
        })),
      },
      ' OSN OBJECT_STORAGE uk-london-1',
    ],
    // The crawlers' files have Google Cloud's layout, and Bing's has had invisible characters.
    [
      'gcp',
      {
        creationTime: '2026-01-03T10:00:00.121331',
        prefixes: [{ ipv4Prefix: `${v4}\u200b` }, { ipv6Prefix: v6 }],
      },
      '',
    ],
    ['fastly', { addresses: [v4], ipv6_addresses: [v6] }, ''],
    ['json', [v4, v6], ''],
  ]) {
    it(`reads the format ${format}, indented or not`, async () => {
      for (const indent of [0, 2]) {
        const list = await read(JSON.stringify(file, null, indent));
        assert.deepEqual([list.format, list.rows, list.unreadable], [format, [v4 + detail, v6 + detail], 0]);
      }
    });
  }

  it('reads domains and AS numbers, but no URL, mailbox, file name or prose', async () => {
    const list = await read(
      [
        'Evil.Example.COM. # phishing',
        '*.bücher.de,shop',
        '0.0.0.0 ads.example.net t.example.net',
        'as13335 Cloudflare',
        '10.0.0.0/8,AS1,own.example',
        'https://example.org/page',
        'joe@example.org',
        'index.html',
        'example.org is down',
        'AS4294967296',
        '13335',
      ].join('\n'),
    );
    assert.deepEqual(list.names, [
      'evil.example.com phishing',
      'xn--bcher-kva.de shop',
      'ads.example.net',
      't.example.net',
      'AS13335 Cloudflare',
    ]);
    assert.deepEqual(
      [list.rows, list.ranges, list.domains, list.asNumbers, list.unreadable],
      [['10.0.0.0/8 AS1, own.example'], 1, 4, 1, 6],
    );
    const json = await read(
      '{"asn":64500,"rir":"arin","domain":"holder.example","asname":"BAD"}\n{"domain":"a.example"}\n',
    );
    assert.deepEqual(json.names, ['AS64500 BAD', 'a.example']);
  });

  it("reads nginx's deny lines, and reports those that allow", async () => {
    const list = await read(`  deny ${v4}; # scraper\nallow 10.0.0.1;\ndeny ${v6};deny 1.2.3.4 ;\ndeny all;`);
    assert.deepEqual([list.format, list.rows], ['nginx', [`${v4} scraper`, v6, '1.2.3.4/32']]);
    assert.deepEqual(
      list.unreadableLines.map(({ text }) => text),
      ['allow 10.0.0.1;', 'deny all;'],
    );
  });

  it('reads ipset save, with its masks and comments, and reports exemptions and ports', async () => {
    const list =
      await read(`create a hash:net family inet hashsize 1024 maxelem 65536 timeout 600 counters comment
add a 1.2.3.4 timeout 599 nomatch packets 0 bytes 0
add a 1.2.3.0/24 timeout 599 packets 0 bytes 0 comment "a nomatch #1"
create b hash:ip family inet hashsize 1024 maxelem 65536 netmask 24 bucketsize 12 initval 0xa3bd2798
add b 5.6.7.0
create c hash:ip,port family inet hashsize 1024 maxelem 65536
add c 5.6.7.8,tcp:80`);
    assert.deepEqual([list.format, list.rows], ['ipset', ['1.2.3.0/24 a nomatch #1', '5.6.7.0/24 b']]);
    assert.deepEqual(
      list.unreadableLines.map(({ line }) => line),
      [2, 7],
    );
  });

  const DROP = `{"cidr":"${v4}","sblid":"SBL7","rir":"arin"}\n{"type":"metadata","timestamp":86400,"copyright":"(c) The Spamhaus Project"}\n`;

  it("keeps Spamhaus's credit and date, and downloads its file once a day", async () => {
    const kept = new Map();
    const documents = {
      get: async (url) => kept.get(url),
      put: async (url, text) => kept.set(url, { text, fetchedAt: new Date() }),
    };
    const url = 'https://www.spamhaus.org/drop/drop_v4.json';
    let downloads = 0;
    const fetch = () => fetchList({ url }, documents, async () => (downloads++, Buffer.from(DROP)));
    await fetch();
    const { report } = await fetch();
    assert.deepEqual(
      [downloads, report.format, report.credit],
      [1, 'spamhaus', '(c) The Spamhaus Project, 1970-01-02'],
    );
    kept.get(url).fetchedAt = new Date(Date.now() - 24 * 3600_000);
    await fetch();
    assert.equal(downloads, 2);
    assert.deepEqual((await read(DROP)).rows, [`${v4} SBL7`]);
  });

  it('refuses what is not a list', async () => {
    for (const [content, why] of [
      ['', /no ranges/],
      ['# nothing today\n', /no ranges/],
      ['<!DOCTYPE html>\n<p>Your address is\n192.0.2.1\n</p>', /HTML/],
      ['Too many requests from 192.0.2.1', /no ranges\. Line 1/],
      ['{"message":"Slow down","ip":"192.0.2.1"}', /no ranges/],
      [`{"addresses":["${v4}","10.`, /cut off/],
      ['Blocked\nYour address:\n192.0.2.1', /more unreadable lines/],
    ])
      await assert.rejects(read(content, { unattended: true }), why);
  });
});

describe('matching an address', () => {
  it('gives every overlapping range once, the narrowest first', async () => {
    const find = await finderOf('0.0.0.0/0\n10.0.0.0/8 a\n10.0.0.0/8 b\n10.0.0.0/8 a\n10.1.1.1\n::/0');
    assert.deepEqual(describeResult('Lists', find('10.1.1.1')), [
      'listed in own',
      'own: 10.1.1.1/32',
      'own: 10.0.0.0/8 (a)',
      'own: 10.0.0.0/8 (b)',
      'own: 0.0.0.0/0',
    ]);
  });

  it('matches a domain with its subdomains, by whole labels', async () => {
    const find = await finderOf('example.com\nwww.example.com # a\n10.0.0.0/8');
    const ranges = (...subject) => find(...subject).matches.map(({ range }) => range);
    assert.deepEqual(ranges('10.0.0.1', 'a.www.example.com'), [
      'www.example.com',
      'example.com',
      '10.0.0.0/8',
    ]);
    assert.deepEqual(ranges('8.8.8.8', 'example.com'), ['example.com']);
    for (const target of ['notexample.com', 'example.com.au', '8.8.8.8'])
      assert.deepEqual(ranges('8.8.8.8', target), []);
  });

  it('says when it leaves matches out', async () => {
    const find = await finderOf(Array.from({ length: 25_000 }, (_, n) => `10.0.0.1 case ${n}`).join('\n'));
    assert.equal(find('10.0.0.1').matches.length, 100);
    assert.match(find('10.0.0.1').note, /Only 100/);
  });

  it('reads the versions again if a list is replaced while it loads', async () => {
    const { parts } = await read('10.0.0.1');
    const versions = [VERSION, { ...VERSION, version: 'v2' }];
    const lists = {
      versions: async () => [versions.shift()],
      parts: async (_tenant, _name, version) => (version === 'v2' ? parts : []),
    };
    assert.equal((await createProvider({ lists }).lookup('10.0.0.1', call)).result.found, true);
  });

  it("agrees with Node's BlockList on blocks and spans", async () => {
    const spellings = {
      ipv4: (n) => `200.${n >> 8}.0.${n & 255}`,
      ipv6: (n) => `2001:db8:0:${(n >> 8).toString(16)}::${(n & 255).toString(16)}`,
    };
    const [family, number] = [fc.constantFrom('ipv4', 'ipv6'), fc.nat(1023)];
    const rules = fc.array(fc.tuple(family, number, number, fc.option(fc.nat(128), { freq: 3 })), {
      minLength: 1,
    });
    await fc.assert(
      fc.asyncProperty(
        rules,
        fc.array(fc.tuple(family, number), { minLength: 10 }),
        async (drawn, probes) => {
          const oracles = drawn.map(([type, one, other, bits], index) => {
            const [from, to] = [Math.min(one, other), Math.max(one, other)].map(spellings[type]);
            const prefix = type === 'ipv4' ? bits % 33 : bits;
            const oracle = new BlockList();
            if (bits === null) oracle.addRange(from, to, type);
            else oracle.addSubnet(from, prefix, type);
            return {
              type,
              oracle,
              name: `rule ${index}`,
              range: bits === null ? `${from}-${to}` : `${from}/${prefix}`,
            };
          });
          const find = await finderOf(oracles.map(({ range, name }) => `${range} # ${name}`).join('\n'));
          for (const [type, n] of [...probes, ...drawn]) {
            const address = spellings[type](n);
            assert.deepEqual(
              find(address)
                .matches.map(({ detail }) => detail)
                .sort(),
              oracles
                .filter((rule) => rule.type === type && rule.oracle.check(address, type))
                .map(({ name }) => name)
                .sort(),
            );
          }
        },
      ),
      { seed: 23, numRuns: 100 },
    );
  });
});

describe('a list that is mostly something else', () => {
  it('is refused at its 100,001st unreadable line', async () => {
    const file = (count) => `192.0.2.1\n${'!\n'.repeat(count)}`;
    assert.equal((await read(file(100_000))).unreadable, 100_000);
    await assert.rejects(read(file(100_001)), { code: 'unreadable_list', message: /Line 2 is "!"/ });
  });
});
