import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundleCommand } from '../support/bundle.js';
import { ROOT, scratchFolder } from '../support/command.js';
import { startDbIpServer } from '../support/db-ip-server.js';
import { ptrName } from '../support/dns-server.js';
import { freePort } from '../support/ports.js';
import { describeWith } from '../support/programs.js';
import { sendJson } from '../support/rdap-server.js';
import { JSON_SERVER } from '../support/real-services.js';
import { sideBySide } from '../support/side-by-side.js';
import { createStack } from '../support/stack.js';
import { blocksOf, examplesOf, PAGES, shortened } from './pages.js';
import { runInBash } from './shell.js';

/** The blocks that are not run. Every other shell block is. */
const EXEMPT = [
  [/^(\w+=\S+ )*(npm start|npx sagather (start|api))\b/m, 'It starts the service, as this test does itself.'],
  [/^docker compose /m, 'It needs Docker.'],
  [/^tail -f /m, 'It never ends.'],
  [/^sudo apt-get /m, 'It installs a system package.'],
  [/^pg_(dump|restore) /m, 'operations/postgres.long.test.js runs it, with the matching client tools.'],
  [
    /^npm (test|pack|run (bench|chaos|fuzz))\b|^git worktree /m,
    'It rebuilds the checkout that is being tested.',
  ],
  [/^npx sagather lists add (tor|googlebot)\b/m, "It fetches from the publishers' own servers."],
];

/** The error statuses that a page shows on purpose, by the `code` in the answer that it prints. */
const SHOWN_ERRORS = { invalid_field: 400, unauthenticated: 401, quota_exceeded: 429 };

const LOOKUPS = ['workflows', 'geoip', 'rdap', 'reverse-dns'];
const ORDERS = ['workflows', 'records', 'stock', 'payment', 'shipping'];

/**
 * What a page needs beyond a new database. With `queues` it gets an API, and a worker for those. No page gets
 * a worker for `ping`, so no example can ping. `prepare` may give more `settings`, `swaps` and `files`.
 */
const NEEDS = {
  'README.md': { queues: LOOKUPS, prepare: logsAndHistory },
  'docs/access.md': { queues: [], prepare: () => ({ settings: { AUTH: 'on' } }) },
  'docs/api.md': { queues: ['records'] },
  'docs/batches.md': { queues: ['workflows', 'geoip', 'lists'] },
  'docs/blocklists.md': { queues: ['workflows', 'lists'] },
  'docs/gathers.md': { queues: [] },
  'docs/geoip.md': { prepare: geoIpMirror },
  'docs/inspecting.md': { queues: ORDERS },
  'docs/lists.md': { queues: ['workflows', 'lists'], prepare: torExits },
  'docs/logs.md': { queues: ['workflows', 'geoip'] },
  'docs/lookups.md': { queues: [...LOOKUPS, 'dns'] },
  'docs/monitoring.md': { queues: [] },
  'docs/orders.md': { queues: ORDERS },
  'docs/product-files.md': { queues: [] },
  'docs/products.md': { queues: [] },
  'docs/quotas.md': { queues: [] },
  'docs/raw-answers.md': { queues: ['workflows', 'rdap'] },
  'docs/records.md': { queues: ['records'] },
  'docs/refunds.md': { queues: ORDERS },
  'docs/replay.md': { queues: ['workflows', 'geoip'], prepare: downloadedHistory },
  'docs/secrets.md': { queues: [] },
  'docs/saga-types.md': { queues: [] },
  'docs/saga-url-steps.md': { queues: ['workflows', 'sagas'], prepare: stepServices },
  'docs/sagas.md': { queues: ['workflows', 'sagas'], prepare: jsonServer },
  'docs/sources.md': { queues: ['workflows', 'sources'], prepare: abuseIpDb },
  'docs/target-files.md': { queues: [] },
  'docs/topics.md': { queues: [] },
  'docs/troubleshooting.md': { queues: [] },
  'docs/tutorial.md': { queues: [...ORDERS, 'geoip', 'rdap', 'reverse-dns'] },
};

function downloadedHistory() {
  const folder = join(ROOT, 'test/histories');
  const file = readdirSync(folder, { recursive: true }).find((name) => /lookup.*\.json$/.test(name));
  return { files: { 'events.json': readFileSync(join(folder, file)) } };
}

function logsAndHistory() {
  const log = '8.8.8.8 - - [01/Dec/2026:10:00:01 +0000] "GET / HTTP/1.1" 200 512\n';
  return { files: { ...downloadedHistory().files, 'access.log': log, 'access.log.2.gz': gzipSync(log) } };
}

async function geoIpMirror() {
  const mirror = await startDbIpServer();
  mirror.publish(new Date().toISOString().slice(0, 7), 'Example');
  return { settings: { GEOIP_DOWNLOAD_URL: mirror.url }, close: mirror.close };
}

function torExits({ rdap }) {
  rdap.on('/torbulkexitlist', (req, res) => res.end('192.0.2.1\n192.0.2.2\n'));
  return { swaps: { 'https://check.torproject.org': rdap.url } };
}

function abuseIpDb({ rdap }) {
  const data = { abuseConfidenceScore: 0, totalReports: 12, lastReportedAt: null, usageType: null };
  rdap.on('/api/v2/check', (req, res) => sendJson(res, { data }));
  const LOOKUP_SOURCES = join(scratchFolder(), 'sources.json');
  const sources = readFileSync(join(ROOT, 'examples/sources.json'), 'utf8');
  writeFileSync(LOOKUP_SOURCES, sources.replace('https://api.abuseipdb.com', rdap.url));
  return { settings: { LOOKUP_SOURCES, ABUSEIPDB_KEY: 'your-key' } };
}

async function stepServices() {
  const swaps = {};
  for (const [printedPort, command] of [
    [4001, 'node examples/own-saga/stock.js'],
    [4002, 'python3 examples/own-saga/payment.py'],
    [4003, 'node examples/own-saga/shipping.js'],
  ]) {
    const port = await freePort();
    swaps[`127.0.0.1:${printedPort}/`] = `127.0.0.1:${port}/`;
    swaps[command] = `PORT=${port} ${command} >&2`;
  }
  return { settings: { WEBHOOK_ALLOW_CIDRS: '127.0.0.1' }, swaps };
}

async function jsonServer() {
  const port = await freePort();
  const swaps = {
    'npx json-server': `>&2 node '${JSON_SERVER}'`,
    '--port 4000': `--port ${port}`,
    '127.0.0.1:4000/': `127.0.0.1:${port}/`,
  };
  return { settings: { WEBHOOK_ALLOW_CIDRS: '127.0.0.1' }, swaps };
}

async function runPage(page, examples) {
  const { queues, prepare } = NEEDS[page] ?? {};
  // Nothing listens on this proxy, so a request for anything but loopback fails on this machine.
  const proxy = `http://127.0.0.1:${await freePort()}`;
  const stack = await createStack({
    http_proxy: proxy,
    https_proxy: proxy,
    no_proxy: 'localhost,127.0.0.1',
    RATE_LIMIT: 'on',
  });
  const { settings, swaps, files, close } = (await prepare?.(stack)) ?? {};
  try {
    stack.dns.set(ptrName('8.8.8.8'), 'PTR', 'dns.google');
    stack.dns.set('dns.google', 'A', '8.8.8.8');
    stack.dns.set('example.org', 'A', '8.8.4.4');
    await Promise.all([
      queues && stack.run('api', settings),
      queues?.length && stack.run(`worker ${queues.join(' ')}`, settings),
    ]);
    const { PORT, TEMPORAL_ADDRESS, TEMPORAL_NAMESPACE } = stack.env;
    return await runInBash(examples, {
      env: { ...stack.env, ...settings },
      files,
      swaps: {
        'localhost:8080': `localhost:${PORT}`,
        'temporal.internal:7233': TEMPORAL_ADDRESS,
        'TEMPORAL_NAMESPACE=shop': `TEMPORAL_NAMESPACE=${TEMPORAL_NAMESPACE}`,
        'npm run demo': `node '${join(ROOT, 'scripts/demo.js')}'`,
        ...swaps,
      },
    });
  } finally {
    await Promise.all([stack.close(), close?.()]);
  }
}

/** Hides what differs from run to run: ids, times and ports. */
const steady = (text) =>
  text
    .replace(/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g, 'ID')
    .replace(/\d{4}-\d\d-\d\d(T[\d:.]+Z)?/g, 'TIME')
    .replace(/(localhost|127\.0\.0\.1):\d+/g, 'HOST');

/** A JSON answer may leave fields out, and a text answer lines. */
function assertAnswer({ language, code }, { stdout, stderr }, where) {
  const message = `${where} does not give the answer that it shows, but:\n${stdout}${stderr}`;
  if (language === 'json') {
    const shown = JSON.parse(steady(code));
    assert.doesNotThrow(() => JSON.parse(stdout), message);
    return assert.deepEqual(shortened(JSON.parse(steady(stdout)), shown), shown, message);
  }
  const linesOf = (text) => steady(text).split(/ *\r?\n/);
  const printed = linesOf(`${stdout}\n${stderr}`);
  const missing = linesOf(code).filter((shown) => !printed.some((line) => shortened(line, shown) === shown));
  assert.deepEqual(missing, [], message);
}

const isExempt = ({ code }) => EXEMPT.some(([pattern]) => pattern.test(code));

describeWith(
  'curl',
  'jq',
  'python3',
)("the manual's shell examples", function () {
  this.timeout(360_000);
  const itAmongOthers = sideBySide(3);

  // The pages start the command dozens of times, so the bundle pays even when this file runs alone.
  before(async () => (process.env.TEST_BUNDLE ??= await bundleCommand()));

  for (const page of PAGES) {
    const examples = examplesOf(page).filter((example) => !isExempt(example));
    if (examples.length === 0) continue;

    itAmongOthers(`work as printed in ${page}`, async () => {
      const { code, outputs } = await runPage(page, examples);
      outputs.forEach((output, index) => {
        const { line, answer } = examples[index];
        const where = `${page}:${line}`;
        const printed = `${output.stdout}${output.stderr}`;
        if (index === outputs.length - 1) assert.equal(code, 0, `${where} failed:\n${printed}`);
        const shownError = answer?.language === 'json' && SHOWN_ERRORS[JSON.parse(answer.code).code];
        assert.deepEqual(
          output.statuses.filter((status) => status >= 400),
          shownError ? [shownError] : [],
          `${where} got the statuses ${output.statuses.join(', ')}:\n${printed}`,
        );
        if (answer) assertAnswer(answer, output, where);
      });
      assert.equal(outputs.length, examples.length);
    });
  }

  it('are all in blocks that this test sees', () => {
    const others = PAGES.flatMap((page) =>
      blocksOf(page)
        .filter(
          ({ language, code }) =>
            /^(|bash|console|shell|zsh)$/.test(language) ||
            (language !== 'sh' && /^(\$ |curl |npx |npm |sagather )/m.test(code)),
        )
        .map(({ line }) => `${page}:${line}`),
    );
    assert.deepEqual(others, []);
  });

  it('leave no exemption unused', () => {
    const examples = PAGES.flatMap(examplesOf);
    assert.deepEqual(
      EXEMPT.filter(([pattern]) => !examples.some(({ code }) => pattern.test(code))),
      [],
    );
  });
});
