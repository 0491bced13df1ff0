// Books a parcel. That takes a moment, so it answers 202 and reports to the saga's callback URL.
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from './serve.js';

const COUNTRIES = ['DE', 'PT', 'US'];
/** `booking`, `booked` or `undone`, by saga. */
const shipments = new Map();

async function book(sagaId, country, callbackUrl) {
  await sleep(200);
  if (shipments.get(sagaId) === 'undone') return;
  const ships = COUNTRIES.includes(country);
  if (ships) shipments.set(sagaId, 'booked');
  const outcome = ships
    ? { result: { trackingNumber: `T-${sagaId.slice(0, 8)}` } }
    : { error: `We do not ship to ${country}.` };
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(outcome),
  };
  for (let tries = 0; tries < 10; tries++) {
    const answer = await fetch(callbackUrl, request).catch(() => undefined);
    if (answer && answer.status < 500 && answer.status !== 429) return;
    await sleep(1000 * 2 ** tries);
  }
}

serve('shipping', 4003, {
  PUT(sagaId, { input, callbackUrl }) {
    if (shipments.get(sagaId) === 'undone') return [409, { message: 'This shipment was undone.' }];
    if (!shipments.has(sagaId)) shipments.set(sagaId, 'booking');
    void book(sagaId, input?.country, callbackUrl);
    return [202, {}];
  },

  DELETE(sagaId) {
    shipments.set(sagaId, 'undone');
    return [200, {}];
  },

  GET: () => [200, { booked: [...shipments.values()].filter((state) => state === 'booked').length }],
});
