import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { StartupError } from '../domain/errors.js';
import { CLEAN_EXIT, type Program, spawnChild } from './child.js';
import { readIfThere, writePrivate } from './files.js';
import type { PostgresBinaries } from './postgres-binaries.js';
import type { PostgresUser } from './postgres-user.js';
import { inspectProcess } from './processes.js';
import type { Context } from './types.js';

export const SUPERUSER = 'sagather';
export const INITDB: Program = { title: "Postgres's initdb", file: 'initdb', shutdown: [['SIGTERM', 5000]] };
const PASSWORD_BYTES = 24;

export const clusterIn = (dataDir: string): string => join(dataDir, 'postgres');

/** Makes the cluster unless it is there, and returns its password. */
export async function ensureCluster(
  binaries: PostgresBinaries,
  user: PostgresUser,
  context: Context,
): Promise<string> {
  const cluster = clusterIn(context.dataDir);
  const passwordFile = join(context.dataDir, 'postgres.password');
  if (!existsSync(cluster)) {
    writePrivate(passwordFile, randomBytes(PASSWORD_BYTES).toString('hex'));
    user.give(passwordFile);
    await createCluster(binaries, user, passwordFile, context);
  }
  const password = readIfThere(passwordFile)?.trim();
  if (password) return password;
  throw new StartupError(
    `${passwordFile} is missing or empty. Restore it, or remove ${cluster} and lose its data.`,
  );
}

/** Builds under another name, so a cluster that exists is whole, and only a draft is ever deleted. */
async function createCluster(
  { initdb, env }: PostgresBinaries,
  user: PostgresUser,
  passwordFile: string,
  { dataDir, signal, log }: Context,
): Promise<void> {
  signal.throwIfAborted();
  const cluster = clusterIn(dataDir);
  const draft = `${cluster}.draft`;
  log.info(`Creating a Postgres database in ${cluster}`);
  rmSync(draft, { recursive: true, force: true, maxRetries: 5 });
  mkdirSync(draft, { mode: 0o700 });
  user.give(draft);

  const flags = ['--encoding=UTF8', '--locale=C', '--auth=scram-sha-256', '--no-instructions'];
  const argv = [initdb, `--pgdata=${draft}`, `--username=${SUPERUSER}`, `--pwfile=${passwordFile}`, ...flags];
  const child = spawnChild(INITDB, user.command(argv, env), dataDir);
  const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve, { once: true }));
  await Promise.race([child.ended, aborted]);
  await child.stop();
  signal.throwIfAborted();
  const how = await child.ended;
  if (how !== CLEAN_EXIT) throw child.failure(`failed (${how})`);
  renameSync(draft, cluster);
}

/**
 * Postgres takes any process with the pid in postmaster.pid for a running server, a zombie or a stranger too. The
 * file stays if it does name this cluster's server (one started by hand), so that Postgres refuses a second.
 */
export function clearStalePidFile(cluster: string): void {
  const path = join(cluster, 'postmaster.pid');
  const [pid = '', folder] = readIfThere(path)?.split('\n') ?? [];
  const held = /^\d+$/.test(pid) && folder === cluster && inspectProcess(Number(pid))?.name === 'postgres';
  if (!held) rmSync(path, { force: true });
}
