import { randomUUID } from 'node:crypto';
import { ok } from './http.js';

/** Declares a subscription, by default to all of a topic of its own, and gives the calls on it. */
export async function subscription(api, settings = {}) {
  const name = randomUUID();
  const declared = { topic: name, patterns: ['#'], ...settings };
  const path = `/api/subscriptions/${name}`;
  await ok(api.put(path, declared), 201);
  const settle = (action) => async (messages, more) =>
    (
      await ok(
        api.post(`${path}/${action}`, { receipts: messages.map(({ receipt }) => receipt), ...more }),
        200,
      )
    ).stale;
  return {
    name,
    path,
    declared,
    publish: (...messages) =>
      ok(
        api.post(`/api/topics/${declared.topic}/messages`, {
          messages: messages.map((message) => ({ routingKey: 'key', body: null, ...message })),
        }),
        202,
      ),
    pull: async (more) => (await ok(api.post(`${path}/pull`, { consumer: 'one', ...more }), 200)).messages,
    ack: settle('ack'),
    nack: settle('nack'),
    extend: settle('extend'),
    async counts() {
      const { ready, leased, dead } = await ok(api.get(path));
      return [ready, leased, dead];
    },
    dead: async () => (await ok(api.get(`${path}/dead-letters`))).items,
  };
}

export const bodies = (messages) => messages.map(({ body }) => body);
