import { randomUUID } from 'node:crypto';
import { DBOS } from '@dbos-inc/dbos-sdk';
import { closedLoop } from '../support/load.js';
import { orderSteps } from './order-work.js';

const steps = await orderSteps();
const saga = DBOS.registerWorkflow(
  async (id, productId) => {
    for (const [name, step] of Object.entries(steps)) await DBOS.runStep(() => step(id, productId), { name });
  },
  { name: 'saga' },
);
DBOS.setConfig({
  name: 'peer',
  systemDatabaseUrl: process.env.DATABASE_URL,
  runAdminServer: false,
  logLevel: 'error',
});
await DBOS.launch();

const run = (total) => closedLoop(total, 32, (n) => saga(randomUUID(), String(n % 100)));
await run(200);
console.log(`peer is ready: ${(await run(1000)).rate}`);
process.exit(0);
