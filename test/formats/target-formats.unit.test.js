import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { readTargetFile } from '../../formats/targets/target-file.js';
import { parseTarget } from '../../domain/lookup/target.js';
import { sheetXml, workbook, workbookOfXml, zip } from '../support/workbook.js';
import { repeatsOf } from '../support/tallies.js';

const [A, B, C, V6] = ['8.8.8.8', '1.1.1.1', '9.9.9.9', '2001:4860:4860::8888'];
const MIB = 1024 * 1024;
const read = (content, options = {}) => readTargetFile(Buffer.from(content), options);
const bytes = (text) => Buffer.from(text, 'latin1');
const nginx = (client, via = '-') =>
  `${client} - - [01/May/2026:10:00:00 +0000] "GET /index.html HTTP/1.1" 200 5 "http://example.org/" "Mozilla/5.0 (X11; Linux; rv:1.9.2.8) (KHTML, like Gecko) Chrome/120.0.0.0" "${via}"`;

/** `[content, format and column, targets, rejected lines, options]` */
const FILES = {
  'user names and no address': ['time,user,src_ip\n1,jane.doe,-\n2,bob.roe,-', 'text', []],
  'one line with a short address': [`${A}, ${B}, 8.8.8`, 'list', [A, B], [1]],
  'words below the first target': ['example.org is bad\ndb.internal too', 'list', ['example.org'], [2]],
  remarks: [`${A} scanner\n${B} c2\n${C}`, 'list', [A, B, C]],
  'remarks after names': [`example.org phishing kit\n${A} (see example.net)`, 'list', ['example.org', A]],
  'an address in a title': [`Seen by ${C}\n${A}\n${B}`, 'list', [C, A, B]],
  'one line with spaces': [`${A} ${B}  ${V6} example.org`, 'list', [A, B, V6, 'example.org']],
  'one line with commas': [`${A},${B}, example.org`, 'list', [A, B, 'example.org']],
  'lines of several addresses': [`${A},${B}\n${C},${V6}`, 'list', [A, B, C, V6]],
  'a path that hides the next target': [
    `example.org/a,${A}\n${B}/32,${C},${V6}`,
    'list',
    ['example.org', A, B, C, V6],
  ],
  'a mistyped address among others': [`${A}, 8.8.8.999, ${B}`, 'list', [A, B], [1]],
  'a cell of two': [`name,ips\na,"${A}, ${B}"\nb,${C}`, 'csv ips', [A, B, C]],
  'a cell of two lines': [`name,ips\na,"${A}\n${B}"`, 'csv ips', [A, B]],
  'a lone cell of two': [`ip\n"${A}, ${B}"\n${C}`, 'list', [A, B, C]],
  'user names': [
    `time,user,src_ip\n10:00,jane.doe,-\n10:01,jo.li,${A}\n10:02,al.roe,-\n10:03,x.de,${B}`,
    'csv src_ip',
    [A, B],
    [2, 4],
  ],
  'names under no real TLD': [`1,jane.doe,-\n2,al.roe,${A}\n3,jo.poe,-`, 'csv 3', [A], [1, 3]],
  'internal names alone': ['id,host\n1,db.internal', 'csv host', ['db.internal']],
  'dotted headings': [`user.name,source.ip\njo,${A}`, 'csv source.ip', [A]],
  'a version column': [`version,ip\n1.2.3.4,${A}`, 'csv ip', [A]],
  'an address in another column': [`ip,note\n,${C}\n${A},a\n${B},b\n${V6},c`, 'csv ip', [A, B, V6], [2]],
  'an address above the header': [`From ${C}\nn,ip\n1,${A}`, 'csv ip', [A], [1], { column: 'ip' }],
  'rows between stray quotes': [`ip,note\n${A},"a\n${B},12"\n${C},c`, 'csv ip', [A, C], [3]],
  'cells that start with #': [`ticket,ip\n#12,${A}\n#old,${B}\n# a note`, 'csv ip', [A], [3]],
  'an empty first column': [`;ip;note\n;${A};a\n;${B};b`, 'csv ip', [A, B]],
  'semicolon comments': [
    `; see http://www.example.org/\n;example.net\n1.4.0.0/17 ; SBL1\n${A}/32 ; SBL2`,
    'csv 1',
    [A],
    [3],
  ],
  'slash comments': [`// see example.org\n//example.net\n${A} // seen\n; ${B}\n${C}`, 'list', [A, C]],
  'a range with spaces': [`${A} - 8.8.8.9\n${B}`, 'list', [B], [1]],
  'a hosts file': [
    '# ads\n127.0.0.1\tlocalhost\n0.0.0.0 ads.example.org b.example.org # two\n:: c.example.org',
    'hosts',
    ['ads.example.org', 'b.example.org', 'c.example.org'],
    [2],
  ],
  'an nginx log': [`${nginx(A)}\n${nginx(V6)}`, 'log client', [A, V6]],
  'an nginx log behind proxies': [nginx(A, `${B}, ${C}, ${V6}`), 'log client', [A]],
  'an sshd log': [
    `May  1 10:00:00 a.example.org sshd[1]: Server started\nMay  1 10:00:01 a sshd[2]: Failed password for jane.doe from ${A} port 22\nMay  1 10:00:02 a sshd[3]: Received disconnect from ${V6}: 11: Bye`,
    'log client',
    [A, V6],
  ],
  'an Apache error log': [`[Fri May 01 10:00:00 2026] [client ${A}:5123] denied`, 'text', [A]],
  'uniq -c': [`     12 ${A}\n      3 ${B}\n      1 example.org`, 'text', [A, B, 'example.org']],
  "Tor's exit list": [
    `ExitNode 0011BD24\nPublished 2026-05-01 10:00:00\nExitAddress ${A} 2026-05-01 10:00:00`,
    'text',
    [A],
  ],
  tcpdump: [`10:00:00.123456 IP ${A}.443 > ${B}.https: Flags [S]`, 'text', [A, B]],
  'addresses inside a column': [`time,message\n10:00,login from ${A}\n10:01,done`, 'text', [A]],
  'what only looks like an address': [
    `v1.2.3.4 version 2.3.4.5 at 10:20:30 std::dec 00:1a:2b:3c:4d:5e 20:00:00:25:b5:00:00:0f 1.3.6.1.4.1 SRC=${A} [IPv6:${V6}] ::ffff:${B}\nlibfoo-1.2.3.4\nnet 10.0.0.0/8`,
    'text',
    [A, V6, B],
    [2, 3],
    { extract: true },
  ],
  'a tie, extracted': [`src,dst\n${A},${B}`, 'text', [A, B], [], { extract: true }],
  'one column, extracted': [
    `by,message\n${C},from ${A} port 1`,
    'csv message',
    [A],
    [],
    { extract: true, column: 'message' },
  ],
  'a JSON array': [`["${A}","${B}","${C}"]`, 'json', [A, B, C]],
  'an array of objects': [
    JSON.stringify([{ by: 'a"],.b', s: { ip: A } }, { s: { ip: [B, C] } }, { x: V6 }], null, 1),
    'json s.ip',
    [A, B, C],
    [16],
  ],
  'an array in an object': [
    JSON.stringify({ meta: { n: 2 }, data: [{ ip: A }, { ip: B }] }),
    'json data.ip',
    [A, B],
  ],
  'addresses as keys': [JSON.stringify({ [A]: 1, [B]: 2 }), 'json', [A, B]],
  NDJSON: [`{"ip":"${A}"}\n{"ip":"${B}"\n{"ip":"${C}"}`, 'ndjson ip', [A, C], [2]],
  'a named field': [
    `{"a":{"b":"${A}"},"c":"${B}"}\n{"a":{"b":"${C}"},"c":"${B}"}`,
    'ndjson a.b',
    [A, C],
    [],
    { column: 'a.b' },
  ],
  'Windows-1251': [
    bytes(`ip;\xe8\xec\xff\n${A};\xcc\xee\xf1\xea\xe2\xe0\n\xec\xe8\xf0.\xf0\xf4;a`),
    'csv ip',
    [A],
    [3],
  ],
  'stray bytes': [bytes(`ip,note\n${A},\xc3\xa9\xff\n${B},a\0\n${C}\xff,\xc3\xa9`), 'csv ip', [A, B], [4]],
  gzip: [Buffer.concat([gzipSync(`n,ip\n1,${A}\n`), gzipSync(`2,${B}`)]), 'csv ip', [A, B]],
  'a workbook': [
    workbook([['Report'], ['n', 'ip'], [1, A], [2, `${B}, ${C}`], [3, 8888]]),
    'xlsx ip',
    [A, B, C],
    [5],
  ],
  'shared strings and gaps': [
    workbookOfXml(
      '<x:worksheet><x:row r="3"><x:c r="C3" t="s"><x:v>0</x:v></x:c></x:row><x:row r="7"><x:c r="A7"><x:v>1</x:v></x:c><x:c r="C7" t="str"><x:f>A1</x:f><x:v>8.8.8</x:v></x:c></x:row></x:worksheet>',
      '<si><r><t>8.8.</t></r><r><t>8.8</t></r><rPh><t>1</t></rPh></si>',
    ),
    'xlsx 3',
    [A],
    [7],
  ],
};

describe('the formats of a target file', () => {
  for (const [name, [content, as, targets, rejected = [], options]] of Object.entries(FILES)) {
    it(`reads ${name}`, async () => {
      const list = await read(content, options);
      const { format, column } = list.readAs;
      assert.deepEqual(
        [`${format} ${column ?? ''}`.trim(), [...list.inputs.keys()], list.rejected.map(({ line }) => line)],
        [as, targets, rejected],
      );
    });
  }

  it('names the encoding, and counts how often a target occurs', async () => {
    const { readAs, tallies } = await read(Buffer.from(`\ufeff${A}\n${B}\n${A}:53 ${A}`, 'utf16le'));
    assert.deepEqual([readAs.encoding, repeatsOf({ tallies })], ['utf-16le', [[A, 3]]]);
    assert.equal((await read(FILES['Windows-1251'][0])).readAs.encoding, 'unknown');
  });

  it('quotes a line and names the cause when it refuses', async () => {
    for (const [content, message, options] of [
      ['; see http://www.example.org/\n1.4.0.0/17 ; SBL1', /Line 2, "1.4.0.0\/17".*network range/],
      ['hello world\nno luck', /Line 1 is "hello world", and no line/],
      [`{"a":"${A}","b":"${B}"}`, /"a", "b"\. Line 1 is/],
      [`n,ip\n1,${A}`, /no column "host"\. Line 1 is "n,ip"/, { column: 'host' }],
      [`[\n"${A}",\n{"a":`, /cut off\. Line 3 starts with/],
      [gzipSync(A).subarray(0, 15), /gzip file is damaged or cut off/],
      [workbook([[A]]).subarray(0, 300), /workbook is damaged or cut off/],
      [zip({ 'a.txt': A }), /ZIP archive.*no \.xlsx/],
      [Buffer.alloc(100, 1), /not text: line 1 starts with/],
    ])
      await assert.rejects(
        read(content, options).then((list) => list.requireTargets()),
        message,
      );
  });

  it('refuses what unpacks to more than the limit, whatever it declares', async () => {
    const limit = /more than 128 MiB/;
    await assert.rejects(read(Buffer.concat(Array(4000).fill(gzipSync(Buffer.alloc(MIB))))), limit);
    await assert.rejects(read(workbookOfXml(sheetXml([[A]]), '', 129 * MIB)), limit);
    await assert.rejects(read(workbookOfXml(' '.repeat(MIB), '', 100)), /damaged.*too many bytes/);
    const repeated = `<a>${'<row><c t="s"><v>0</v></c></row>'.repeat(300)}</a>`;
    await assert.rejects(read(workbookOfXml(repeated, `<si><t>${'a'.repeat(MIB / 2)}</t></si>`)), limit);
  });

  it('never drops a line that holds an address unseen', async () => {
    const SHAPES = [
      ...[
        '@',
        '@ scanner',
        'seen at @ today',
        '  7 @',
        '@,a',
        'a,@',
        'a,b,@',
        'a;@',
        'a\t@',
        '"@"',
        '"a, @",b',
        '@ ; note',
        'jane.doe,@',
      ],
      ...[
        'example.org,@',
        'example.org/a,@',
        'a,"@',
        'ip=@',
        '{"ip":"@"}',
        '{"a":{"b":["@"]}}',
        '[@]',
        'x | @ | y',
        '@ a.example.org',
        nginx('@'),
      ],
    ];
    const NOISE = [
      '',
      'ip',
      'time,user,ip',
      'A title',
      '# note',
      '; note',
      '-,-,-',
      'a,b',
      '{"n":1}',
      'example.net',
      '0.0.0.0 ads.example.org',
    ];
    const file = fc
      .uniqueArray(fc.constantFrom(...SHAPES, ...NOISE), { minLength: 1, maxLength: 5 })
      .chain((shapes) =>
        fc.array(fc.tuple(fc.constantFrom(...shapes), fc.boolean()), { minLength: 1, maxLength: 20 }),
      );
    const options = fc.constantFrom({}, {}, {}, { extract: true }, { column: '2' }, { column: 'ip' });
    let checked = 0;
    const check = async (shapes, given) => {
      const addresses = shapes.map(([, isV6], at) => (isV6 ? `2001:db8::${at + 1}` : `198.51.100.${at}`));
      const lines = shapes.map(([shape], at) => shape.replace('@', addresses[at]));
      const list = await read(lines.join('\n'), given).catch((error) => assert.equal(error.name, 'Refusal'));
      for (const [at, line] of list ? lines.entries() : []) {
        // A log writes a dash for a field without a value, and such a line is counted as skipped.
        const isSkipped = list.readAs.format === 'log' && line.split(' ')[given.column - 1] === '-';
        if (isSkipped || !line.includes(addresses[at])) continue;
        // In a table or a hosts file, the line's target may be the name beside the address.
        const name =
          list.readAs.column !== null || list.readAs.format === 'hosts'
            ? /[\w.]*(example\.org|jane\.doe)/.exec(line)
            : null;
        const isTaken = [addresses[at], name?.[0] ?? ''].some((each) =>
          list.inputs.has(parseTarget(each).target),
        );
        assert.ok(
          isTaken || list.rejected.some((each) => each.line === at + 1),
          `line ${at + 1} of\n${lines.join('\n')}`,
        );
        checked++;
      }
    };
    await fc.assert(fc.asyncProperty(file, options, check), { seed: 15, numRuns: 1500 });
    assert.ok(checked > 3000);
  });
});

describe('a JSON file that is mostly broken', () => {
  it('is refused at its 10,001st invalid entry', async () => {
    const file = (count) => Buffer.from(`${'{"ip":"192.0.2.1"}\n'.repeat(3)}${'{"ip":\n'.repeat(count)}`);
    assert.equal((await readTargetFile(file(10_000), {})).rejectedCount, 10_000);
    await assert.rejects(readTargetFile(file(10_001), {}), { code: 'invalid_json', message: /Line 10004/ });
  });
});
