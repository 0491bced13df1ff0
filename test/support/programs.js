// Outside programs. A test installs the version that it needs, or is skipped with the reason in its title.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'sagather');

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

/**
 * Installs Python packages into a cached folder of their own, and gives the arguments and variables with which
 * `python3` sees only them, whatever else the machine has.
 */
export async function pythonWith(requirements) {
  const { stdout: version } = await run('python3', ['-VV']);
  const key = createHash('sha256').update([version, ...requirements].join('\n'));
  const folder = join(CACHE, `python-${key.digest('hex').slice(0, 16)}`);
  if (!existsSync(folder)) {
    mkdirSync(CACHE, { recursive: true });
    const draft = mkdtempSync(`${folder}-`);
    try {
      const flags = ['--quiet', '--disable-pip-version-check', '--no-compile', '--target', draft];
      await run('python3', ['-m', 'pip', 'install', ...flags, ...requirements]);
      // Another test file may have been quicker.
      if (!existsSync(folder)) renameSync(draft, folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return { args: ['-S'], env: { PYTHONPATH: folder } };
}

/** As `pythonWith`, in a test or a hook, which is skipped on a machine that cannot install the packages. */
export async function pythonOrSkip(context, requirements) {
  skipWithout(context, 'python3');
  context.timeout(600_000);
  try {
    return await pythonWith(requirements);
  } catch (error) {
    // CI has pip and a registry, so there a skip would hide a fault.
    if (process.env.CI) throw error;
    const cause = (error.stderr || error.message).trim().split('\n').at(-1);
    return skipBecause(context, `pip could not install ${requirements[0]}: ${cause}`);
  }
}
