// Makes a fresh or changed checkout ready to run. Stdout belongs to the command that follows.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isBuilt, readJson } from './build-stamp.js';

const OLDEST_NODE = '20.19';

function checkNode() {
  if (process.versions.node.localeCompare(OLDEST_NODE, 'en', { numeric: true }) >= 0) return;
  throw new Error(`Sagather needs Node ${OLDEST_NODE} or later, and this is ${process.versions.node}.`);
}

function installedPackages() {
  try {
    return readJson('node_modules/.package-lock.json').packages;
  } catch {
    return undefined;
  }
}

function isInstalled() {
  const installed = installedPackages();
  if (!installed) return false;
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) => {
    if (path === '') return true;
    const found = installed[path];
    // The lock file lists the optional packages of every platform.
    if (!found) return wanted.optional === true;
    const sameContent = !found.integrity || !wanted.integrity || found.integrity === wanted.integrity;
    return found.version === wanted.version && sameContent && existsSync(path);
  });
}

function run(doing, command, args) {
  console.error(`${doing}...`);
  const { status, signal, error } = spawnSync(command, args, { stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  throw new Error(
    `"${[command, ...args].join(' ')}" failed (${error?.message ?? signal ?? `exit code ${status}`}).`,
  );
}

try {
  checkNode();
  process.chdir(fileURLToPath(new URL('..', import.meta.url)));
  if (!isInstalled()) run('Installing packages', 'npm', ['ci', '--include=dev', '--no-audit', '--no-fund']);
  if (!isBuilt()) run('Building', process.execPath, ['scripts/build.js', '--no-check']);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
