import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseTarget } from '../../dist/domain/lookup/target.js';
import { parsePattern } from '../../dist/formats/targets/indicators/stix-pattern.js';
import { readTargetFile } from '../../dist/formats/targets/target-file.js';
import { mutatedFile, mutatedJson, mutatedText } from './mutations.js';

const HASH = 'ab'.repeat(32);
const PATTERNS = [
  "[ipv4-addr:value IN ('192.0.2.1', '192.0.2.0/30') OR url:value NOT LIKE 'http://example.org/%']",
  "[file:hashes.'SHA-256' = 'a\\'b'] AND [network-traffic:dst_ref.value != '2001:db8::1'] WITHIN 5 SECONDS",
];
const DOCUMENTS = [
  {
    type: 'bundle',
    id: 'bundle--1',
    objects: [
      ...PATTERNS.map((pattern) => ({ type: 'indicator', pattern, valid_from: '2026-03-03T10:00:00Z' })),
      { type: 'observed-data', objects: { 0: { type: 'domain-name', value: 'example.org' } } },
    ],
  },
  {
    Event: {
      Attribute: [{ type: 'domain|ip', value: 'example.org|192.0.2.1', last_seen: '2026-03-03' }],
      Object: [{ Attribute: [{ type: 'url', value: 'hxxp://example[.]net/a' }], deleted: false }],
    },
  },
  { indicators: [{ type: 'IPv4', indicator: '192.0.2.1' }] },
];
const TEXTS = [
  `type,value,first_seen\ndomain,example.org,2026-03-03\nsha256,${HASH},\nurl_path,\\\\192.0.2.1@80\\a,\n`,
  `indicator;note\n${HASH};a\nloader.exe;b\nexample.org;c\n`,
  'A report\nSee https://example.org/a.\nIt calls `a.example[.]com`, hxxps[:]//192.0.2[.]1:8443/a and 2001:db8::1.\n',
  `${HASH}\nloader.exe\nDomain: example.org\n| IP | 192.0.2.1 |\n`,
];

async function read(bytes, options) {
  const { inputs } = await readTargetFile(bytes, options);
  for (const target of inputs.keys()) assert.equal(parseTarget(target).target, target);
}

/** Each parser's inputs, and what to do with one. */
export const INDICATOR_PARSERS = {
  'STIX pattern': [mutatedText(PATTERNS), parsePattern],
  'indicator JSON': [mutatedJson(DOCUMENTS), (value) => read(Buffer.from(JSON.stringify(value) ?? ''), {})],
  'indicator file': [
    fc.tuple(
      mutatedFile([...TEXTS, ...DOCUMENTS.map((each) => JSON.stringify(each, null, 1))]),
      fc.constantFrom({}, {}, {}, { extract: 'all' }, { column: 'value' }, { extract: 'all', column: '2' }),
    ),
    ([bytes, options]) => read(bytes, options),
  ],
};
