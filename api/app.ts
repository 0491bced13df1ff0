import { randomUUID } from 'node:crypto';
import express, { type Express, type RequestHandler, type Router } from 'express';
import { quote, Refusal } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { consoleRouter } from './console.js';
import { docsRouter } from './docs.js';
import { dispatch, type Dispatcher } from './http/dispatch.js';
import { answerErrors, routeOf } from './http/errors.js';
import type { Route, Services } from './http/route.js';
import { refuseOtherOrigins } from './http/same-origin.js';

const REQUEST_ID = /^[\x20-\x7e]{1,200}$/;
/** A client that is still sending when it is refused gets this long to read why. Then it is cut off. */
const LINGER_MS = 5 * SECOND;

function begin({ log, metrics }: Services): RequestHandler {
  return (request, response, next) => {
    const began = performance.now();
    const given = request.get('X-Request-Id');
    const requestId = given !== undefined && REQUEST_ID.test(given) ? given : randomUUID();
    response.setHeader('X-Request-Id', requestId).setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Cache-Control', 'no-store');
    response.once('finish', () => {
      const [{ method }, route, status] = [request, routeOf(response), response.statusCode];
      log.debug({ requestId, method, route, status }, 'request');
      metrics.countRequest(method, route, status, performance.now() - began);
      if (!request.complete)
        setTimeout(() => request.complete || request.socket.destroy(), LINGER_MS).unref();
    });
    next();
  };
}

const patternOf = (path: string): string =>
  path.replace(/\{(\w+)\}/g, ':$1').replace(/^\/api\//, '/api{/v1}/');

/** A URL may match several paths, such as a fixed word and an id. It takes the methods of them all. */
function refuseOtherMethods(routes: readonly Route[]): Router {
  const router = express.Router();
  const allowed = new WeakMap<object, Set<string>>();
  for (const { path, method } of routes) {
    router.all(patternOf(path), (request, _response, next) => {
      allowed.set(request, (allowed.get(request) ?? new Set<string>()).add(method.toUpperCase()));
      next();
    });
  }
  return router.use((request, response, next) => {
    const methods = [...(allowed.get(request) ?? [])].join(', ');
    if (!methods) {
      next();
      return;
    }
    response.set('Allow', methods);
    const message = `This path takes ${methods}, not ${request.method}.`;
    throw new Refusal('method_not_allowed', 'method_not_allowed', message);
  });
}

export function createApp(routes: readonly Route[], dispatcher: Dispatcher): Express {
  const { settings, log } = dispatcher.services;
  const app = express().disable('x-powered-by').disable('etag').set('trust proxy', settings.TRUST_PROXY);
  app.use(begin(dispatcher.services));
  // A worker's port changes nothing, and is scraped under whatever name its network gives it.
  const readOnly = routes.every(({ method }) => method === 'get');
  if (settings.AUTH === 'off' && !readOnly) app.use(refuseOtherOrigins(settings));

  for (const route of routes) app[route.method](patternOf(route.path), dispatch(route, dispatcher));
  app.use(refuseOtherMethods(routes));
  app.use(docsRouter(routes));
  if (!readOnly) app.use(consoleRouter());
  app.use((request) => {
    throw new Refusal(
      'not_found',
      'no_such_route',
      `There is no route ${quote(request.path)}. /swagger lists them all.`,
    );
  });
  return app.use(answerErrors(log));
}
