import { createHmac } from 'node:crypto';
import { newId, now } from './params.js';

const TIMEOUT_MS = 10_000;

export function signEvent(body, secret, timestamp = now()) {
  return `t=${timestamp},v1=${createHmac('sha256', secret).update(`${timestamp}.${body}`).digest('hex')}`;
}

/** Sends each event once, and one that cannot be delivered is lost. Only those that match `retried` are sent until they are taken. */
export function createWebhooks(secret) {
  let [target, retried] = [null, undefined];
  return {
    sendTo: (url, options) => void ([target, retried] = [url, options?.retried]),
    emit(type, object) {
      if (!target) return;
      const body = JSON.stringify({
        id: newId('evt'),
        object: 'event',
        created: now(),
        type,
        data: { object },
      });
      async function send() {
        const headers = {
          'content-type': 'application/json; charset=utf-8',
          'stripe-signature': signEvent(body, secret),
        };
        const taken = await fetch(target, {
          method: 'POST',
          headers,
          body,
          redirect: 'manual',
          signal: AbortSignal.timeout(TIMEOUT_MS),
        })
          .then((response) => response.arrayBuffer().then(() => response.ok))
          .catch(() => false);
        if (!taken && retried?.test(type)) setTimeout(send, 1000).unref();
      }
      void send();
    },
  };
}
