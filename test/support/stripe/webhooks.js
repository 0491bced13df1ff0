import { createHmac } from 'node:crypto';
import { newId, now } from './params.js';

const TIMEOUT_MS = 10_000;

export function signEvent(body, secret, timestamp = now()) {
  return `t=${timestamp},v1=${createHmac('sha256', secret).update(`${timestamp}.${body}`).digest('hex')}`;
}

/** Sends each event once. One that cannot be delivered is lost. */
export function createWebhooks(secret) {
  let target = null;
  return {
    sendTo: (url) => void (target = url),
    emit(type, object) {
      if (!target) return;
      const body = JSON.stringify({
        id: newId('evt'),
        object: 'event',
        created: now(),
        type,
        data: { object },
      });
      const headers = {
        'content-type': 'application/json; charset=utf-8',
        'stripe-signature': signEvent(body, secret),
      };
      fetch(target, {
        method: 'POST',
        headers,
        body,
        redirect: 'manual',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      })
        .then((response) => response.arrayBuffer())
        .catch(() => {});
    },
  };
}
