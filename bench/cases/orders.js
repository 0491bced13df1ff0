import assert from 'node:assert/strict';
import { closedLoop } from '../support/load.js';
import { versus } from '../support/measure.js';
import { CLIENTS, orderBench } from '../support/orders.js';
import { startPeer } from '../support/peer.js';

const ORDERS = 200;

export default async function* measure() {
  const { stack, order, peer } = await orderBench();
  const rate = async (work, total = ORDERS) => (await closedLoop(total, CLIENTS, work)).rate;
  const confirm = async (product) => assert.equal((await order(product, '?wait=60')).status, 'Confirmed');
  await rate((n) => confirm(n % 100), 64);
  await rate((n) => peer('plainSaga', n % 100), 64);

  const ours = await rate((n) => confirm(n % 100));
  yield versus(
    'COD orders confirmed',
    ours,
    await rate((n) => peer('plainSaga', n % 100)),
    'plain Temporal saga',
    1.3,
  );
  yield versus(
    'The same, all for one product',
    await rate(() => confirm(0)),
    await rate(() => peer('plainSaga', 0)),
    'plain Temporal saga',
    1.3,
  );
  yield versus(
    "The same, against the engine's limit",
    ours,
    await rate(() => peer('empty')),
    'empty workflow',
  );
  const { stdout } = await startPeer('dbos-saga', stack.env);
  yield versus(
    'The same, against DBOS',
    ours,
    Number(/ready: ([\d.]+)/.exec(stdout)[1]),
    'four steps on DBOS',
  );
  await stack.close();
}
