import { closedLoop } from '../support/load.js';
import { inTurns, versus } from '../support/measure.js';
import { CLIENTS, orderBench } from '../support/orders.js';
import { startPeer } from '../support/peer.js';

export default async function* measure() {
  const { stack, confirm, peer } = await orderBench();
  const sides = [
    (n) => confirm(n % 100),
    (n) => peer('plainSaga', n % 100),
    () => confirm(0),
    () => peer('plainSaga', 0),
    () => peer('empty'),
  ].map((work) => (total) => closedLoop(total, CLIENTS, work));
  const [ours, saga, oursOfOne, sagaOfOne, empty] = await inTurns(sides, {
    warmUp: 100,
    perTurn: 200,
    turns: 2,
  });
  yield versus('COD orders confirmed', ours, saga, 'plain Temporal saga', 1.3);
  yield versus('The same, all for one product', oursOfOne, sagaOfOne, 'plain Temporal saga', 1.3);
  yield versus("The same, against the engine's limit", ours, empty, 'empty workflow');
  const { stdout } = await startPeer('dbos-saga', stack.env);
  yield versus(
    'The same, against DBOS',
    ours,
    Number(/ready: ([\d.]+)/.exec(stdout)[1]),
    'four steps on DBOS',
  );
  await stack.close();
}
