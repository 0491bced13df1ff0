// Runs a suite with mocha: `node test/run.js unit|default|long [files or folders] [mocha's options]`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleCommand } from './support/bundle.js';
import { cleanUp } from './support/command.js';
import { shareInfra } from './support/infra-owner.js';

const FOLDER = fileURLToPath(new URL('.', import.meta.url));
const MOCHA = createRequire(import.meta.url).resolve('mocha/bin/mocha.js');

const isUnit = (file) => file.endsWith('.unit.test.js');
const isLong = (file) => file.endsWith('.long.test.js');

/** `jobs` is how many files run at once. It exceeds two cores where the tests mostly wait. */
const SUITES = {
  unit: { includes: isUnit, jobs: 3 },
  default: { includes: (file) => !isLong(file), jobs: 3 },
  long: { includes: isLong, jobs: 3 },
};

/** These start first, so that the run does not end with one slow file running alone. */
const SLOWEST = [
  'order/northwind',
  'order/saga',
  'batch/batch',
  'lookup/faults',
  'record/faults',
  'cli/start',
  'access/access',
  'docs/examples',
  'console/console',
  'console/shop',
  'console/work',
  'saga/matrix',
  'saga/declared-matrix',
  'saga/real-services',
  'embedded/servers',
];

function rank(file) {
  const index = SLOWEST.findIndex((name) => file.startsWith(join(FOLDER, name)));
  return index >= 0 ? index : SLOWEST.length + Number(isUnit(file));
}

const [name, ...args] = process.argv.slice(2);
const suite = SUITES[name];
const isPath = (arg) => resolve(arg).startsWith(FOLDER);
const paths = args.filter(isPath).map((path) => resolve(path));
const options = args.filter((arg) => !isPath(arg));

const suiteFiles = readdirSync(FOLDER, { recursive: true })
  .map((file) => join(FOLDER, file))
  .filter((file) => file.endsWith('.test.js') && suite.includes(file))
  .sort();

/** A folder stands for the suite's files in it. A file runs whichever suite it belongs to. */
function expand(path) {
  const inside = suiteFiles.filter((file) => file.startsWith(path + sep));
  return inside.length > 0 ? inside : [path];
}

const files = (paths.length > 0 ? paths.flatMap(expand) : suiteFiles).sort((a, b) => rank(a) - rank(b));
const jobs = Math.min(files.length, Number(process.env.TEST_JOBS) || suite.jobs);
const parallel = jobs > 1 ? ['--parallel', `--jobs=${jobs}`] : [];

await shareInfra();
if (files.filter((file) => !isUnit(file)).length > 1) process.env.TEST_BUNDLE = await bundleCommand();

// In a process group of its own, so that whatever the tests started ends with the run, however that ends.
const mocha = spawn(process.execPath, [MOCHA, ...files, ...parallel, ...options], {
  stdio: ['ignore', 'inherit', 'inherit'],
  detached: true,
});

function signalGroup(signal) {
  try {
    process.kill(-mocha.pid, signal);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => signalGroup('SIGTERM'));
const [code] = await once(mocha, 'exit');
signalGroup('SIGTERM');
signalGroup('SIGCONT');
await cleanUp();
process.exitCode = code ?? 1;
