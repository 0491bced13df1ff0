import { execFileSync } from 'node:child_process';
import { Client, Connection } from '@temporalio/client';
import pg from 'pg';
import { sagather } from '../support/command.js';
import { startPgBouncer } from '../support/pgbouncer.js';
import { freePort } from '../support/ports.js';
import { startProxy } from '../support/proxy.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { startCluster } from './cluster.js';

const poolFor = (connectionString) => new pg.Pool({ connectionString }).on('error', () => null);
const onPort = (url, port) => Object.assign(new URL(url), { port }).href;

/**
 * Postgres with an empty database, Redis and Temporal, each behind a proxy. With `cluster`, Temporal is two real
 * nodes behind one address, and Postgres is reached through PgBouncer in transaction mode.
 */
export async function startServers({ cluster: wantsCluster }) {
  const infra = await sagather(['infra'], {
    TEMPORAL_PORT: await freePort(),
    TEMPORAL_UI_PORT: await freePort(),
  }).printed(/TEMPORAL_ADDRESS.*\n/, 300_000);
  const embedded = JSON.parse(infra.stdout);
  const admin = poolFor(embedded.DATABASE_URL);
  await admin.query('create database chaos');
  const cluster = wantsCluster
    ? await startCluster(embedded.DATABASE_URL, (text) => admin.query(text))
    : undefined;
  await admin.end();

  const direct = Object.assign(new URL(embedded.DATABASE_URL), { pathname: '/chaos' });
  const proxies = {
    postgres: await startProxy(direct.port),
    temporal: await startProxy(...(cluster?.nodes ?? [embedded.TEMPORAL_ADDRESS.split(':')[1]])),
  };
  const redis = hasRedis ? await startRedis() : undefined;
  if (redis) proxies.redis = await startProxy(redis.port);
  const proxied = onPort(direct, proxies.postgres.port);
  const pooling = {
    pool_mode: 'transaction',
    max_client_conn: 300,
    default_pool_size: 40,
    server_login_retry: 1,
  };
  const bouncer = cluster && (await startPgBouncer(proxied, pooling));

  const pool = poolFor(direct.href);
  const TEMPORAL_ADDRESS = `127.0.0.1:${proxies.temporal.port}`;
  return {
    env: {
      TEMPORAL_ADDRESS,
      REDIS_URL: redis ? `redis://127.0.0.1:${proxies.redis.port}` : '',
      ...(bouncer ? { DATABASE_URL: bouncer.url, DATABASE_LISTEN_URL: proxied } : { DATABASE_URL: proxied }),
    },
    /** Postgres itself, with no proxy or pooler before it. */
    databaseUrl: direct.href,
    proxies,
    redis,
    cluster,
    temporal: new Client({ connection: Connection.lazy({ address: TEMPORAL_ADDRESS }) }),
    sql: async (text, values) => (await pool.query(text, values)).rows,
    /** The embedded server whose command line matches. `sagather infra` starts it again when it dies. */
    serverPid(pattern) {
      const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).split(
        '\n',
      );
      return lines
        .map((line) => line.trim().split(/\s+/))
        .find(([, parent, ...args]) => Number(parent) === infra.pid && pattern.test(args.join(' ')))?.[0];
    },
    async close() {
      for (const proxy of Object.values(proxies)) proxy.cut();
      await Promise.all([pool.end(), redis?.process.stop(), cluster?.close(), bouncer?.stop()]);
      await infra.stop();
    },
  };
}
