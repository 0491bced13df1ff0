import { randomUUID } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { workbookOfXml } from '../support/workbook.js';

const MIB = 1024 * 1024;
const CSV = { 'content-type': 'text/csv' };
const LOOKUP = { target: '127.0.0.1', services: ['GeoIP'] };
const MESSAGE = { routingKey: 'a', body: 1 };
const [GATHER, PUBLISH, SUBSCRIPTION] = ['/api/gathers/g', '/api/topics/t/messages', '/api/subscriptions/s'];
const [BATCH, IMPORT] = ['/api/lookup/batches', '/api/products/import'];

const text = (length) => 'a'.repeat(length);
const list = (length, item) => Array.from({ length }, (_, at) => item(at));
const zeros = (length) => Array(length).fill(0);
const keys = (length, value) => Object.fromEntries(list(length, (at) => [`k${at.toString(36)}`, value]));
const address = (at) => `127.${at >> 16}.${(at >> 8) & 255}.${at & 255}`;
const padded = (body, bytes) => JSON.stringify(body).padEnd(bytes);
const get = (path, headers) => ['GET', path, undefined, headers];
const post = (...request) => ['POST', ...request];
const put = (...request) => ['PUT', ...request];
const targetFile = (file) => post(`${BATCH}?services=GeoIP`, file, CSV);
const targets = (json) => post(BATCH, `{"services":["GeoIP"],"targets":${json}}`);
const steps = (length) => list(length, (at) => ({ name: `s${at}`, url: `https://step.test/${at}` }));
const sagaBody = (body) =>
  put('/api/saga-types/many', {
    steps: [{ name: 's', do: { url: 'https://step.test', body }, undo: 'none' }],
  });
const rangeList = (file) => put('/api/lookup/lists/l', file, CSV);

/** What the cases need to exist. */
export const SETUP = [
  put('/api/gathers/ended', {}),
  ['DELETE', '/api/gathers/ended'],
  put(GATHER, {}),
  put('/api/saga-types/t', { steps: steps(1) }),
  put(SUBSCRIPTION, { topic: 't', patterns: ['#'] }),
];

/** `[name, the most that is accepted, far more, the request of a size]`. One more than the most is tried too. */
export const LIMITS = [
  ['body bytes', MIB, 100 * MIB, (n) => post('/api/lookup', padded(LOOKUP, n))],
  [
    'depth',
    32,
    400_000,
    (n) => put(`/api/gathers/${randomUUID()}`, `{"context":${'['.repeat(n - 1)}${']'.repeat(n - 1)}}`),
  ],
  ['idempotency key', 255, 100_000, (n) => post('/api/lookup', LOOKUP, { 'idempotency-key': text(n) })],
  ['saga steps', 50, 15_000, (n) => put('/api/saga-types/many', { steps: steps(n) })],
  [
    'parallel saga steps',
    50,
    15_000,
    (n) => put('/api/saga-types/many', { steps: [{ parallel: steps(n) }] }),
  ],
  ['saga expression length', 2000, 1e6, (n) => sagaBody(`\${${'input'.padEnd(n)}}`)],
  ['saga template nodes', 2000, 140_000, (n) => sagaBody(list(n, () => '${1}'))],
  ['saga input bytes', 256 * 1024, 100 * MIB, (n) => post('/api/sagas', { type: 't', input: text(n - 2) })],
  [
    'expanded addresses',
    1e6,
    2 ** 24 - 1,
    (n) => post(`${BATCH}?services=GeoIP&expand=true`, `${address(0)}-${address(n - 1)}`, CSV),
  ],
  ['ranges of a list', 2e6, 4e6, (n) => rangeList(list(n, address).join('\n'))],
  ['wait', 60, 1e9, (n) => get(`/api/gathers/ended?wait=${n}`)],
  ['page size', 1000, 1e15, (n) => get(`/api/products?limit=${n}`)],
  [
    'target length',
    2048,
    1e6,
    (n) => post('/api/lookup', { ...LOOKUP, target: 'http://127.0.0.1/'.padEnd(n, 'a') }),
  ],
  ['gather id', 200, 10_000, (n) => put(`/api/gathers/${text(n)}`, {})],
  ['part id', 200, 8e6, (n) => post(`${GATHER}/parts`, { parts: [text(n)] })],
  ['parts added', 10_000, 1e6, (n) => post(`${GATHER}/parts`, { parts: list(n, (at) => at) })],
  ['parts settled', 10_000, 500_000, (n) => post(`${GATHER}/gather`, { parts: list(n, (id) => ({ id })) })],
  ['fields', 200_000, 700_000, (n) => post(`${GATHER}/gather`, { parts: [{ id: 'a', result: keys(n, 0) }] })],
  ['gather call bytes', 8 * MIB, 100 * MIB, (n) => post(`${GATHER}/parts`, padded({ parts: ['a'] }, n))],
  [
    'patterns',
    100,
    200_000,
    (n) => put('/api/subscriptions/p', { topic: 'p', patterns: list(n, () => 'a') }),
  ],
  ['pattern bytes', 255, 1e6, (n) => put('/api/subscriptions/q', { topic: 'p', patterns: [text(n)] })],
  ['routing key bytes', 255, 8e6, (n) => post(PUBLISH, { ...MESSAGE, routingKey: text(n) })],
  [
    'message bytes',
    MIB,
    8e6,
    (n) => post(PUBLISH, { ...MESSAGE, body: text(n - JSON.stringify({ ...MESSAGE, body: '' }).length) }),
  ],
  ['messages', 1000, 250_000, (n) => post(PUBLISH, { messages: list(n, () => MESSAGE) })],
  ['publish call bytes', 8 * MIB, 100 * MIB, (n) => post(PUBLISH, padded(MESSAGE, n))],
  ['product id', 200, 10_000, (n) => put(`/api/products/${text(n)}`, { name: 'Tea', price: '1.00' })],
  ['username', 100, 1e6, (n) => post('/api/users', { username: text(n), email: `u${n}@example.org` })],
  ['todo title', 500, 1e6, (n) => post('/api/todoitems', { userId: 1, title: text(n) })],
  [
    'todo description',
    100_000,
    1e6,
    (n) => post('/api/todoitems', { userId: 1, title: 'a', description: text(n) }),
  ],
  [
    'batch JSON bytes',
    64 * MIB,
    200 * MIB,
    (n) => post(BATCH, padded({ targets: ['127.0.0.1'], services: [0] }, n)),
  ],
  [
    'batch file bytes',
    64 * MIB,
    200 * MIB,
    (n) => targetFile(Buffer.alloc(n, `127.0.0.1${' '.repeat(90)}\n`)),
  ],
  [
    'unpacked file bytes',
    128 * MIB,
    1024 * MIB,
    (n) => targetFile(gzipSync(Buffer.alloc(n, `127.0.0.1${' '.repeat(990)}\n`))),
  ],
  ['million targets in a file', 1e6, 4e6, (n) => targetFile(list(n, address).join('\n'))],
  ['million targets in JSON', 1e6, 3e6, (n) => targets(JSON.stringify(list(n, address)))],
];

/** `[name, the request]`, each to be refused. Most fit the body limit, and cost far more than their bytes. */
export const EXCESSES = [
  ['import over 64 MiB', () => post(IMPORT, Buffer.alloc(64 * MIB + 1, 'id,name\n'), CSV)],
  ['invalid services', () => post('/api/lookup', { ...LOOKUP, services: list(250_000, () => 'x') })],
  ['invalid order items', () => post('/api/orders', { items: list(340_000, () => ({})) })],
  [
    'invalid saga steps',
    () => put('/api/saga-types/many', { steps: list(50, () => ({ parallel: list(6000, () => ({})) })) }),
  ],
  ['all of IPv6, expanded', () => post(`${BATCH}?expand=true`, '::/0', CSV)],
  ['invalid receipts', () => post(`${SUBSCRIPTION}/ack`, { receipts: zeros(500_000) })],
  ['invalid parts', () => post(`${GATHER}/parts`, { parts: list(2_700_000, () => '') })],
  ['invalid outcomes', () => post(`${GATHER}/gather`, { parts: zeros(4e6) })],
  ['invalid messages', () => post(PUBLISH, { messages: list(2_700_000, () => ({})) })],
  ['invalid headers', () => post(PUBLISH, { ...MESSAGE, headers: keys(199_000, []) })],
  ['invalid batch services', () => post(BATCH, { targets: [], services: list(1_900_000, () => 'x') })],
  ['invalid targets', () => targets(JSON.stringify(list(1e6, () => ({}))))],
  ['unknown fields', () => post(BATCH, keys(1_900_000, 0))],
  ['64 MiB of empty lists', () => targets(`[${'[],'.repeat(22e6)}[]]`)],
  ['64 MiB of nesting', () => targets('['.repeat(33e6) + ']'.repeat(33e6))],
  ['8 MiB of nesting', () => targets('['.repeat(4e6) + ']'.repeat(4e6))],
  ['a workbook of 200 MiB', () => targetFile(workbookOfXml(Buffer.alloc(200 * MIB, ' ')))],
  ['64 MiB in one target', () => targets(`["${text(63 * MIB)}"]`)],
  ...Object.entries({
    'one line': 'a',
    commas: ',',
    quotes: '"',
    'line ends': '\n',
    'short lines': '!\n',
  }).flatMap(([name, fill]) => [
    [`target file, 64 MiB of ${name}`, () => targetFile(Buffer.alloc(64 * MIB, fill))],
    [`range list, 64 MiB of ${name}`, () => rangeList(Buffer.alloc(64 * MIB, fill))],
    [`product file, 64 MiB of ${name}`, () => post(IMPORT, Buffer.alloc(64 * MIB, fill), CSV)],
  ]),
];
