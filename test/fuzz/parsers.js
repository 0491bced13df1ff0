import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Refusal } from '../../dist/domain/errors.js';
import { openProductFile } from '../../dist/formats/products/file.js';
import { applyDraft } from '../../dist/domain/product/import.js';
import { readTargetFile } from '../../dist/formats/targets/target-file.js';
import { openAppendable } from '../../dist/formats/targets/append.js';
import { rowFilter } from '../../dist/domain/batch/filter.js';
import { readList } from '../../dist/formats/ranges/read.js';
import { LOOKUP_SERVICES } from '../../dist/domain/lookup/services.js';
import { answerOf } from '../../dist/domain/saga/response.js';
import { parseSources } from '../../dist/domain/source-file.js';
import { parseReport } from '../../dist/providers/lookup/ping/fping-report.js';
import { parseTarget } from '../../dist/domain/lookup/target.js';
import { parseStatistics } from '../../dist/providers/lookup/ping/icmp.js';
import {
  isAnswer,
  readDomain,
  readNetwork,
  registrarLinkOf,
} from '../../dist/providers/lookup/rdap/parse.js';
import { domainAnswer, networkAnswer } from '../support/rdap-server.js';
import { sheetXml, workbook, workbookOfXml } from '../support/workbook.js';
import { INDICATOR_PARSERS } from './indicators.js';
import { LOG_PARSERS } from './logs.js';
import { damagedBytes, mutatedFile, mutatedJson, mutatedText } from './mutations.js';
import { TEMPLATE_PARSERS } from './templates.js';

/** Processor time, so that a busy machine does not make a case slow. */
const SLOW_MS = 1000;

const TARGETS = [
  '192.0.2.1',
  '[2001:db8::1]:443',
  '::ffff:192.0.2.1',
  'hxxps://u@bücher[.]example/a?b',
  'a.example.org.',
  '[IPv6:2001:db8::1]',
  '192.0.2.1.https',
  '192.0.2.1/32',
];
const LISTS = [
  TARGETS.join('\n'),
  'name,ip\r\n"a, b",192.0.2.1\r\nc,example.org\r\n',
  'sep=;\nip;n\n# note\n192.0.2.1;1',
  '; note\n192.0.2.0/24 ; SBL1\n192.0.2.1 scanner\n"192.0.2.2, 192.0.2.3"\n',
  '127.0.0.1 localhost\n0.0.0.0 a.example.org b.example.org # ads\n',
  '192.0.2.1 - - [01/May/2026:10:00:00 +0000] "GET / HTTP/1.1" 200 "Chrome/120.0.0.0"\nsshd[1]: from 2001:db8::1 port 22\n',
  '["192.0.2.1", "example.org", null]',
  '{"n": 1, "data": [{"ip": "192.0.2.1", "a": {"b": ["x\\"y"]}}]}',
  '{"ip":"192.0.2.1"}\n{"ip":"192.0.2.2","n":[1]}\n',
];
const RANGE_LISTS = [
  '# note\n192.0.2.0/24 ; SBL1\n192.0.2.1-192.0.2.9\n2001:db8::/120\n192.0.2.10-20\n192.0.2.0/255.255.255.252\n',
  '{"prefixes": [{"ip_prefix": "192.0.2.0/24", "region": "eu", "service": "S3"}], "ipv6_prefixes": []}',
  '{"values": [{"name": "A", "properties": {"addressPrefixes": ["192.0.2.0/24"]}}]}',
  '{"cidr":"192.0.2.0/24","sblid":"SBL1"}\n{"type":"metadata","records":1}\n',
];
const SOURCES = readFileSync(new URL('../../examples/sources.json', import.meta.url), 'utf8');
const ROW = {
  target: '192.0.2.1',
  hits: 2,
  results: { GeoIP: { result: { asn: 1, city: null } }, Lists: { result: { lists: ['a'] } } },
};
const SHEET = [
  ['name', 'ip'],
  ['a & b', '192.0.2.1'],
  [7, 'example.org'],
];
const SAMPLES = new URL('../product/samples/', import.meta.url);
const CATALOGUES = [
  ...readdirSync(SAMPLES).map((name) => readFileSync(new URL(name, SAMPLES), 'utf8').slice(0, 3000)),
  'id;name;price;stock\n1;Tea;1.234,50 €;3\n2;"Pot";2,5;0\n',
  'Product Code,Item Name,Price (EUR),Sale Price,On Sale,Sale ends,Available,Qty\nA,Tea,4,0,No,01/12/2026,yes,(2)\nB,Pot,9,5,Yes,1-Dec-26,no,3\n',
  'Handle,Title,Option1 Value,Variant Price,Status,Variant Inventory Tracker,Variant Inventory Qty\na,A,S,1,draft,,0\na,,M,2,,shopify,4\n',
];
const PINGS = [
  '4 packets transmitted, 4 received, 0% packet loss, time 603ms\nrtt min/avg/max/mdev = 0.02/0.03/0.04/0.01 ms\n',
  '4 packets transmitted, 3 packets received, 25% packet loss\nround-trip min/avg/max = 1.1/2.2/3.3 ms\n',
];
const ANSWERS = [networkAnswer('192.0.2.1'), networkAnswer('2001:db8::1'), domainAnswer('example.org')];

const sometimes = (...values) => fc.constantFrom(undefined, undefined, undefined, ...values);
const charset = sometimes('utf-8', 'windows-1251', 'utf-16', 'none');

const STOCKED = {
  name: 'Tea',
  price: 900,
  currency: 'EUR',
  availableStock: 3,
  reservedStock: 2,
  active: true,
};

/** A row that is not skipped must give a product that the database takes. */
function checkChange({ reason, listing, delta }, existing) {
  if (reason) return;
  const { id, name, price, discountedPrice, active } = listing;
  assert.ok(id && name && typeof active === 'boolean', 'a field is missing');
  const amounts = [price, price - (discountedPrice ?? 0), (existing?.availableStock ?? 0) + delta];
  assert.ok(
    amounts.every((amount) => Number.isSafeInteger(amount) && amount >= 0),
    'an amount is out of range',
  );
}

const listOptions = fc.record({
  charset,
  column: sometimes('ip', '2', '0', 'data.ip'),
  extract: sometimes(true),
});

const PARSERS = {
  target: [
    mutatedText(TARGETS),
    (text) => {
      const parsed = parseTarget(text);
      if (parsed.ok) assert.equal(parseTarget(parsed.target).target, parsed.target);
    },
  ],
  'target file': [
    fc.tuple(mutatedFile(LISTS), listOptions),
    ([bytes, options]) => readTargetFile(bytes, options),
  ],
  ...LOG_PARSERS,
  ...INDICATOR_PARSERS,
  ...TEMPLATE_PARSERS,
  'packed target file': [
    fc.tuple(
      fc.oneof(
        mutatedFile(LISTS).map((bytes) => gzipSync(bytes)),
        mutatedText([sheetXml(SHEET)]).map((xml) => workbookOfXml(xml)),
        damagedBytes([workbook(SHEET), gzipSync(LISTS[1])]),
      ),
      listOptions,
    ),
    ([bytes, options]) => readTargetFile(bytes, options),
  ],
  'file with ranges': [
    // Shorter prefixes are in the run of limits, since expanding a million addresses is rightly slow.
    mutatedFile(RANGE_LISTS.slice(0, 1)).filter(
      (bytes) =>
        !/\/(1[2-5]|10\d|11[01])\b|[-–]\s*\d+\.\d+\.(?!2\.)|\/255\.2[45]\d\.0/.test(
          Buffer.from(bytes).toString(),
        ),
    ),
    (bytes) => readTargetFile(bytes, { expand: true }),
  ],
  'file to append to': [
    mutatedFile(LISTS),
    async (bytes) => [...(await openAppendable(bytes, {})).write(['new'], (targets) => [targets])],
  ],
  'range list': [
    fc.tuple(mutatedFile(RANGE_LISTS), charset),
    ([bytes, charset]) => readList([{ bytes, charset }]),
  ],
  filter: [
    mutatedText([
      'GeoIP.asn=AS1',
      'hits>=2',
      'Lists.lists!=a',
      'errorCode=',
      'GeoIP.city~x',
      'target=10.0.0.0/8,::1',
      'lastSeen>-7d',
      'RDAP.expiresAt=2026-03',
    ]),
    (condition) => rowFilter({ where: [condition] }, LOOKUP_SERVICES)(ROW),
  ],
  'sources file': [mutatedFile([SOURCES]), parseSources],
  'step answer': [
    fc.tuple(
      fc.constantFrom(200, 202, 409, 500),
      mutatedText(['{"message":"No"}', '{"error":{"code":1}}', '[1]', 'null', 'No']),
    ),
    ([status, text]) => assert.doesNotMatch(answerOf({ status, text }).error ?? '', /\p{C}/u),
  ],
  fping: [
    mutatedText(['192.0.2.1 : 0.031 - 0.04 0.02\n']),
    (text) =>
      assert.doesNotMatch(inspect(parseReport(text, new Set(['192.0.2.1'])), { depth: 5 }), /NaN|Infinity/),
  ],
  'product file': [
    fc.tuple(
      mutatedFile(CATALOGUES),
      fc.record({
        charset,
        decimal: sometimes('point', 'comma'),
        stock: fc.constantFrom('keep', 'replace', 'onHand'),
        columns: fc.oneof(
          { weight: 5, arbitrary: fc.constant(undefined) },
          { weight: 1, arbitrary: mutatedText(['id:ID,name:SKU', 'stock:,active:', 'price:Name']) },
        ),
      }),
    ),
    async ([bytes, options]) => {
      const terms = { ...options, currency: 'EUR', now: new Date(0) };
      const file = await openProductFile(bytes, terms);
      assert.ok(file.columns.used.id ?? file.columns.used.handle, 'no column gives the id');
      for await (const rows of file)
        for (const draft of rows.filter(({ reason }) => !reason))
          for (const existing of [undefined, STOCKED])
            checkChange(applyDraft(draft, existing, terms), existing);
    },
  ],
  rdap: [
    mutatedJson(ANSWERS),
    (json) => [
      isAnswer(json, 'domain'),
      readNetwork(json),
      readDomain(json, 'example.org'),
      registrarLinkOf(json),
    ],
  ],
  ping: [
    mutatedText(PINGS),
    (text) => {
      const { roundtripMs, ...counts } = parseStatistics(text) ?? {};
      assert.ok(
        Object.values({ ...counts, ...roundtripMs }).every(Number.isFinite),
        'a figure is not a number',
      );
    },
  ],
};

/** Gives each parser an equal share of the time, and returns the findings. */
export async function run({ seed, seconds, only }) {
  const chosen = Object.entries(PARSERS).filter(([name]) => only.test(name));
  const findings = chosen.length > 0 ? [] : [`No parser matches ${only}.`];
  for (const [name, [inputs, parse]] of chosen) {
    let [refused, slowest] = [0, 0];
    const property = fc.asyncProperty(inputs, async (input) => {
      const start = process.cpuUsage();
      try {
        await parse(input);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refused++;
      }
      const ms = Math.round(process.cpuUsage(start).user / 1000);
      slowest = Math.max(slowest, ms);
      assert.ok(ms < SLOW_MS, `took ${ms} ms`);
    });
    const interruptAfterTimeLimit = (seconds * 1000) / chosen.length;
    const result = await fc.check(property, {
      seed,
      numRuns: Infinity,
      interruptAfterTimeLimit,
      endOnFailure: true,
    });
    console.log(`${name}: ${result.numRuns} cases, ${refused} refusals, slowest ${slowest} ms`);
    if (result.counterexample) {
      const shown = inspect(result.counterexample[0], {
        depth: 8,
        maxStringLength: 300,
        breakLength: Infinity,
      });
      findings.push(`${name}, seed ${seed}, case ${result.numRuns}: ${result.errorInstance.stack}\n${shown}`);
    }
  }
  return findings;
}
