// Installs the last commit outside the checkout, from a tarball and from a git URL, and uses each as a user would.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { cleanUp, finished, launch, ROOT, scratchFolder } from '../test/support/command.js';
import { startDnsServer } from '../test/support/dns-server.js';
import { freePort } from '../test/support/ports.js';
import { startRdapServer } from '../test/support/rdap-server.js';
import { localSources } from '../test/support/stack.js';

const STEP_TIMEOUT_MS = 300_000;
const TSC = join(ROOT, 'node_modules/.bin/tsc');
const TSC_FLAGS = ['--strict', '--module', 'nodenext', '--types', 'node', 'program.ts'];
const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];

const PROGRAM = `
import { Sagather, type Order } from 'sagather';

const sagather = new Sagather({ url: process.argv[2] });
const job = await sagather.lookups.run({ target: '8.8.8.8', services: ['GeoIP'] });
const user = await sagather.users.create({ username: 'buyer', email: 'buyer@shop.example' });
await sagather.products.put('tea', { name: 'Tea', price: 5, availableStock: 3 });
const order: Order = await sagather.orders.place(
  {
    userId: user.id,
    items: [{ productId: 'tea', quantity: 2 }],
    paymentMethod: 'COD',
    shippingAddress: { name: 'Goods inward', line1: '1 Main Street', city: 'Delft', country: 'NL' },
  },
  { wait: 30 },
);
console.log(JSON.stringify([job.status, job.results[0]?.success, order.status]));

// @ts-expect-error This line compiles only if the types have decayed to any.
export const wrong: number = order.status;
`;

// Under `npm run`, these would tell the npm we start that it works in the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name)),
);

async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, timeout: STEP_TIMEOUT_MS })).stdout.trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

async function pack() {
  const clone = scratchFolder();
  await run(clone, 'git', 'clone', '--quiet', ROOT, '.');
  await run(clone, 'npm', 'ci', '--omit=dev', ...QUIET);
  await run(clone, 'npm', 'install', '--include=dev', ...QUIET);
  assert.ok(!existsSync(join(clone, 'dist')), 'Installing in a checkout must not build.');
  return join(clone, (await run(clone, 'npm', 'pack', '--silent')).split('\n').at(-1));
}

async function check(title, spec, sources) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  writeFileSync(join(cwd, 'program.ts'), PROGRAM);
  await run(cwd, 'npm', 'install', spec, '@types/node@20', ...QUIET);
  await run(cwd, TSC, ...TSC_FLAGS, '--noCheck');

  const command = join(cwd, 'node_modules/.bin/sagather');
  writeFileSync(join(cwd, 'office.txt'), '8.8.4.0/24\n');
  for (const [args, expected] of [
    ['lists add office --file office.txt', /^office/],
    ['lookup 8.8.8.8 8.8.4.4 --except office --format nginx', /^deny 8\.8\.8\.8(\/32)?;\n$/m],
  ]) {
    const { code, stdout, stderr } = await finished(
      launch(command, [...args.split(' '), '--local'], sources, { cwd }),
    );
    assert.equal(code, 0, stderr);
    assert.match(stdout, expected);
    assert.doesNotMatch(stdout, /8\.8\.4\.4/);
    assert.ok(!existsSync(join(cwd, '.sagather/postgres/postmaster.pid')), '--local left Postgres running.');
  }
  console.log(`From ${title}: --local works with nothing running.`);

  const ports = {
    PORT: await freePort(),
    TEMPORAL_PORT: await freePort(),
    TEMPORAL_UI_PORT: await freePort(),
  };
  const server = launch(command, ['start'], { ...sources, ...ports }, { cwd });
  await server.printed(/is ready/, STEP_TIMEOUT_MS);
  const printed = await run(cwd, process.execPath, 'program.js', `http://127.0.0.1:${ports.PORT}`);
  assert.deepEqual(JSON.parse(printed), ['Completed', true, 'Confirmed']);
  assert.equal(await server.stop(), 0);
  console.log(`From ${title}: a lookup and an order work.`);

  // Without skipLibCheck, so that a declaration file which needs a development package is caught.
  await run(cwd, TSC, ...TSC_FLAGS, '--noEmit');
  console.log(`From ${title}: the types hold.`);
}

const [rdap, dns] = await Promise.all([startRdapServer(), startDnsServer()]);
try {
  const sources = localSources({ rdap, dns });
  // Both run to their end, so that nothing is removed under an npm that still works.
  const outcomes = await Promise.allSettled([
    pack().then((tarball) => check('a tarball', tarball, sources)),
    check('a git URL', `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`, sources),
  ]);
  for (const { reason } of outcomes.filter(({ status }) => status === 'rejected')) {
    console.error(reason.message);
    process.exitCode = 1;
  }
} finally {
  await Promise.all([cleanUp(), rdap.close(), dns.close()]);
}
