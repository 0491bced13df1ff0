// Outside programs. A test installs the version that it needs, or is skipped with the reason in its title.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'sagather');

/** `command.js` takes the machine's proxy out of the environment, and keeps it under npm's names for installers. */
const installerEnv = () => ({
  HTTPS_PROXY: process.env.npm_config_https_proxy,
  NO_PROXY: process.env.npm_config_noproxy,
  ...process.env,
});

export const findProgram = (name) =>
  [...process.env.PATH.split(delimiter), '/usr/sbin'].map((folder) => join(folder, name)).find(existsSync);

/** `describe`, or where there is a reason a skipped one that gives it. */
export const describeUnless = (reason) => (title, body) =>
  reason ? describe.skip(`${title} (skipped: ${reason})`, body) : describe(title, body);

function whyMissing(programs) {
  const missing = programs.find((name) => !findProgram(name));
  return missing && `${missing} is not installed`;
}

/** A `describe` for tests that need these programs in any version. */
export const describeWith = (...programs) => describeUnless(whyMissing(programs));

/** Skips the running test, or from a `before` hook its whole suite, and adds the reason to the titles. */
export function skipBecause(context, reason) {
  const tests = context.test.type === 'hook' ? context.test.parent.tests : [context.test];
  for (const test of tests) test.title += ` (skipped: ${reason})`;
  context.skip();
}

export function skipWithout(context, ...programs) {
  const reason = whyMissing(programs);
  if (reason) skipBecause(context, reason);
}

/** The cache's folder of this name. If it is not there, `install` first fills a draft of it. */
async function cached(name, install) {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    await install(draft);
    // Another test file may have been quicker.
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Runs `install` in a test or a hook, which is skipped on a machine that lacks `installer`, or where it fails. */
async function installOrSkip(context, installer, what, install) {
  skipWithout(context, installer);
  context.timeout(600_000);
  try {
    return await install();
  } catch (error) {
    // CI reaches the registries, so there a skip would hide a fault.
    if (process.env.CI) throw error;
    const cause = (error.stderr || error.message).trim().split('\n').at(-1);
    return skipBecause(context, `${installer} could not install ${what}: ${cause}`);
  }
}

/**
 * Installs Python packages into a cached folder of their own, and gives the arguments and variables with which
 * `python3` sees only them, whatever else the machine has.
 */
export async function pythonWith(requirements) {
  const { stdout: version } = await run('python3', ['-VV']);
  const key = createHash('sha256').update([version, ...requirements].join('\n'));
  const folder = await cached(`python-${key.digest('hex').slice(0, 16)}`, (draft) => {
    const flags = ['--quiet', '--disable-pip-version-check', '--no-compile', '--target', draft];
    return run('python3', ['-m', 'pip', 'install', ...flags, ...requirements]);
  });
  return { args: ['-S'], env: { PYTHONPATH: folder } };
}

export const pythonOrSkip = (context, requirements) =>
  installOrSkip(context, 'python3', requirements[0], () => pythonWith(requirements));

/** Builds the command of a Go module into the cache, and gives its path. */
export const goProgramOrSkip = (context, module, version) =>
  installOrSkip(context, 'go', module, async () => {
    const name = basename(module);
    const folder = await cached(`${name}-${version}`, (GOBIN) =>
      run('nice', ['go', 'install', `${module}@${version}`], { env: { ...installerEnv(), GOBIN } }),
    );
    return join(folder, name);
  });

/**
 * Installs a package of conda-forge into the cache, and gives the path of the program of its name. Its
 * dependencies are left out, so this suits a program that needs no library of theirs.
 */
export const condaProgramOrSkip = (context, name, version) =>
  installOrSkip(context, 'micromamba', name, async () => {
    const folder = await cached(`${name}-${version}`, (draft) => {
      const flags = ['--yes', '--quiet', '--no-deps', '--override-channels', '--channel', 'conda-forge'];
      const args = ['create', ...flags, '--prefix', join(draft, 'env'), `${name}==${version}`];
      return run('micromamba', args, { env: installerEnv() });
    });
    return join(folder, 'env', 'bin', name);
  });
