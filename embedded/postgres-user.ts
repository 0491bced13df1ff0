import { spawnSync } from 'node:child_process';
import { lchownSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { StartupError } from '../domain/errors.js';
import type { Command } from './child.js';

const NOBODY = { uid: 65534, gid: 65534 };

/** Who Postgres runs as: it refuses root. */
export interface PostgresUser {
  command(argv: string[], env: NodeJS.ProcessEnv): Command;
  /** Hands over a file, or a folder with all that is in it. */
  give(path: string): void;
}

const OURSELVES: PostgresUser = { command: (argv, env) => ({ argv, env }), give: () => undefined };

/** As root, picks the cluster's present owner or else `nobody`, and a way for that user to reach `folders`. */
export function choosePostgresUser(cluster: string, folders: string[]): PostgresUser {
  if (process.getuid?.() !== 0) return OURSELVES;
  const existing = statSync(cluster, { throwIfNoEntry: false });
  const { uid, gid } = existing && existing.uid !== 0 ? existing : NOBODY;

  const give = (path: string): void => {
    const inside = statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true, encoding: 'utf8' })
      : [];
    // The top comes last, so an interrupted hand-over is seen and done again.
    for (const name of [...inside, '']) lchownSync(join(path, name), uid, gid);
  };
  const plain: PostgresUser = { give, command: (argv, env) => ({ argv, env, uid, gid }) };
  // Keeps one of root's powers, to read and pass through any folder, so that no folder's mode has to change.
  const setpriv = [
    ...['setpriv', `--reuid=${uid}`, `--regid=${gid}`, '--clear-groups', '--securebits', '+no_setuid_fixup'],
    ...['--inh-caps=+dac_read_search', '--ambient-caps=+dac_read_search'],
  ];
  const capable: PostgresUser = { give, command: (argv, env) => ({ argv: [...setpriv, ...argv], env }) };

  const user = [plain, capable].find((candidate) => folders.every((folder) => canEnter(candidate, folder)));
  if (user) {
    if (existing?.uid === 0) give(cluster);
    return user;
  }
  if (!canEnter(plain, '/')) {
    throw new StartupError(
      `Postgres does not run as root, and this process may not become user ${uid}. ` +
        'Start as another user, or set DATABASE_URL.',
    );
  }
  const closed = folders.flatMap(pathTo).find((folder) => !canEnter(plain, folder)) ?? cluster;
  throw new StartupError(
    `Postgres does not run as root, and user ${uid} cannot enter ${closed}. Run "chmod o+x" on that folder, ` +
      'move the project and DATA_DIR out of it, start as another user, or set DATABASE_URL.',
  );
}

function pathTo(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [...pathTo(parent), folder];
}

function canEnter(user: PostgresUser, folder: string): boolean {
  const { argv, ...options } = user.command(['/bin/sh', '-c', 'cd "$0"', folder], { PATH: process.env.PATH });
  const [program = '', ...args] = argv;
  return spawnSync(program, args, { ...options, cwd: '/', stdio: 'ignore' }).status === 0;
}
