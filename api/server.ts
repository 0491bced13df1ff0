import { once, setMaxListeners } from 'node:events';
import { codeOf, messageOf, StartupError } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { openBucket } from '../providers/http/bucket.js';
import type { Runtime } from '../runtime/runtime.js';
import { settingWarnings } from '../runtime/settings/warnings.js';
import { createLookupIntake } from '../store/lookup/accept.js';
import { createLookupCache } from '../store/lookup/cache.js';
import { createLookupReader } from '../store/lookup/read.js';
import { createResultStore } from '../store/lookup/result-store.js';
import { createMessageVacuum } from '../store/topic/vacuum.js';
import { createAdmission } from './access/admit.js';
import { createApp } from './app.js';
import { answerParserError } from './http/errors.js';
import { createServerFor } from './http/express-server.js';
import { createRateLimits } from './http/rate-limits.js';
import type { Route, Services } from './http/route.js';
import { operationsRoutes } from './operations.js';
import { createRecordWriter } from './record/writer.js';
import { ROUTES } from './routes.js';
import { createPublishQueue } from './topic/publish-queue.js';

/** Longer than the idle time of common load balancers, so that they are the ones to close. */
const KEEP_ALIVE_MS = 75 * SECOND;
const CLOSE_IDLE_EVERY_MS = 50;

type Drain = () => Promise<void>;

export function startApi(runtime: Runtime, readiness: Services['readiness']): Promise<Drain> {
  for (const warning of settingWarnings(runtime.settings)) runtime.log.warn(warning);
  return listen(runtime, readiness, ROUTES, ['PORT', runtime.settings.PORT]);
}

/** Health and metrics alone. */
export function startWorkerPort(
  runtime: Runtime,
  readiness: Services['readiness'],
  port: number,
): Promise<Drain> {
  return listen(runtime, readiness, operationsRoutes, ['WORKER_PORT', port]);
}

/** Returns the function that drains: requests in progress are answered, and waits end at once. */
async function listen(
  runtime: Runtime,
  readiness: Services['readiness'],
  routes: readonly Route[],
  [setting, port]: [string, number],
): Promise<Drain> {
  const services = {
    ...runtime,
    readiness,
    rateLimits: createRateLimits(runtime.settings, runtime.redis),
    acceptLookup: createLookupIntake(
      runtime.db,
      createLookupCache(runtime.redis),
      runtime.settings.LOOKUP_DEADLINE_SECONDS,
    ),
    readLookup: createLookupReader(runtime.db),
    resultStore: createResultStore({ ...runtime, bucket: openBucket(runtime.settings) }),
    writeRecord: createRecordWriter(runtime),
    queuePublish: createPublishQueue(),
    vacuumMessages: createMessageVacuum(runtime.db),
  };
  const { HOST, DRAIN_SECONDS } = services.settings;
  const draining = new AbortController();
  setMaxListeners(0, draining.signal);
  const app = createApp(routes, {
    services,
    admission: createAdmission(services),
    draining: draining.signal,
  });
  const server = createServerFor(app, { keepAliveTimeout: KEEP_ALIVE_MS })
    .prependListener('request', (_request, response) => {
      if (draining.signal.aborted) response.setHeader('Connection', 'close');
    })
    .on('clientError', answerParserError);

  try {
    await once(server.listen({ port, host: HOST, backlog: 4096 }), 'listening');
  } catch (error) {
    const cause =
      codeOf(error) === 'EADDRINUSE'
        ? `the port is taken. Stop what uses it, or set ${setting}.`
        : messageOf(error);
    throw new StartupError(`Cannot listen on ${HOST}, port ${port}: ${cause}`);
  }

  return async () => {
    draining.abort();
    const idle = setInterval(() => server.closeIdleConnections(), CLOSE_IDLE_EVERY_MS);
    const force = setTimeout(() => server.closeAllConnections(), DRAIN_SECONDS * SECOND);
    await new Promise((resolve) => server.close(resolve));
    clearInterval(idle);
    clearTimeout(force);
  };
}
