import { request } from 'undici';
import { messageOf } from '../domain/errors.js';
import { retryAfterMs } from '../domain/retry-after.js';
import { SECOND } from '../domain/time.js';
import { createGuardedAgent, ForbiddenAddressError, type GuardOptions } from './guarded-http.js';
import { signatureHeaders } from './http/signature.js';
import { abortable } from './lookup/signals.js';

export interface WebhookMessage {
  id: string;
  routingKey: string;
  publishedAt: string;
  body: unknown;
}

export type WebhookOutcome =
  | { kind: 'delivered' }
  /** We broke the try off, as when the worker stops. It says nothing about the receiver. */
  | { kind: 'interrupted' }
  /** `gone`: the receiver wants no more. `forbidden`: its address may not be contacted. */
  | { kind: 'gone' | 'forbidden'; error: string }
  | { kind: 'failed'; error: string; retryAfterMs?: number | undefined };

export interface WebhookSender {
  /** One try under the Standard Webhooks scheme. It never rejects. */
  send(url: string, secrets: string[], message: WebhookMessage, signal: AbortSignal): Promise<WebhookOutcome>;
  close(): Promise<void>;
}

/** Only the status counts. A little more is read so that the connection can be used again. */
const MAX_ANSWER_BYTES = 16 * 1024;

export function createWebhookSender(guard: GuardOptions, timeoutMs: number): WebhookSender {
  const dispatcher = createGuardedAgent(guard);
  return {
    async send(url, secrets, { id, routingKey, publishedAt, body: data }, signal) {
      const interrupted = (): boolean => signal.aborted || dispatcher.destroyed;
      if (interrupted()) return { kind: 'interrupted' };
      const body = JSON.stringify({ type: routingKey, timestamp: publishedAt, data });
      const headers = {
        'content-type': 'application/json',
        'user-agent': 'sagather',
        ...signatureHeaders(secrets, id, body),
      };
      const stop = new AbortController();
      const abort = (): void => stop.abort(new Error(`no answer in ${timeoutMs / SECOND} s`));
      const timer = setTimeout(abort, timeoutMs);
      signal.addEventListener('abort', abort);
      try {
        const sent = request(url, { method: 'POST', headers, body, dispatcher, signal: stop.signal });
        const answer = await abortable(sent, stop.signal);
        void answer.body
          .dump({ limit: MAX_ANSWER_BYTES, signal: AbortSignal.timeout(SECOND) })
          .catch(() => null);
        if (answer.statusCode >= 200 && answer.statusCode < 300) return { kind: 'delivered' };
        const error = `The receiver answered ${answer.statusCode}.`;
        if (answer.statusCode === 410) return { kind: 'gone', error };
        return {
          kind: 'failed',
          error,
          retryAfterMs: retryAfterMs(answer.headers['retry-after'], Date.now()),
        };
      } catch (error) {
        if (interrupted()) return { kind: 'interrupted' };
        return {
          kind: error instanceof ForbiddenAddressError ? 'forbidden' : 'failed',
          error: messageOf(error).replaceAll('\0', ''),
        };
      } finally {
        clearTimeout(timer);
        signal.removeEventListener('abort', abort);
      }
    },
    close: () => dispatcher.destroy(),
  };
}
