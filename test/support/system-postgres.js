import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { launch, scratchFolder } from './command.js';
import { freePort } from './ports.js';
import { describeUnless } from './programs.js';

const isRoot = process.getuid() === 0;
/** Goes before a server's command, since Postgres and PgBouncer refuse to run as root. */
export const UNPRIVILEGED = isRoot ? ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'] : [];

/** Holds a server together with the `pg_dump` and `pg_restore` of its version, which the embedded one lacks. */
export const POSTGRES_BIN = spawnSync('pg_config', ['--bindir'], { encoding: 'utf8' }).stdout?.trim() ?? '';
const canMount = isRoot && spawnSync('unshare', ['--mount', 'true']).status === 0;

/** A scratch folder in which the unprivileged user may write. */
export function openFolder() {
  const folder = scratchFolder();
  chmodSync(folder, 0o777);
  return folder;
}

const unprivileged = (...argv) => [...UNPRIVILEGED, ...argv];
const run = ([program, ...args]) => execFileSync(program, args, { cwd: '/', stdio: 'pipe' });

/**
 * The system's Postgres with a self-signed `certificate`. Where this process may mount, `smallDisk` is a folder
 * on a 24 MB file system that only the server sees, and that goes with it.
 */
export async function startSystemPostgres() {
  const folder = openFolder();
  const [data, disk] = [join(folder, 'data'), join(folder, 'disk')];
  const certificate = join(data, 'server.crt');
  const port = await freePort();
  run(
    unprivileged(join(POSTGRES_BIN, 'initdb'), '-N', '-Atrust', '-Upostgres', '-EUTF8', '--no-locale', data),
  );
  run([
    ...unprivileged('openssl', 'req', '-x509', '-nodes', '-newkey', 'rsa:2048', '-subj', '/CN=localhost'),
    ...['-addext', 'subjectAltName=IP:127.0.0.1', '-keyout', join(data, 'server.key'), '-out', certificate],
  ]);
  mkdirSync(disk);
  const mount = 'mount -t tmpfs -o size=24m,uid=65534,mode=700 tmpfs "$0" && exec "$@"';
  const settings = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'ssl=on', 'fsync=off'];
  const [program, ...args] = [
    ...(canMount ? ['unshare', '--mount', 'sh', '-c', mount, disk] : []),
    ...unprivileged(join(POSTGRES_BIN, 'postgres'), '-D', data, '-p', port),
    ...settings.flatMap((setting) => ['-c', setting]),
  ];
  const server = await launch(program, args, { LC_ALL: 'C' }).printed(/ready to accept connections/);
  return {
    certificate,
    smallDisk: canMount ? disk : undefined,
    urlOf: (database) => `postgres://postgres@127.0.0.1:${port}/${database}`,
    stop: () => server.stop('SIGQUIT'),
  };
}

export const describeWithSystemPostgres = describeUnless(
  !existsSync(join(POSTGRES_BIN, 'initdb')) && 'postgresql is not installed',
);
