import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parsePattern } from '../../formats/targets/indicators/stix-pattern.js';
import { readTargetFile } from '../../formats/targets/target-file.js';
import { workbook } from '../support/workbook.js';
import { timesOf } from '../support/tallies.js';

const [A, B, V6] = ['203.0.113.7', '203.0.113.8', '2001:db8::1'];
const [ONE, TWO] = ['one.example.com', 'two.example.net'];
const HASH = 'ab'.repeat(32);
const read = (content, options = {}) => readTargetFile(Buffer.from(content), options);
const seconds = (time) => Date.parse(time) / 1000;
const outcome = ({ readAs, inputs, rejected }) => [
  readAs.format,
  [...inputs.keys()],
  readAs.skippedLines,
  rejected.map(({ line }) => line),
];

const indicator = (pattern, more) => ({ type: 'indicator', id: 'indicator--1', pattern, ...more });
const bundle = (...objects) => JSON.stringify({ type: 'bundle', id: 'bundle--1', objects });
const attribute = (type, value, more) => ({ type, value, ...more });
const event = (Attribute, more) => ({ Event: { uuid: '1', info: 'Sample', Attribute, ...more } });
const misp = (...attributes) => JSON.stringify(event(attributes));
const NAMED = indicator(`[domain-name:value = '${ONE}']`);

/** `[content, format, targets, skipped, rejected lines, options]` */
function readsAll(cases) {
  for (const [name, [content, format, targets, skipped = 0, rejected = [], options]] of Object.entries(
    cases,
  )) {
    it(`reads ${name}`, async () => {
      assert.deepEqual(outcome(await read(content, options)), [format, targets, skipped, rejected]);
    });
  }
}

describe('STIX', () => {
  const PATTERNS = {
    alternatives: [`[ipv4-addr:value = '${A}/32' OR url:value='http://${TWO}/a b?c=${B}']`, [A, TWO]],
    'a set': [`[ipv6-addr:value IN ('${V6}', '2001:db8::2')]`, [V6, '2001:db8::2']],
    negations: [
      `[ipv4-addr:value != '${A}' AND domain-name:value NOT IN ('${ONE}') AND url:value NOT = 'http://${TWO}']`,
      [],
    ],
    'a double negation': [`[ipv4-addr:value NOT != '${A}']`, [A]],
    'the ends of traffic': [
      `[network-traffic:dst_ref.type = 'ipv4-addr' AND network-traffic:dst_ref.value = '${A}' AND network-traffic:dst_port = 443 AND network-traffic:src_ref.value = '00:00:5e:00:53:01']`,
      [A],
    ],
    'what a name resolves to': [
      `[domain-name:value = '${ONE}' AND domain-name:resolves_to_refs[*].value = '${A}']`,
      [ONE, A],
    ],
    'a Host header': [
      `[network-traffic:extensions.'http-request-ext'.request_header.Host = '${ONE}']`,
      [ONE],
    ],
    'a string that imitates a comparison': [
      String.raw`[file:name = 'a\' OR ipv4-addr:value = \'${A}\\']`,
      [],
    ],
    'files and mail': [
      `[file:hashes.'SHA-256' = '${HASH}' OR file:name = 'a.zip' OR email-addr:value = 'a@${ONE}']`,
      [],
    ],
    qualifiers: [
      `[ipv4-addr:value = '${A}'] FOLLOWEDBY [url:value LIKE 'http://${TWO}/%'] START t'2026-01-01T00:00:00Z' STOP t'2026-02-01T00:00:00Z'`,
      [A, TWO],
    ],
    'a regular expression': [`[domain-name:value MATCHES '${ONE}']`, [], [1]],
    'a wildcard in the host': [`[domain-name:value LIKE '%.${ONE}']`, [], [1]],
    'a NOT before the path': [`[NOT ipv4-addr:value = '${A}']`, [], [1]],
    'a string that is not closed': [`[ipv4-addr:value = '${A}]`, [], [1]],
    'a network': ["[ipv4-addr:value ISSUBSET '192.0.2.0/24']", [], [1]],
    'an unknown object with an address': [`[x-sensor:peer = '${A}']`, [], [1]],
  };
  for (const [name, [pattern, targets, rejected = []]] of Object.entries(PATTERNS)) {
    const skipped = targets.length + rejected.length > 0 ? 0 : 1;
    readsAll({
      [`a pattern with ${name}`]: [bundle(indicator(pattern)), 'stix', targets, skipped, rejected],
    });
  }

  const observed = {
    type: 'observed-data',
    objects: { 0: attribute('ipv4-addr', A), 1: { type: 'file', name: 'a.zip' } },
    id: 'observed-data--1',
    first_observed: '2026-03-01T00:00:00Z',
    last_observed: '2026-03-03T00:00:00.000Z',
  };
  const report = { type: 'report', id: 'report--1', external_references: [{ url: 'https://example.org/' }] };
  readsAll({
    'no reference link': [bundle(report, NAMED), 'stix', [ONE], 1],
    'a TAXII envelope': [JSON.stringify({ more: false, objects: [NAMED] }), 'stix', [ONE]],
    'an array': [JSON.stringify([NAMED, attribute('ipv4-addr', A)]), 'stix', [ONE, A]],
    'NDJSON with a bad line': [
      `${JSON.stringify(NAMED)}\n{"type":\n${JSON.stringify(observed)}`,
      'stix',
      [ONE, A],
      0,
      [2],
    ],
    'no revoked indicator': [bundle({ ...NAMED, revoked: true }), 'stix', [], 1],
    'no rule of another language, but rejects one with an address': [
      bundle(
        indicator('rule a {}', { pattern_type: 'yara' }),
        indicator(`alert ip ${A} any`, { pattern_type: 'snort' }),
      ),
      'stix',
      [],
      1,
      [1],
    ],
    'a network, if asked to': [
      bundle(indicator("[ipv4-addr:value = '192.0.2.0/31']")),
      'stix',
      ['192.0.2.0', '192.0.2.1'],
      0,
      [],
      { expand: true },
    ],
    'the column that the user names instead': [
      bundle(report),
      'json',
      ['example.org'],
      0,
      [],
      { column: 'objects.external_references.url' },
    ],
  });

  it('gives the times of observations and of indicators', async () => {
    const seen = timesOf(await read(bundle(observed, { ...NAMED, valid_from: '2026-03-02T00:00:00Z' })));
    assert.deepEqual(Object.fromEntries(seen), {
      [A]: [seconds('2026-03-01'), seconds('2026-03-03')],
      [ONE]: [seconds('2026-03-02'), seconds('2026-03-02')],
    });
  });

  it('refuses a bundle that is cut off', async () => {
    await assert.rejects(read(bundle(NAMED, NAMED).slice(0, -9)), {
      code: 'malformed_json',
      message: /cut off/,
    });
  });

  it('gives back any string of a pattern as one value', () => {
    const text = fc.string({ unit: fc.constantFrom("'", '\\', ' OR ', 'url:value = ', ']', 'a', '\n') });
    const property = fc.property(text, (value) => {
      const { values } = parsePattern(`[url:value = '${value.replace(/['\\]/g, '\\$&')}']`);
      assert.deepEqual(values, [{ type: 'url', value }]);
    });
    fc.assert(property, { seed: 26, numRuns: 500 });
  });
});

describe('MISP', () => {
  const named = attribute('domain', ONE);
  readsAll({
    'composite types': [
      misp(
        attribute('domain|ip', `${ONE}|${A}`),
        attribute('ip-dst|port', `${V6}|443`),
        attribute('filename|md5', `a.zip|${HASH}`),
      ),
      'misp',
      [ONE, A, V6],
      1,
    ],
    'no reference link': [
      misp(
        attribute('link', 'https://example.org/'),
        attribute('url', 'https://example.org/', { category: 'External analysis' }),
        named,
      ),
      'misp',
      [ONE],
      2,
    ],
    'a search for events': [
      JSON.stringify({ response: [event([named]), event([attribute('ip-src', A)])] }),
      'misp',
      [ONE, A],
    ],
    'a search for attributes': [
      JSON.stringify({ response: { Attribute: [{ ...named, Event: { info: 'a' } }] } }),
      'misp',
      [ONE],
    ],
    'nothing that is deleted or only proposed': [
      JSON.stringify(
        event([{ ...named, deleted: true }], {
          ShadowAttribute: [named],
          Object: [
            { Attribute: [named], deleted: true },
            { Attribute: [attribute('ip-dst', A)], deleted: false },
          ],
        }),
      ),
      'misp',
      [A],
      2,
    ],
    'an event of several megabytes': [
      JSON.stringify({
        response: [event([attribute('attachment', 'a.zip', { data: 'A'.repeat(2 ** 21) }), named])],
      }),
      'misp',
      [ONE],
      1,
    ],
    'a bad address and an unknown type as rejects, by line': [
      `{"Event": {"Attribute": [\r\n${[attribute('ip-dst', '203.0.113.999'), attribute('peer', A), attribute('peer', 'no')].map((each) => JSON.stringify(each)).join(',\r\n')}]}}`,
      'misp',
      [],
      1,
      [2, 3],
    ],
  });

  it("gives an attribute its object's times", async () => {
    const object = { Attribute: [named], first_seen: '2026-03-01T00:00:00.000000+00:00', last_seen: null };
    const seen = timesOf(await read(JSON.stringify(event([], { Object: [object] }))));
    assert.deepEqual(seen.get(ONE), [seconds('2026-03-01'), seconds('2026-03-01')]);
  });

  it('finds the same attributes whatever the comments and the indentation', async () => {
    const entries = fc.array(fc.tuple(fc.nat(255), fc.json(), fc.boolean()), { minLength: 1 });
    const property = fc.asyncProperty(entries, fc.nat(3), async (list, indent) => {
      const attributes = list.map(([n, comment, deleted]) => ({
        comment,
        ...attribute('ip-dst', `192.0.2.${n}`),
        deleted,
      }));
      const { inputs } = await read(JSON.stringify(event(attributes), null, indent));
      const kept = attributes.filter(({ deleted }) => !deleted).map(({ value }) => value);
      assert.deepEqual([...inputs.keys()], [...new Set(kept)]);
    });
    await fc.assert(property, { seed: 26, numRuns: 100 });
  });
});

describe('a table of indicators', () => {
  const ROWS = [
    ['Indicator_type', 'Data', 'Note'],
    ['domain', ONE, ''],
    ['file_name', 'invoice.zip', ''],
    ['sha256', HASH, `from ${B}`],
    ['ip_port', `${A}:443`, ''],
    ['url_path', 'gate.php', ''],
    ['url_path', `hxxp://two.example[.]net/a`, ''],
  ];
  const csv = (rows, mark = ',') => rows.map((row) => row.join(mark)).join('\r\n');
  const FOUND = [[ONE, A, TWO], 3];
  readsAll({
    CSV: [csv(ROWS), 'csv', ...FOUND],
    'semicolons below a title': [`\ufeffOur indicators;;\r\n${csv(ROWS, ';')}`, 'csv', FOUND[0], 4],
    'rows without a header': [csv(ROWS.slice(1)), 'csv', ...FOUND],
    'a workbook': [workbook(ROWS), 'xlsx', ...FOUND],
    JSON: [
      JSON.stringify({
        name: 'a',
        indicators: ROWS.slice(1).map(([type, value]) => ({ indicator: value, type })),
      }),
      'json',
      ...FOUND,
    ],
    Markdown: [
      `| Type | Indicator |\n|---|---|\n| Domain | \`${ONE}\` |\n| File name | a.zip |`,
      'csv',
      [ONE],
      2,
    ],
    'the column of values by type, when it is named': [csv(ROWS), 'csv', ...FOUND, [], { column: 'data' }],
    'another column that is named': [
      `type,value,peer\ndomain,${ONE},${B}\nmd5,${HASH},${A}`,
      'csv',
      [B, A],
      0,
      [],
      { column: 'peer' },
    ],
    "MISP's CSV": [
      `uuid,category,type,value,to_ids\n1,Network activity,domain|ip,"${ONE}|${A}",1\n2,External analysis,link,https://example.org/,0`,
      'csv',
      [ONE, A],
      1,
    ],
    'a Windows share': [
      `type,value\nurl_path,\\\\${ONE}@80\\share\\a.msi\nurl_path,/a/b.php`,
      'csv',
      [ONE],
      1,
    ],
    'what is mistyped or untyped as rejects': [
      csv([...ROWS, ['domain', 'loader.exe'], ['peer', B], ['', B], ['ip', '203.0.113']]),
      'csv',
      ...FOUND,
      [8, 9, 10, 11],
    ],
    'values without types': [
      `indicator,note\n${HASH},a\nloader.exe,b\n${ONE},c\ninvoice.zip,d`,
      'csv',
      [ONE],
      2,
      [5],
    ],
    'a log whose events have types as any other table': [`type,client\nurl,${A}\nfile,${B}`, 'csv', [A, B]],
  });

  it('gives the times of its rows', async () => {
    const list = await read(`type,value,First seen,Last seen\nip,${A},2026-03-01,2026-03-03`);
    const [seen, readAs] = [timesOf(list), list.readAs];
    assert.deepEqual(
      [seen.get(A), readAs.timeColumn],
      [[seconds('2026-03-01'), seconds('2026-03-03')], 'First seen'],
    );
  });
});

describe('a report', () => {
  const PROSE = `Our report\nSee https://www.example.org/report for more.\nThe implant, loader.zip, calls **one.example[.]com** and hxxps[:]//${TWO}/a?b=${B}.\n- 203.0.113[.]7 port 80`;
  readsAll({
    'defanged names and addresses': [PROSE, 'report', [ONE, TWO, A], 2],
    'each way to defang': [
      'It calls a(.)example(.)com, b [dot] example [dot] com, c.example\\[.\\]com and 2001[:]db8[:][:]1.',
      'report',
      ['a.example.com', 'b.example.com', 'c.example.com', V6],
    ],
    'no mail address, file or version': [
      `From a@example[.]org came loader[.]exe, C:\\a\\b[.]zip and Agent/1.2.3.4\nIt calls ${A}.`,
      'report',
      [A],
      1,
    ],
    'a mistyped address as a reject': [
      'It calls 203.0.113[.]999 and one.example[.]com.',
      'report',
      [ONE],
      0,
      [1],
    ],
    'a table in Markdown': [
      `Hosts\n| IP | Domain |\n|--|--|\n| \`203.0.113[.]7\` | \`one.example[.]com\` |`,
      'report',
      [A, ONE],
      3,
    ],
    'a list of mixed kinds': [
      `${HASH}\nloader.exe\n${ONE}\nhttp://${TWO}/a\n${A}|443\ninvoice.zip\n203.0.113.999`,
      'report',
      [ONE, TWO, A],
      2,
      [6, 7],
    ],
    'a file name far down a list': [`${`${ONE}\n`.repeat(2000)}loader.exe`, 'report', [ONE], 1],
    'labels and headings': [
      `SHA256: ${HASH}\nDomain: ${ONE}\nFile name: a.zip\n- Win32/Agent.DK\nReferences\nhttps://example.org/`,
      'report',
      [ONE],
      5,
    ],
    'a defanged list as a list': ['Hosts\none.example[.]com\n203.0.113[.]7', 'list', [ONE, A]],
    'only addresses with extract=true': [PROSE, 'text', [B, A], 2, [], { extract: true }],
    'plain names too with extract=all': [
      PROSE,
      'text',
      ['www.example.org', B, 'loader.zip', ONE, TWO, A],
      1,
      [],
      { extract: 'all' },
    ],
    'one column with extract=all': [
      `a,b\n${TWO},saw ${ONE} and index.html`,
      'csv',
      [ONE],
      0,
      [],
      { extract: 'all', column: 'b' },
    ],
  });

  it('warns of the names that it leaves out', async () => {
    assert.match(
      (await read(PROSE)).readAs.warnings.join(),
      /1, the first being "www.example.org" on line 2.*extract=all/,
    );
  });

  it("does not take a visitor's defanged name from an unknown log", async () => {
    const { inputs } = await read(
      `10:00:01 visit by ${A} as one.example[.]com\n10:00:02 visit by ${B} as curl`,
    );
    assert.deepEqual([...inputs.keys()], [A, B]);
  });

  it('finds a defanged name amid any words and punctuation, and nothing else', async () => {
    const words = fc.array(
      fc.constantFrom('calls', 'loader.exe', 'a.zip', HASH, 'https://example.org/a', 'v1.2', '|'),
      { maxLength: 6 },
    );
    const around = fc.constantFrom('()', '""', '``', '<>', '[]', '**', '__', ' .', ' ,', '“”', '：。');
    const property = fc.asyncProperty(words, around, words, async (before, [open, close], after) => {
      const text = ['It', ...before, `${open}one[.]example[.]com${close}`, ...after].join(' ');
      assert.deepEqual([...(await read(text)).inputs.keys()], [ONE]);
    });
    await fc.assert(property, { seed: 26, numRuns: 300 });
  });
});
