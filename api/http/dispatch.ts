import { pipeline } from 'node:stream/promises';
import { SpanKind } from '@opentelemetry/api';
import type { Request, RequestHandler, Response } from 'express';
import { z } from 'zod';
import { codeOf, Refusal } from '../../domain/errors.js';
import { stringifyExact } from '../../domain/json.js';
import { SECOND } from '../../domain/time.js';
import { waitFor } from '../../runtime/watch.js';
import { inSpan } from '../../telemetry/trace.js';
import { requireOwnUser, type Admission } from '../access/admit.js';
import { MIB, readContent } from './body.js';
import { plainNumbersIn } from './exact-numbers.js';
import { matchFieldNames } from './field-names.js';
import { claimOf } from './idempotency.js';
import { takesKey, type Call, type JsonReply, type MediaReply, type Route, type Services } from './route.js';
import { waitQuery } from './schemas.js';
import { validate } from './validate.js';

export interface Dispatcher {
  services: Services;
  admission: Admission;
  /** Aborted when the server drains. */
  draining: AbortSignal;
}

/** Made once, since the default reason captures a stack for every request. */
const OVER = new Error('The client has gone, or the server drains');
const NO_QUERY = z.strictObject({});

/** Takes a request through all that routes share: access, limits, validation, the handler and its reply. */
export function dispatch(route: Route, { services, admission, draining }: Dispatcher): RequestHandler {
  const takesWait = route.query !== undefined && 'wait' in route.query.shape;
  // A route that does not wait ignores `wait`, in any case.
  const queryFields = waitQuery.extend({ ...route.query?.shape });
  const accepted = {
    json: route.body !== undefined,
    exactNumbers: route.exactNumbers,
    types: route.upload ?? [],
    isUpload: route.isUpload,
    maxBytes: route.maxBytes ?? MIB,
    ifTooLarge: route.ifTooLarge,
  };

  const admit = admission(route);

  async function answer(request: Request, response: Response): Promise<void> {
    response.locals.route = route.path;
    const caller = await admit(request);

    const { wait, ...filters } = matchFieldNames(queryFields, request.query, 'query') as Request['query'];
    const params = readParams(route, request);
    const query = validate(route.query ?? NO_QUERY, takesWait ? { ...filters, wait } : filters, 'query');
    const { json: sent, upload } = route.body || route.upload ? await readContent(request, accepted) : {};
    const json = route.body && matchFieldNames(route.body, sent, 'body');
    const body = upload ? undefined : validateBody(route, json);
    requireOwnUser(caller, params, query, body);
    const claim = takesKey(route)
      ? claimOf(request, caller, [route.operationId, params, filters, json], upload?.bytes)
      : undefined;

    let signal: AbortSignal | undefined;
    const call: Call = {
      params,
      query,
      body,
      upload,
      caller,
      request,
      claim,
      tenant: caller.tenant,
      requestId: response.get('X-Request-Id') ?? '',
      get signal() {
        return (signal ??= signalOf(response, draining));
      },
      wait(watched, defaultSeconds) {
        const seconds = takesWait && wait ? Number(wait) : defaultSeconds;
        return seconds ? waitFor(services.listener, watched, seconds * SECOND, call.signal) : watched.read();
      },
    };
    await send(response, route, await route.handle(call, services));
  }

  if (!services.settings.OTEL_EXPORTER_OTLP_ENDPOINT || route.limit === 'none') return answer;
  const method = route.method.toUpperCase();
  return (request, response) => {
    const attributes = {
      'http.request.method': method,
      'http.route': route.path,
      'sagather.request_id': response.get('X-Request-Id'),
    };
    return inSpan(
      `${method} ${route.path}`,
      request.headers.traceparent,
      { kind: SpanKind.SERVER, attributes },
      () => answer(request, response),
    );
  };
}

function validateBody({ body, exactNumbers }: Route, json: unknown): unknown {
  return body && validate(body, exactNumbers ? plainNumbersIn(body, json) : json, 'body', exactNumbers);
}

/** An id that cannot exist is a 404, except where the request would create it. */
function readParams({ params, method, statuses }: Route, request: Request): unknown {
  try {
    return params && validate(params, request.params, 'path');
  } catch (error) {
    if (!(error instanceof Refusal) || (method === 'put' && statuses?.includes(201))) throw error;
    throw new Refusal('not_found', 'not_found', `There is nothing at this path: ${error.message}`);
  }
}

function signalOf(response: Response, draining: AbortSignal): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => {
    draining.removeEventListener('abort', abort);
    controller.abort(OVER);
  };
  if (draining.aborted || response.closed) {
    abort();
  } else {
    draining.addEventListener('abort', abort);
    response.once('close', abort);
  }
  return controller.signal;
}

async function send(response: Response, route: Route, reply: JsonReply<unknown> | MediaReply): Promise<void> {
  response.statusCode = reply.status ?? route.statuses?.[0] ?? 200;
  if ('body' in reply) {
    if (reply.location) response.setHeader('Location', reply.location);
    const stringify = route.exactNumbers ? stringifyExact : JSON.stringify;
    if (reply.body === undefined) response.end();
    else response.setHeader('Content-Type', 'application/json; charset=utf-8').end(stringify(reply.body));
    return;
  }
  const { content, contentType, headers } = reply;
  response.set({ ...headers }).setHeader('Content-Type', contentType);
  if (typeof content === 'string' || content instanceof Uint8Array) return void response.end(content);
  if (response.req.method === 'HEAD') return void response.end();
  await pipeline(content, response).catch((error: unknown) => {
    if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}
