import assert from 'node:assert/strict';
import { until } from '../../test/support/until.js';
import { closedLoop } from '../support/load.js';
import { megabytes, memoryOf, versus } from '../support/measure.js';
import { CLIENTS, orderBench } from '../support/orders.js';

const WARM_UP = 100;
const BURST = 2000;
const OPEN = 5000;

export default async function* measure() {
  const { stack, server, order, peer } = await orderBench();
  const count = async (where) =>
    (await stack.sql(`select count(*)::int from orders where ${where}`))[0].count;
  async function burst(total) {
    const { rate } = await closedLoop(total, 100, (n) => order(n % 100));
    await until('the orders', async () => (await count(`status in ('Pending', 'Confirming')`)) === 0, {
      timeoutMs: 1_800_000,
      everyMs: 1000,
    });
    assert.equal(await count(`status <> 'Confirmed'`), 0);
    return { rate, memory: memoryOf(server.pid) };
  }

  await burst(WARM_UP);
  const saga = await closedLoop(200, CLIENTS, (n) => peer('plainSaga', n % 100));
  const first = await burst(BURST);
  yield versus(
    'A burst of 2,000 orders accepted (all were confirmed)',
    first.rate,
    saga.rate,
    'plain Temporal saga',
    10,
  );
  const { memory } = await burst(OPEN - BURST - WARM_UP);
  yield {
    what: 'Memory with 2,000 and with 5,000 orders open',
    ours: `${megabytes(first.memory)}, ${megabytes(memory)}`,
    target: 'flat',
    met: memory < first.memory * 1.2,
  };
  await stack.close();
}
