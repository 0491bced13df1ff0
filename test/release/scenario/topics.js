const KITCHEN = '/api/subscriptions/kitchen';
const HOOK = '/api/subscriptions/hook';
const HOUR_MS = 3_600_000;

/** Messages that are ready, leased, delayed and dead, a webhook with two secrets, and a deleted subscription. */
export function createTopics({ call, callOnce, read, readLast, reach, expect, world }) {
  const publish = (topic, body, more) =>
    call('POST', `/api/topics/${topic}/messages`, { routingKey: 'order.food', body, ...more });

  async function leased(body) {
    await publish('shop', body, { headers: { urgent: true } });
    const { messages } = await call('POST', `${KITCHEN}/pull`, { consumer: 'cook' });
    return { receipts: messages.map(({ receipt }) => receipt) };
  }

  return {
    async finished() {
      await call('PUT', KITCHEN, { topic: 'shop', patterns: ['order.#'], leaseMs: 12 * HOUR_MS });
      await call('PUT', '/api/subscriptions/deleted', {
        topic: 'shop',
        patterns: ['#'],
        matchHeaders: { urgent: true },
      });
      await call('POST', `${KITCHEN}/nack`, { ...(await leased('rejected')), requeue: false });
      await call('POST', `${KITCHEN}/nack`, { ...(await leased('delayed')), delayMs: 24 * HOUR_MS });
      const held = await leased('leased');
      await publish('shop', { dish: 'soup' }, { ttlMs: 24 * HOUR_MS });
      await call('DELETE', '/api/subscriptions/deleted');

      await call('PUT', HOOK, { topic: 'hooks', patterns: ['#'], webhookUrl: world.receiver.url });
      await publish('hooks', 'delivered');
      await reach(HOOK, ({ ready, leased }) => ready + leased === 0);
      await call('POST', '/api/webhooks/secret/rotate');
      await call('PUT', '/api/subscriptions/events', {
        topic: 'system',
        patterns: ['order.attention', 'gather.*'],
      });

      read('/api/subscriptions', KITCHEN, `${KITCHEN}/dead-letters`, HOOK, '/api/webhooks/secret');
      readLast({ method: 'POST', path: `${KITCHEN}/ack`, body: held });
      readLast({ method: 'POST', path: `${KITCHEN}/redrive`, body: {} }, KITCHEN);
    },

    async notStarted() {
      await callOnce('/api/topics/hooks/messages', { routingKey: 'order.food', body: 'waiting' });
      expect('a webhook that was not sent', HOOK, { ready: 0, leased: 0, dead: 0 });
    },
  };
}
