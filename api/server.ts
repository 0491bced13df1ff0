import { once, setMaxListeners } from 'node:events';
import { createServer } from 'node:http';
import { codeOf, messageOf, StartupError } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { createRecordWriter } from '../runtime/record-writer.js';
import type { Runtime } from '../runtime/runtime.js';
import { createApp } from './app.js';
import { answerParserError } from './http/errors.js';
import { createRateLimits } from './http/rate-limits.js';
import type { Services } from './http/route.js';
import { ROUTES } from './routes.js';

/** Longer than the idle time of common load balancers, so that they are the ones to close. */
const KEEP_ALIVE_MS = 75 * SECOND;
const CLOSE_IDLE_EVERY_MS = 50;

/** Listens, and returns the function that drains: requests in hand are answered, and waits end at once. */
export async function startApi(
  runtime: Runtime,
  readiness: Services['readiness'],
): Promise<() => Promise<void>> {
  const services = { ...runtime, readiness, writeRecord: await createRecordWriter(runtime) };
  const { HOST, PORT, DRAIN_SECONDS } = services.settings;
  const draining = new AbortController();
  setMaxListeners(0, draining.signal);
  const app = createApp(ROUTES, {
    services,
    limits: createRateLimits(services.settings),
    draining: draining.signal,
  });
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    if (draining.signal.aborted) response.setHeader('Connection', 'close');
    app(request, response);
  }).on('clientError', answerParserError);

  try {
    await once(server.listen({ port: PORT, host: HOST, backlog: 4096 }), 'listening');
  } catch (error) {
    const cause =
      codeOf(error) === 'EADDRINUSE'
        ? 'the port is taken. Stop what uses it, or set PORT.'
        : messageOf(error);
    throw new StartupError(`The API cannot listen on ${HOST}, port ${PORT}: ${cause}`);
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
