import { messageOf } from '../domain/errors.js';
import { openDb, type Db } from '../store/db.js';
import { Listener } from '../store/listener.js';
import { SharedRedis } from '../store/redis.js';
import { databaseOf, prepareDatabase } from './database.js';
import type { Log } from './log.js';
import { Metrics } from './metrics.js';
import { NamespaceGuard } from './namespace.js';
import type { Settings } from './settings/index.js';
import { Temporal, type TemporalConfig } from './temporal.js';

/** What every API and worker process stands on. */
export interface Runtime {
  settings: Settings;
  log: Log;
  db: Db;
  listener: Listener;
  temporal: Temporal;
  namespace: NamespaceGuard;
  redis: SharedRedis | undefined;
  metrics: Metrics;
  close(): Promise<void>;
}

export async function openRuntime(
  settings: Settings,
  servers: { databaseUrl: string; temporal: TemporalConfig },
  log: Log,
  signal: AbortSignal,
): Promise<Runtime> {
  const database = databaseOf(settings, servers.databaseUrl);
  await prepareDatabase(database, log, signal);
  const db = openDb(database, settings.DATABASE_POOL_SIZE);
  const listener = new Listener(database.listenUrl ?? database.url);
  const temporal = new Temporal(servers.temporal, settings.TEMPORAL_UI_URL, log);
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
    namespace: new NamespaceGuard(db, temporal, log),
    redis,
    metrics: new Metrics(db),
    async close() {
      redis?.close();
      await Promise.all([stopTracing?.(), listener.close(), temporal.close(), db.destroy()]);
    },
  };
}
