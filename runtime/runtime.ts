import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, Refusal, StartupError } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { openDb, type Db } from '../store/db.js';
import { Listener } from '../store/listener.js';
import { createLookupCache, type LookupCache } from '../store/lookup/hot-cache.js';
import { createResultStore, type ResultStore } from '../store/lookup/result-store.js';
import { migrate } from '../store/migrate.js';
import { SharedRedis } from '../store/redis.js';
import type { Log } from './log.js';
import { Metrics } from './metrics.js';
import type { Settings } from './settings/index.js';
import { Temporal, type TemporalConfig } from './temporal.js';

/** Long enough for a Postgres that was started at the same moment. */
const POSTGRES_PATIENCE_MS = 30 * SECOND;

/** What every API and worker process stands on. */
export interface Runtime {
  settings: Settings;
  log: Log;
  db: Db;
  listener: Listener;
  temporal: Temporal;
  redis: SharedRedis | undefined;
  cache: LookupCache;
  resultStore: ResultStore;
  metrics: Metrics;
  close(): Promise<void>;
}

export async function openRuntime(
  settings: Settings,
  servers: { databaseUrl: string; temporal: TemporalConfig },
  log: Log,
  signal: AbortSignal,
): Promise<Runtime> {
  await migrateWhenUp(servers.databaseUrl, log, signal);
  const db = openDb(servers.databaseUrl, settings.DATABASE_POOL_SIZE);
  const listener = new Listener(servers.databaseUrl);
  const temporal = new Temporal(servers.temporal, settings.TEMPORAL_UI_URL);
  const redis = settings.REDIS_URL
    ? new SharedRedis(settings.REDIS_URL, `sagather:${servers.temporal.namespace}:`, {
        down: (cause) =>
          log.warn(
            { cause: messageOf(cause) },
            'Redis is not answering; this process keeps its own limits meanwhile',
          ),
        back: () => log.info('Redis is answering again'),
      })
    : undefined;
  await redis?.connected();
  const stopTracing = settings.OTEL_EXPORTER_OTLP_ENDPOINT
    ? (await import('./tracing.js')).startTracing()
    : undefined;
  return {
    settings,
    log,
    db,
    listener,
    temporal,
    redis,
    cache: createLookupCache(redis),
    resultStore: createResultStore(db, redis, settings),
    metrics: new Metrics(db),
    async close() {
      redis?.close();
      await Promise.all([stopTracing?.(), listener.close(), temporal.close(), db.destroy()]);
    },
  };
}

export async function migrateWhenUp(url: string, log: Log, signal: AbortSignal): Promise<void> {
  const deadline = Date.now() + POSTGRES_PATIENCE_MS;
  for (let first = true; ; first = false) {
    try {
      await migrate(url);
      return;
    } catch (error) {
      const down = error instanceof Refusal;
      const cause = messageOf(down ? error.cause : error);
      if (!down || Date.now() > deadline)
        throw new StartupError(`Postgres (DATABASE_URL) cannot be used: ${cause}`);
      if (first) log.warn({ cause }, 'waiting for Postgres');
      await sleep(SECOND / 2, null, { signal });
    }
  }
}
