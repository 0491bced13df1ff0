import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { ErrorRequestHandler, Response } from 'express';
import { codeOf, messageOf, Refusal, type RefusalKind } from '../../domain/errors.js';
import type { Log } from '../../runtime/log.js';
import type { ErrorBody } from './schemas.js';

const KINDS: Record<RefusalKind, { status: number; title: string }> = {
  invalid: { status: 400, title: 'Invalid request' },
  unauthenticated: { status: 401, title: 'Not authenticated' },
  forbidden: { status: 403, title: 'Forbidden' },
  not_found: { status: 404, title: 'Not found' },
  method_not_allowed: { status: 405, title: 'Method not allowed' },
  conflict: { status: 409, title: 'Conflict' },
  too_large: { status: 413, title: 'Request too large' },
  unsupported_type: { status: 415, title: 'Unsupported media type' },
  unprocessable: { status: 422, title: 'Request cannot be processed' },
  rate_limited: { status: 429, title: 'Rate limit exceeded' },
  quota_exceeded: { status: 429, title: 'Quota exceeded' },
  unavailable: { status: 503, title: 'Service unavailable' },
};

const RETRY_UNAVAILABLE_SECONDS = 2;

function describe(error: unknown): { status: number; body: ErrorBody } {
  // The router throws this for a path that it cannot decode.
  if (error instanceof URIError) {
    return describe(
      new Refusal('invalid', 'malformed_path', 'The path holds a % that is not valid percent-encoding.'),
    );
  }
  if (!(error instanceof Refusal)) {
    const message =
      'Something failed on our side. The log has the cause, under the X-Request-Id of this answer.';
    return { status: 500, body: { error: 'Internal error', message, code: 'internal_error' } };
  }
  const { status, title } = KINDS[error.kind];
  const retryAfter = error.kind === 'unavailable' ? RETRY_UNAVAILABLE_SECONDS : undefined;
  return {
    status,
    body: { error: title, message: error.message, code: error.code, retryAfter, ...error.extra },
  };
}

/** The declared path, for logs and metrics. The real one can hold a payment page's token. */
export const routeOf = (response: Response): string =>
  (response.locals.route as string | undefined) ?? 'other';

export function answerErrors(log: Log): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    const { status, body } = describe(error);
    const context = {
      requestId: response.get('X-Request-Id'),
      method: request.method,
      route: routeOf(response),
    };
    if (status === 500) log.error({ ...context, err: error }, 'request failed');
    if (status === 503) log.warn({ ...context, cause: messageOf(error) }, 'request refused');
    // Cutting the connection is the only way left to say that a stream is not whole.
    if (response.headersSent) return void response.destroy();
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    if (body.retryAfter !== undefined) response.set('Retry-After', String(body.retryAfter));
    response.status(status).json(body);
  };
}

const PARSER_FAULTS: Record<string, [status: number, code: string, message: string]> = {
  HPE_HEADER_OVERFLOW: [431, 'headers_too_large', 'The URL and headers together may be at most 16 KiB.'],
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'request_timeout', 'The request did not arrive in time.'],
};

/** Gives the usual error body to a request that Node's HTTP parser refuses. */
export function answerParserError(error: Error, socket: Duplex): void {
  if (!socket.writable) return void socket.destroy();
  const fault = PARSER_FAULTS[codeOf(error) ?? ''];
  const [status, code, message] = fault ?? [
    400,
    'malformed_request',
    `The request is not valid HTTP: ${error.message}.`,
  ];
  const title = STATUS_CODES[status] ?? '';
  const body = JSON.stringify({ error: title, message, code });
  const head = `HTTP/1.1 ${status} ${title}\r\nConnection: close\r\nContent-Type: application/json`;
  socket.end(`${head}\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`, () => socket.destroy());
}
