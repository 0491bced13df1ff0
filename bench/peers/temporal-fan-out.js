import { fileURLToPath } from 'node:url';
import { NativeConnection, Worker } from '@temporalio/worker';
import pg from 'pg';
import { lookupFunctions } from './lookup-work.js';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
await pool.query('create table peer_results (target text, results json)');

const worker = await Worker.create({
  connection: await NativeConnection.connect({ address: process.env.TEMPORAL_ADDRESS }),
  taskQueue: 'peer',
  workflowsPath: fileURLToPath(new URL('workflows.js', import.meta.url)),
  activities: {
    ...(await lookupFunctions(['geoip', 'rdap', 'reverse-dns'])),
    store: async (target, results) =>
      void (await pool.query('insert into peer_results values ($1, $2)', [target, JSON.stringify(results)])),
  },
});
console.log('peer is ready');
await worker.run();
process.exit(0);
