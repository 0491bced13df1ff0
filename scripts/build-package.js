// npm's `prepare` hook. It builds in full for a tarball or a git install, and not at all for `npm ci` in a checkout.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isBuilt } from './build-stamp.js';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const { npm_command: command, npm_config_local_prefix: project = root } = process.env;

const isPacked = command === 'pack' || command === 'publish';
// npm marks the install that it runs in its own clone of a git dependency.
const isDependency = '_PACOTE_NO_PREPARE_' in process.env || realpathSync(project) !== root;

process.chdir(root);
if ((isPacked || isDependency) && !(isBuilt() && existsSync('dist/client/index.d.ts'))) {
  process.exitCode =
    spawnSync(process.execPath, ['scripts/build.js'], { stdio: ['ignore', 2, 2] }).status ?? 1;
}
