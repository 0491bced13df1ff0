import { messageOf } from '../domain/errors.js';
import { isSuccess } from '../domain/http-status.js';
import { createGuardedClient, ForbiddenAddressError, type GuardOptions } from './http/guard.js';
import { signatureHeaders } from './http/signature.js';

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

export function createWebhookSender(guard: GuardOptions, timeoutMs: number): WebhookSender {
  const client = createGuardedClient(guard);
  const statusOnly = { method: 'POST', timeoutMs, bodyOf: [], maxBytes: 0 };
  return {
    async send(url, secrets, { id, routingKey, publishedAt, body: data }, signal) {
      const body = JSON.stringify({ type: routingKey, timestamp: publishedAt, data });
      const headers = { 'content-type': 'application/json', ...signatureHeaders(secrets, id, body) };
      const outcome = await client.send({ ...statusOnly, url: new URL(url), headers, body, signal });
      if (outcome.status === null) {
        if (outcome.kind === 'aborted') return { kind: 'interrupted' };
        const kind = outcome.error instanceof ForbiddenAddressError ? 'forbidden' : 'failed';
        return { kind, error: messageOf(outcome.error).replaceAll('\0', '') };
      }
      if (isSuccess(outcome)) return { kind: 'delivered' };
      const error = `The receiver answered ${outcome.status}.`;
      if (outcome.status === 410) return { kind: 'gone', error };
      return { kind: 'failed', error, retryAfterMs: outcome.retryAfterMs };
    },
    close: () => client.close(),
  };
}
