import { Client, Connection } from '@temporalio/client';
import pg from 'pg';
import { startCluster } from '../../test/chaos/cluster.js';
import { sharedInfra } from '../../test/support/infra.js';
import { closedLoop } from '../support/load.js';
import { inTurns, versus } from '../support/measure.js';
import { CLIENTS, orderBench } from '../support/orders.js';

export default async function* measure() {
  const { DATABASE_URL } = await sharedInfra();
  const admin = new pg.Pool({ connectionString: DATABASE_URL });
  const cluster = await startCluster(DATABASE_URL, (text) => admin.query(text));
  await admin.end();
  const [{ host, port }] = cluster.nodes;
  const address = `${host}:${port}`;
  const temporal = new Client({ connection: await Connection.connect({ address }) });
  const { stack, confirm, peer } = await orderBench({
    TEMPORAL_ADDRESS: address,
    TEMPORAL_NAMESPACE: 'default',
  });

  const sides = [(n) => confirm(n % 100), (n) => peer('plainSaga', n % 100, temporal)].map(
    (work) => (total) => closedLoop(total, CLIENTS, work),
  );
  const [ours, saga] = await inTurns(sides, { warmUp: 100, perTurn: 200, turns: 2 });
  yield versus('COD orders confirmed on a cluster of two nodes', ours, saga, 'plain Temporal saga');
  await Promise.all([stack.close(), temporal.connection.close()]);
  await cluster.close();
}
