import assert from 'node:assert/strict';
import fc from 'fast-check';
import { csvLine } from '../../formats/file/csv.js';
import { openSource } from '../../formats/targets/source.js';
import { readTable } from '../../formats/targets/table.js';
import { zip } from '../support/workbook.js';
import { repeatsOf, timesOf } from '../support/tallies.js';

const [A, B, C] = ['203.0.113.7', '203.0.113.8', '198.51.100.9'];
const SEEDED = { seed: 26, numRuns: 60 };
const NOW = new Date('2026-06-01T00:00:00Z');
const [TEN, ELEVEN] = ['2026-03-03T10:00:01Z', '2026-03-03T11:00:00Z'];
const csv = (...rows) => rows.map(csvLine).join('');
const ndjson = (...rows) => rows.map((row) => JSON.stringify(row)).join('\n');
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const address = (n) => `2001:db8::${(n + 1).toString(16)}`;
const iso = (seconds) => new Date(1000 * seconds).toISOString().replace('.000', '');
const targetsOf = (list) => [...list.inputs.keys()];

async function read(content, options = {}) {
  const source = await openSource(Buffer.from(content), undefined, [options.column].flat()[0]);
  return (await readTable(source, { now: NOW, ...options })).finish();
}

/** A cell is text, or a number and its style: 1 is a built-in date, 2 a custom one, 3 an amount and 4 a duration. */
function datedWorkbook(rows, properties = '') {
  const cell = (value) =>
    Array.isArray(value)
      ? `<c s="${value[1]}"><v>${value[0]}</v></c>`
      : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const formats = ['[$-409]dd/mm/yyyy\\ hh:mm', '[Red]0.00&quot; days&quot;', '[h]:mm'];
  return zip({
    'xl/workbook.xml': `<workbook>${properties}<sheet r:id="a"/></workbook>`,
    'xl/_rels/workbook.xml.rels':
      '<a><r Id="a" Type="/worksheet" Target="a.xml"/><r Id="b" Type="/styles" Target="b.xml"/></a>',
    'xl/a.xml': `<a>${rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('')}</a>`,
    'xl/b.xml': `<a><numFmts>${formats.map((code, n) => `<numFmt numFmtId="${164 + n}" formatCode="${code}"/>`).join('')}</numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${[0, 22, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></a>`,
  });
}
const SERIAL = 46084 + 36001 / 86400;

/** `[content, time column, first time of A, last time of A, options]` */
const TIMED = {
  'one column': [`ip,Zeit\n${A},${ELEVEN}\n${A},${TEN}`, 'Zeit', TEN, ELEVEN],
  'a table with no header': [`${TEN},${A}\n${ELEVEN},${B}`, '1', TEN],
  'dotted headings': [`ip,event.at,GeoIP.country\n${A},${TEN},DE`, 'event.at', TEN],
  'a table whose first row is a hash': [`value,time\n${'ab'.repeat(16)},never\n${A},${TEN}`, 'time', TEN],
  'a nested field': [ndjson({ ip: A, event: { at: TEN } }), 'event.at', TEN],
  'epochs under a heading of time': [ndjson({ id: 1500000000, ts: 1772532001000, ip: A }), 'ts', TEN],
  'the given zone': [`time,ip\n2026-03-03 11:00:01,${A}`, 'time', TEN, TEN, { timezone: 'Europe/Berlin' }],
  'UTC, where the heading says so': [
    `Date (UTC),ip\n2026-03-03 10:00:01,${A}`,
    'Date (UTC)',
    TEN,
    TEN,
    { timezone: '+05:00' },
  ],
  'a date and a time of day': [`Time,ip,Date\n10:00:01 AM,${A},03.03.2026`, 'Date, Time', TEN],
  'a first and a last time': [
    `ip,first_seen,last_seen,time\n${A},${TEN},${ELEVEN},${TEN}`,
    'first_seen, last_seen',
    TEN,
    ELEVEN,
  ],
  'half a pair': [`ip,firstSeen,lastSeen\n${A},,${TEN}`, 'firstSeen, lastSeen', TEN],
  "a batch's own export": [
    `input,target,Own.checkedAt,hits,firstSeen,lastSeen\n${A}:22,${A},${TEN},2,${TEN},${ELEVEN}`,
    'firstSeen, lastSeen',
    TEN,
    ELEVEN,
  ],
  'the plain time among others': [`ingested,@timestamp,ip\n${ELEVEN},${TEN},${A}`, '@timestamp', TEN],
  'the time beside an expiry': [`ip,added,expires\n${A},${TEN},${ELEVEN}`, 'added', TEN],
  'an order of day and month that shows late': [
    csv(['time', 'ip'], ['04/03/2026 10:00', A], ...many(5000, () => ['05/03/2026 10:00', B]), [
      '13/03/2026 10:00',
      B,
    ]),
    'time',
    '2026-03-04T10:00:00Z',
  ],
  "a workbook's date cells": [
    datedWorkbook([
      ['when', 'ip', 'age'],
      [[SERIAL, 1], A, [SERIAL, 3]],
      [[46084 + 11 / 24, 2], A, [SERIAL, 4]],
    ]),
    'when',
    TEN,
    ELEVEN,
  ],
  'a workbook that counts from 1904': [
    datedWorkbook(
      [
        ['when', 'ip'],
        [[SERIAL - 1462, 1], A],
      ],
      '<workbookPr date1904="1"/>',
    ),
    'when',
    TEN,
  ],
  "a workbook's day and time of day": [
    datedWorkbook([
      ['day', 'hour', 'ip'],
      [[46084, 1], [SERIAL % 1, 2], A],
    ]),
    'day, hour',
    TEN,
  ],
};

const UNTIMED = {
  'an expiry': `ip,valid_until\n${A},${TEN}`,
  'a registration': `ip,created,expires\n${A},${TEN},${ELEVEN}`,
  "a domain's creation": `Domain,Creation\n${A},${TEN}`,
  'a first and a last of different things': `ip,firstAlert,lastPatch\n${A},${TEN},${ELEVEN}`,
  'dates in the future': `ip,Ablauf\n${A},2027-01-01`,
  'an id with the digits of an epoch': `ticket,event_time_id,ip\n1772532001,1772532001,${A}`,
  'a duration with the digits of an epoch': `response_time,ip\n1572532001,${A}`,
  'a time of day alone': `time,ip\n10:00:01,${A}`,
  'a number with no date style': datedWorkbook([
    ['time', 'ip'],
    [[SERIAL, 0], A],
  ]),
  'the date of the whole file': JSON.stringify({ time: TEN, data: [{ ip: A }] }),
  "the date of an export's lookup": `input,target,Own.checkedAt,Own.success\n${A},${A},${TEN},true`,
};

describe('the times of a table', () => {
  for (const [name, [content, column, first, last = first, options]] of Object.entries(TIMED))
    it(`come from ${name}`, async () => {
      const list = await read(content, options);
      const [readAs, seen] = [list.readAs, timesOf(list)];
      assert.deepEqual([readAs.timeColumn, seen.get(A)?.map(iso)], [column, [first, last]]);
    });

  for (const [name, content] of Object.entries(UNTIMED))
    it(`do not come from ${name}`, async () => {
      const list = await read(content);
      assert.deepEqual([targetsOf(list), list.readAs.timeColumn, timesOf(list).size], [[A], null, 0]);
    });

  it('are left out with a warning where two columns could give them', async () => {
    const list = await read(`sent,received,ip\n${TEN},${ELEVEN},${A}`);
    const [readAs, seen] = [list.readAs, timesOf(list)];
    assert.equal(seen.size, 0);
    assert.match(readAs.warnings[0], /"sent", "received"/);
  });

  it('are left out with a warning where day and month cannot be told apart', async () => {
    const list = await read(`time,ip\n03/04/2026 10:00,${A}`);
    const [readAs, seen] = [list.readAs, timesOf(list)];
    assert.equal(seen.size, 0);
    assert.match(readAs.warnings[0], /day or the month/);
  });

  it("span each target's rows, and an unreadable one loses no hit", () => {
    const time = fc.integer({ min: 1e9, max: 17e8 });
    const row = fc.tuple(fc.constantFrom(A, B, C), fc.option(fc.tuple(time, time)));
    const check = async (rows, isJson) => {
      const names = ['ip', 'first_seen', 'last_seen'];
      const cells = rows.map(([ip, pair]) => [ip, ...(pair?.map(iso) ?? ['never', ''])]);
      const objects = cells.map((values) => Object.fromEntries(names.map((key, n) => [key, values[n]])));
      const list = await read(isJson ? JSON.stringify(objects) : csv(names, ...cells));
      for (const target of new Set(rows.map(([ip]) => ip))) {
        const own = rows.filter(([ip]) => ip === target);
        const times = own.flatMap(([, pair]) => pair ?? []);
        assert.equal(list.tallies.get(target)?.hits ?? 1, own.length);
        assert.deepEqual(timesOf(list).get(target), times[0] && [Math.min(...times), Math.max(...times)]);
      }
    };
    return fc.assert(fc.asyncProperty(fc.array(row, { minLength: 1 }), fc.boolean(), check), SEEDED);
  });
});

describe('named columns', () => {
  const audit = csv(
    ['host', 'Audit.Data'],
    ['mail.example.org', JSON.stringify({ Client: { IP: [A, B] } })],
    ['mail.example.org', '{"Client":{"IP":"198.51'],
    ['mail.example.org', '{"n":1}'],
  );

  it('each give their targets, and only a row with none is empty', async () => {
    const list = await read(`src,dst,n\n${A},${B},1\n-,${C},2\n${A},,3\n,,4`, { column: ['src', 'dst'] });
    assert.deepEqual(
      [list.readAs.column, targetsOf(list), repeatsOf(list), list.rejected.map(({ line }) => line)],
      ['src, dst', [A, B, C], [[A, 2]], [5]],
    );
  });

  it('count once when two names mean one column', async () => {
    assert.equal((await read(`n,ip\n1,${A}`, { column: ['IP', '2'] })).duplicates, 0);
  });

  it('reach into JSON in a cell, and say which cells are broken', async () => {
    for (const column of ['Audit.Data.Client.IP', 'audit.data.client.ip', '2.Client.IP']) {
      const list = await read(audit, { column });
      assert.deepEqual(targetsOf(list), [A, B]);
      assert.match(list.rejected.map(({ reason }) => reason).join(), /not valid JSON.*is empty/);
    }
  });

  it('reach into JSON in a string of JSON', async () => {
    const list = await read(ndjson({ data: JSON.stringify({ ip: A }) }), { column: 'data.ip' });
    assert.deepEqual(targetsOf(list), [A]);
  });

  it('are refused if the file lacks one', async () => {
    for (const name of ['Audit.Data.Server', 'host.ip', 'peer'])
      await assert.rejects(read(audit, { column: ['host', name] }), {
        code: 'unknown_column',
        message: RegExp(name),
      });
  });

  it('choose exactly the column that a refusal offers, whatever the headings', () => {
    const heading = fc.constantFrom('ip', 'IP', 'peer', '', 'a b', 'x'.repeat(300));
    const check = async (headings) => {
      const file = csv(['n', ...headings], ...many(3, (n) => [n, ...headings.map((_, at) => address(at))]));
      const { details } = await read(file).catch((refusal) => refusal.extra);
      assert.equal(details.columns.length, headings.length);
      for (const [at, column] of details.columns.entries()) {
        const list = await read(file, { column });
        assert.deepEqual(
          [targetsOf(list), list.readAs.otherColumns],
          [[address(at)], details.columns.toSpliced(at, 1)],
        );
      }
    };
    return fc.assert(fc.asyncProperty(fc.array(heading, { minLength: 2, maxLength: 4 }), check), SEEDED);
  });
});

describe('a guessed column', () => {
  const HOST = 'mail.example.org';
  const table = (count, cell) => csv(['host', 'data'], ...many(count, (n) => [HOST, cell(n)]));
  /** `[content, the candidates]` */
  const BYSTANDERS = {
    'JSON in cells': [table(9, (n) => JSON.stringify({ by: { ip: address(n) } })), ['data.by.ip', 'host']],
    'addresses within text': [table(2, (n) => `login from ${address(n)} failed`), ['data', 'host']],
    'a column that fills after the sample': [
      table(3000, (n) => (n < 2990 ? '' : address(n))),
      ['data', 'host'],
    ],
    'names that come after the sample': [
      table(3000, (n) => (n < 2990 ? '' : `n${n}.example.net`)),
      ['data', 'host'],
    ],
    'a field that first shows late': [
      ndjson(...many(9000, (n) => ({ host: HOST, peer: n < 8990 ? null : address(n) }))),
      ['peer', 'host'],
    ],
  };

  for (const [name, [content, columns]] of Object.entries(BYSTANDERS))
    it(`is refused beside ${name}`, () =>
      assert.rejects(read(content), { code: 'bystander_column', extra: { details: { columns } } }));

  it('is read once the user names it', async () => {
    const list = await read(BYSTANDERS['JSON in cells'][0], { column: 'host' });
    assert.deepEqual([targetsOf(list), list.readAs.otherColumns], [[HOST], ['data.by.ip']]);
  });

  it('is refused from four times as many other targets on, and otherwise names their column', () => {
    const check = async (own, others) => {
      const note = (n) => (n < others ? `seen with ${address(1000 + n)} today` : '');
      const reading = read(csv(['ip', 'note'], ...many(60, (n) => [address(n % own), note(n)])));
      if (others >= 4 * own) await assert.rejects(reading, { code: 'bystander_column' });
      else assert.deepEqual((await reading).readAs.otherColumns, others > 0 ? ['note'] : []);
    };
    return fc.assert(fc.asyncProperty(fc.integer({ min: 2, max: 15 }), fc.nat(60), check), SEEDED);
  });

  it('is not outnumbered by users, files, versions or its own targets', async () => {
    const row = (n) => [
      A,
      `u${n}.li`,
      `f${n}.zip`,
      `1.2.3.${n}`,
      `Chrome/120.0.0.${n}`,
      `/p${n}.html`,
      `from ${A}`,
    ];
    const list = await read(
      csv(['ip', 'user', 'file', 'version', 'agent', 'path', 'note'], ...many(20, row)),
    );
    assert.deepEqual(list.readAs.otherColumns, ['note']);
  });

  it('counts its ranges, expanded or not', async () => {
    const file = csv(
      ['net', 'note'],
      ...many(9, (n) => [`192.0.2.${2 * n}/31`, `seen with ${address(n)} today`]),
    );
    assert.equal((await read(file, { expand: true })).inputs.size, 18);
    assert.equal((await read(file)).rejectedCount, 9);
  });
});
