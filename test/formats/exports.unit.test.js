import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openAppendable } from '../../formats/targets/append.js';
import { rowFilter } from '../../domain/batch/filter.js';
import { Tally } from '../../domain/batch/summary.js';
import { readTargetFile } from '../../formats/targets/target-file.js';
import { LOOKUP_SERVICES } from '../../domain/lookup/services.js';
import { repeatsOf } from '../support/tallies.js';

const SEEDED = { seed: 19, numRuns: 100 };
const dotted = (n) => [24, 16, 8, 0].map((shift) => (n >>> shift) & 255).join('.');
const expand = (text) => readTargetFile(Buffer.from(text), { expand: true });

describe('ranges in a list', () => {
  it('become their addresses in every spelling, in the order of the file', async () => {
    const list = await expand(
      '9.9.9.9\n8.8.8.0/31\n8.8.8.1 - 8.8.8.2\n1.1.1.1\n8.8.9.254-255\n8.8.10.0/255.255.255.254\n2001:db8::ffff-2001:db8::1:0\n2001:db8:1::/127\n',
    );
    assert.equal(
      [...list.inputs.keys()].join(' '),
      '9.9.9.9 8.8.8.0 8.8.8.1 8.8.8.2 1.1.1.1 8.8.9.254 8.8.9.255 8.8.10.0 8.8.10.1 2001:db8::ffff 2001:db8::1:0 2001:db8:1:: 2001:db8:1::1',
    );
    assert.deepEqual(
      [list.rejected, repeatsOf(list), list.inputs.get('8.8.8.0')],
      [[], [['8.8.8.1', 2]], '8.8.8.0/31'],
    );
  });

  it('give exactly the addresses from the first to the last', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(2 ** 32 - 600), fc.integer({ min: 1, max: 500 }), async (first, more) => {
        const list = await expand(`ip,note\n${dotted(first)}-${dotted(first + more)},office\n`);
        assert.deepEqual(
          [...list.inputs.keys()],
          Array.from({ length: more + 1 }, (_, n) => dotted(first + n)),
        );
      }),
      SEEDED,
    ));

  it('are rejected with the cause where they are wrong, or were not asked for', async () => {
    const { rejected } = await expand(
      '1.1.1.1\n8.8.8.9/24\n8.8.8.9-8.8.8.1\n8.8.8.0/33\n8.8.8.0/255.0.255.0\n8.8.8.1-300\n',
    );
    const causes = [
      /write 8\.8\.8\.0\/24/,
      /ends before/,
      /no valid prefix/,
      /no valid prefix/,
      /does not end in an address/,
    ];
    assert.equal(rejected.length, causes.length);
    causes.forEach((cause, index) => assert.match(rejected[index].reason, cause));
    assert.match((await readTargetFile(Buffer.from('8.8.8.0/30'), {})).rejected[0].reason, /\?expand=true/);
  });

  it('are refused past the limit, alone or together', async () => {
    await assert.rejects(expand('2001:db8::/32'), {
      code: 'too_many_targets',
      message: /79,228,162,514,264/,
    });
    await assert.rejects(expand('8.0.0.0/13\n9.0.0.0/13\n'), { code: 'too_many_targets', message: /line 2/ });
  });
});

describe('a filter of result rows', () => {
  const good = (result) => ({ success: true, errorCode: null, result });
  const row = {
    target: '8.8.8.8',
    hits: 12,
    firstSeen: '2026-03-03T09:00:01Z',
    lastSeen: null,
    results: {
      GeoIP: good({ country: 'US', asn: 15169, organization: 'Google LLC', city: null, found: true }),
      Lists: good({ lists: ['dns', 'gcp'], matches: [{ list: 'gcp', detail: 'us-east1' }] }),
      RDAP: { success: false, errorCode: 'timeout', result: null },
    },
  };
  const passes = (condition) => rowFilter({ where: [condition] }, LOOKUP_SERVICES)(row);

  it('compares text, numbers, lists and empty fields', () => {
    const met =
      'geoip.COUNTRY=us hits>9 hits<=12 GeoIP.asn=AS15169 GeoIP.organization~goo Lists.lists=gcp Lists.lists!=tor Lists.matches~east GeoIP.city= GeoIP.found=true errorCode=timeout RDAP.name!=x';
    const unmet =
      'GeoIP.country=UA hits>12 Lists.lists!=gcp Lists.lists= GeoIP.city!= GeoIP.city<z errorCode= RDAP.success=true';
    assert.deepEqual(
      met.split(' ').filter((condition) => !passes(condition)),
      [],
    );
    assert.deepEqual(unmet.split(' ').filter(passes), []);
  });

  it('compares times as instants, in whatever zone they are typed', () => {
    const met = [
      '=2026-03-03T10:00:01+01:00',
      '=2026-03-03T10:00:01 01:00',
      '=2026-03-03T09:00:01.000Z',
      '>2026-03-03',
      '<2026-03-03 09:01',
      '~2026-03',
    ];
    assert.deepEqual(
      met.filter((rest) => !passes(`firstSeen${rest}`)),
      [],
    );
    assert.deepEqual(
      ['firstSeen<2026-03-03T09:30+01:00', 'lastSeen<2030-01-01', 'lastSeen!='].filter(passes),
      [],
    );
    assert.throws(() => passes('firstSeen>yesterday'), /"yesterday" is no time/);
  });

  it('refuses what it cannot read, and names the fields that there are', () => {
    assert.throws(() => passes('GeoIP.contry=US'), /no field "GeoIP.contry".*GeoIP.country,/);
    for (const condition of ['country', 'hits=>3', 'GeoIP.country==US', 'hits>=', 'hits< ', 'target~'])
      assert.throws(() => passes(condition), { code: 'invalid_filter' });
  });
});

describe('the tally of a batch', () => {
  it('is the same however its rows are split, stored and merged', () => {
    const facts = fc.record({
      country: fc.constantFrom('DE', 'US', null),
      asn: fc.nat(3),
      lists: fc.subarray(['tor', '__proto__']),
    });
    fc.assert(
      fc.property(fc.array(fc.array(fc.tuple(facts, fc.integer({ min: 1, max: 9 })))), (blocks) => {
        const merged = new Tally();
        for (const rows of blocks) {
          const tally = new Tally();
          for (const row of rows) tally.addFacts(...row);
          merged.merge(JSON.parse(JSON.stringify(tally)));
        }
        const top = merged.top('lists', 9);
        for (const key of ['tor', '__proto__']) {
          const listed = blocks.flat().filter(([{ lists }]) => lists.includes(key));
          const { targets = 0, hits = 0 } = top.find((entry) => entry.key === key) ?? {};
          assert.deepEqual(
            [targets, hits],
            [listed.length, listed.reduce((sum, [, count]) => sum + count, 0)],
          );
        }
        assert.deepEqual(
          top,
          top.toSorted((a, b) => b.hits - a.hits),
        );
      }),
      SEEDED,
    );
  });
});

describe('a table with appended columns', () => {
  const append = async (bytes, options = {}) =>
    [
      ...(await openAppendable(Buffer.from(bytes), options)).write(['new'], (targets) => [targets.join('+')]),
    ].join('');

  it('keeps titles, quotes, spaces, formulas, empty, short and bad rows, the delimiter and the line ends', async () => {
    const lines = [
      'Export of May',
      'when;ip;note',
      '1; 8.8.8.8 ;"a;\r\n""b"" c"',
      '',
      ';;',
      '2;8.8.8;=1+1',
      '3;1.1.1.1',
      '4;8.8.8.8;x',
    ];
    const added = ['', ';new', ';8.8.8.8', '', '', ';', ';;1.1.1.1', ';8.8.8.8'];
    assert.equal(
      await append(lines.join('\r\n')),
      lines.map((line, index) => `${line}${added[index]}\r\n`).join(''),
    );
  });

  it('gives back any cells', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.string({ unit: fc.constantFrom(...'a ,;"\n=é😀') }), { minLength: 1 }),
        async (notes) => {
          const rows = notes.map((note, n) => `8.8.8.${n},"${note.replaceAll('"', '""')}"`);
          const expected = rows.map((text, n) => `${text},8.8.8.${n}\n`).join('');
          assert.equal(
            await append(`ip,note\n${rows.join('\n')}\n`, { column: 'ip' }),
            `ip,note,new\n${expected}`,
          );
        },
      ),
      SEEDED,
    ));

  it('turns an older encoding into marked UTF-8', async () => {
    const saved = Buffer.from('\ufeffip\tOrt\r\n8.8.8.8\tKöln\r\n', 'utf16le');
    assert.equal(await append(saved), '\ufeffip\tOrt\tnew\r\n8.8.8.8\tKöln\t8.8.8.8\r\n');
  });

  it('makes a table of a log', async () => {
    const log = 'Jan 1 sshd: refused "root", from 8.8.8.8 via 1.1.1.1\nJan 1 sshd: started\n';
    assert.equal(
      await append(log),
      'line,new\n"Jan 1 sshd: refused ""root"", from 8.8.8.8 via 1.1.1.1",8.8.8.8+1.1.1.1\nJan 1 sshd: started,\n',
    );
  });
});
