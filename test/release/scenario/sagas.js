import { until } from '../../support/until.js';

const pathOf = ({ sagaId }) => `/api/sagas/${sagaId}`;

/** A type in two versions, and sagas in every status. */
export function createSagas({ call, callOnce, read, readLast, reach, expect, world }) {
  const { services } = world;
  const step = (name, answer, more) => ({ name, url: `${services.origin}/${answer}/${name}`, ...more });
  const stock = step('stock', 'done');

  async function start(type, steps) {
    await call('PUT', `/api/saga-types/${type}`, { steps });
    const saga = await call('POST', '/api/sagas', { type, input: { sku: 'tée' }, reference: `${type}-1` });
    read(pathOf(saga));
    return saga;
  }
  const ended = (saga) => reach(pathOf(saga), ({ endedAt }) => endedAt);
  const waiting = (saga) => reach(pathOf(saga), ({ steps }) => steps.at(-1).state === 'Waiting');

  return {
    async finished() {
      await call('PUT', '/api/saga-types/checkout', { steps: [stock] });
      const group = { parallel: [step('payment', 'done'), step('voucher', 'done')] };
      await ended(await start('checkout', [stock, group, step('mail', 'done', { undo: false })]));
      await ended(await start('refused', [stock, step('payment', 'refuse')]));
      const cancelled = await waiting(await start('cancelled', [stock, step('label', 'later')]));
      await call('POST', `${pathOf(cancelled)}/cancel?wait=60`, { reason: 'Ordered twice' });
      read(
        '/api/saga-types',
        '/api/saga-types/checkout?version=1',
        '/api/sagas',
        '/api/sagas?attention=true',
      );
    },

    async started() {
      const { sagaId } = await waiting(await start('waiting', [stock, step('label', 'later')]));
      const { body } = await until('its request', () =>
        services.requests.findLast(({ path }) => path.endsWith(sagaId)),
      );
      const callback = { method: 'POST', path: new URL(JSON.parse(body).callbackUrl).pathname };
      readLast({ ...callback, body: { result: 'L-1' } }, { ...callback, body: { result: 'L-2' } });

      services.failing = /\/broken\//;
      const stuck = await start('stuck', [stock, step('broken', 'done', { retrySeconds: 1 })]);
      await reach(pathOf(stuck), ({ attention }) => attention);
      expect('an undo that needed attention', pathOf(stuck), { status: 'RolledBack', attention: null });
    },

    async notStarted() {
      const saga = await callOnce('/api/sagas', { type: 'checkout' });
      read(pathOf(saga));
      expect('a saga that was not started', pathOf(saga), { status: 'Completed' });
    },
  };
}
