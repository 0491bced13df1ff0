import { unescape } from 'node:querystring';
import { isLosslessNumber } from 'lossless-json';
import { z } from 'zod';
import { codeOf, messageOf } from '../../../domain/errors.js';
import { isSuccess } from '../../../domain/http-status.js';
import { parseExact } from '../../../domain/json.js';
import { StepRefusal } from '../../../domain/compensation.js';
import { createHttpClient, textOf, type HttpFailure, type HttpResponse } from '../../http/client.js';

const TIMEOUT_MS = 10_000;
const MAX_RESPONSE_BYTES = 64 * 1024;
const MAX_EXCERPT_LENGTH = 200;
const MAX_TRACKING_LENGTH = 100;
/** A gateway gave up, and the service behind it may still be at work. */
const GATEWAY_STATUSES = [502, 504];
/** A 401 or 403 is about our credentials, which can be put right, and not about the order. */
const TRY_AGAIN_STATUSES = [401, 403, 408, 429];

const booked = z.object({
  trackingNumber: z.union([
    z
      .string()
      .trim()
      .max(MAX_TRACKING_LENGTH)
      .regex(/^[^\p{C}\p{Zl}\p{Zp}]+$/u),
    // As written, since a carrier's number can have more digits than JavaScript keeps.
    z
      .custom((value) => typeof value === 'number' || isLosslessNumber(value))
      .transform((value) => String(value).replace(/\.0+$/, ''))
      .pipe(z.string().max(MAX_TRACKING_LENGTH).regex(/^\d+$/)),
  ]),
});

/** The booking may yet take effect, even after a cancellation that is sent now. */
export class Unanswered extends Error {
  override readonly name = 'Unanswered';
}

/** The cancellation is known not to have reached the warehouse. */
export class NotSent extends Error {}

/** Each call is one try, and may be repeated. A `StepRefusal` is final. */
export interface Fulfillment {
  book(orderId: string, booking: object, signal: AbortSignal): Promise<{ trackingNumber: string | null }>;
  /** `found` is false after a 404. */
  cancel(orderId: string, signal: AbortSignal): Promise<{ found: boolean }>;
  changeAddress(orderId: string, change: object, signal: AbortSignal): Promise<void>;
}

/** A system error's message would show the warehouse's address to whoever reads the order. */
const causeOf = (error: Error): string =>
  codeOf(error)?.replace('UND_ERR_SOCKET', 'the connection closed') ?? messageOf(error);

function trackingNumberIn(text: string): string | null {
  try {
    return booked.parse(parseExact(text)).trackingNumber;
  } catch {
    return null;
  }
}

export function createFulfillment(
  url: string,
  { timeoutMs = TIMEOUT_MS }: { timeoutMs?: number } = {},
): Fulfillment {
  const base = new URL(url);
  const [user, password] = [unescape(base.username), unescape(base.password)];
  const token = user || password ? Buffer.from(`${user}:${password}`).toString('base64') : '';
  // Longest first, since one may hold another.
  const secrets = [token, base.password, password, base.username, user]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  const client = createHttpClient();
  // On a connection of its own, a booking that finds the service down is known not to have arrived.
  const options = { timeoutMs, maxBytes: MAX_RESPONSE_BYTES, keepAlive: false };

  function send(
    method: 'PUT' | 'DELETE',
    path: string[],
    signal: AbortSignal,
    body?: string,
  ): Promise<HttpResponse | HttpFailure> {
    const target = new URL(base);
    target.pathname = `${base.pathname.replace(/\/+$/, '')}/${path.map(encodeURIComponent).join('/')}`;
    const headers: Record<string, string> = { accept: 'application/json' };
    if (token) headers.authorization = `Basic ${token}`;
    if (body) headers['content-type'] = 'application/json';
    return client.send({ ...options, method, url: target, headers, body, signal });
  }

  function describe(result: HttpResponse | HttpFailure): string {
    if (result.status === null) {
      const { kind, error } = result;
      const reason = kind === 'timeout' ? `timed out after ${timeoutMs} ms` : causeOf(error);
      return `The fulfilment service did not answer: ${reason}.`;
    }
    const excerpt = secrets
      .reduce((text, secret) => text.replaceAll(secret, '***'), textOf(result))
      .replace(/[\p{C}\s]+/gu, ' ')
      .trim()
      .slice(0, MAX_EXCERPT_LENGTH)
      .toWellFormed();
    return `The fulfilment service answered ${result.status}${excerpt ? `: ${excerpt}` : '.'}`;
  }

  function failure(result: HttpResponse | HttpFailure): Error {
    const status = result.status ?? 0;
    const refused = status >= 400 && status < 500 && !TRY_AGAIN_STATUSES.includes(status);
    return refused ? new StepRefusal(describe(result)) : new Error(describe(result));
  }

  return {
    async book(orderId, booking, signal) {
      const result = await send('PUT', [orderId], signal, JSON.stringify(booking));
      if (result.status !== null && isSuccess(result))
        return { trackingNumber: trackingNumberIn(textOf(result)) };
      const mayLand =
        result.status === null ? result.mayHaveArrived : GATEWAY_STATUSES.includes(result.status);
      throw mayLand ? new Unanswered(describe(result)) : failure(result);
    },
    async cancel(orderId, signal) {
      const result = await send('DELETE', [orderId], signal);
      if (result.status === null && !result.mayHaveArrived) throw new NotSent(describe(result));
      if (!isSuccess(result) && result.status !== 404) throw failure(result);
      return { found: result.status !== 404 };
    },
    // At a path of its own: a service may answer a repeated booking with 200 and never read it.
    async changeAddress(orderId, change, signal) {
      const result = await send('PUT', [orderId, 'address'], signal, JSON.stringify(change));
      if (!isSuccess(result)) throw failure(result);
    },
  };
}
