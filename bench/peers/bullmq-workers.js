import { Worker } from 'bullmq';
import pg from 'pg';
import { lookupFunctions } from './lookup-work.js';

const options = {
  connection: { host: '127.0.0.1', port: Number(process.env.REDIS_PORT) },
  concurrency: 100,
  removeOnComplete: { count: 0 },
};
const serve = (queue, work) => new Worker(queue, work, options).waitUntilReady();

await serve('noop', async () => undefined);
await serve('parents', async () => undefined);

if (process.env.DATABASE_URL) {
  const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 20 });
  await pool.query('create table peer_results (id bigserial primary key, target text, results json)');
  const store = (target, results) =>
    pool.query('insert into peer_results (target, results) values ($1, $2)', [
      target,
      JSON.stringify(results),
    ]);
  const lookUp = await lookupFunctions(['geoip', 'rdap', 'reverse-dns']);
  await serve('geoip-and-store', async ({ data }) => void (await store(data, await lookUp.geoip(data))));
  for (const [queue, find] of Object.entries(lookUp)) await serve(queue, ({ data }) => find(data));
  // A job that is awaited must outlive its completion for a moment.
  const keep = { ...options, removeOnComplete: { count: 1000 } };
  await new Worker(
    'store',
    async (job) => void (await store(job.data, await job.getChildrenValues())),
    keep,
  ).waitUntilReady();
}
console.log('peer is ready');
