import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { openShop } from '../../test/support/shop.js';
import { createStack } from '../../test/support/stack.js';
import { loadClient } from './load.js';
import { startPeer } from './peer.js';

export const CLIENTS = 32;

/** The product with 100 well-stocked products, and the plain saga's worker on the same servers. */
export async function orderBench(settings) {
  const stack = await createStack(settings);
  const [server] = await Promise.all([stack.run('start'), startPeer('temporal-saga', stack.env)]);
  const shop = await openShop(stack);
  const products = await Promise.all(
    Array.from({ length: 100 }, () => shop.product({ availableStock: 1_000_000 })),
  );
  const api = loadClient(stack.api.url);
  const order = (product, query = '') =>
    api.post(`/api/orders${query}`, shop.body([[products[product], 1]]), { 'idempotency-key': randomUUID() });
  return {
    stack,
    server,
    order,
    confirm: async (product) => assert.equal((await order(product, '?wait=60')).status, 'Confirmed'),
    peer(type, product, temporal = stack.temporal) {
      const workflowId = randomUUID();
      return temporal.workflow.execute(type, {
        taskQueue: 'peer',
        workflowId,
        args: [workflowId, String(product)],
      });
    },
  };
}
