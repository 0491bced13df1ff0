import { dirname, join } from 'node:path';
import pg from 'pg';
import { codeOf, messageOf, StartupError } from '../domain/errors.js';
import { type Program, stopLeftover } from './child.js';
import { readIfThere, writePrivate } from './files.js';
import { isFree, LOOPBACK, pickPort } from './ports.js';
import { findPostgresBinaries } from './postgres-binaries.js';
import { clearStalePidFile, clusterIn, ensureCluster, INITDB, SUPERUSER } from './postgres-cluster.js';
import { choosePostgresUser } from './postgres-user.js';
import { supervise } from './supervisor.js';
import type { Context, Stoppable } from './types.js';

const DATABASE = 'sagather';
const MAX_CONNECTIONS = 300;
const CONNECT_TIMEOUT_MS = 3000;
const QUERY_TIMEOUT_MS = 60_000;
const MAX_PORT = 65_535;
const INVALID_PASSWORD = '28P01';

/** SIGINT is Postgres's fast shutdown; SIGQUIT skips the checkpoint. */
const POSTGRES: Program = {
  title: 'Postgres',
  file: 'postgres',
  shutdown: [
    ['SIGINT', 15_000],
    ['SIGQUIT', 6000],
  ],
};

export async function startPostgres(context: Context): Promise<Stoppable & { databaseUrl: string }> {
  const { dataDir } = context;
  await stopLeftover(INITDB, context);
  await stopLeftover(POSTGRES, context);

  const cluster = clusterIn(dataDir);
  const binaries = findPostgresBinaries(dataDir);
  const user = choosePostgresUser(cluster, [dataDir, dirname(binaries.postgres)]);
  const password = await ensureCluster(binaries, user, context);
  const port = await choosePort(context);
  const settings = [
    `listen_addresses=${LOOPBACK}`,
    `port=${port}`,
    'unix_socket_directories=',
    `max_connections=${MAX_CONNECTIONS}`,
  ];
  const argv = [binaries.postgres, '-D', cluster, ...settings.flatMap((setting) => ['-c', setting])];

  const server = await supervise(
    {
      program: POSTGRES,
      prepare() {
        clearStalePidFile(cluster);
        return Promise.resolve(user.command(argv, binaries.env));
      },
      probe: () => ensureDatabase(port, password),
      // A killed server's backends take a moment to notice and let go.
      transient: /pre-existing shared memory block/,
    },
    context,
  );
  return {
    ...server,
    databaseUrl: urlOf(port, password),
  };
}

function urlOf(port: number, password: string): string {
  return `postgres://${SUPERUSER}:${encodeURIComponent(password)}@${LOOPBACK}:${port}/${DATABASE}?sslmode=disable`;
}

/** The URL of the Postgres that another process runs on this folder, if one does. */
export async function runningPostgresUrl(dataDir: string): Promise<string | undefined> {
  const port = Number(readIfThere(join(dataDir, 'postgres.port')));
  const password = readIfThere(join(dataDir, 'postgres.password'))?.trim();
  return port && password && !(await isFree(port)) ? urlOf(port, password) : undefined;
}

async function choosePort({ dataDir, log }: Context): Promise<number> {
  const path = join(dataDir, 'postgres.port');
  const remembered = Number(readIfThere(path));
  const valid = Number.isInteger(remembered) && remembered > 0 && remembered <= MAX_PORT;
  if (valid && (await isFree(remembered))) return remembered;
  const port = await pickPort();
  if (valid)
    log.warn(`Port ${remembered} is in use, so Postgres moves to ${port} and its DATABASE_URL changes`);
  writePrivate(path, String(port));
  return port;
}

async function ensureDatabase(port: number, password: string): Promise<void> {
  const client = new pg.Client({
    host: LOOPBACK,
    port,
    user: SUPERUSER,
    password,
    database: 'postgres',
    ssl: false,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: QUERY_TIMEOUT_MS,
  });
  // A lost connection also fails the call in flight, which reports it.
  client.on('error', () => undefined);
  try {
    await client.connect();
    const { rowCount } = await client.query('SELECT FROM pg_database WHERE datname = $1', [DATABASE]);
    if (rowCount === 0) await client.query(`CREATE DATABASE ${DATABASE}`);
  } catch (error) {
    if (codeOf(error) !== INVALID_PASSWORD) throw error;
    throw new StartupError(
      `Postgres refuses the password in DATA_DIR/postgres.password: ${messageOf(error)}`,
    );
  } finally {
    await client.end();
  }
}
