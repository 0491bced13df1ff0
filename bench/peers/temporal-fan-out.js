import pg from 'pg';
import { lookupFunctions } from './lookup-work.js';
import { serve } from './temporal-worker.js';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
await pool.query('create table peer_results (target text, results json)');

await serve({
  ...(await lookupFunctions(['geoip', 'rdap', 'reverse-dns'])),
  store: async (target, results) =>
    void (await pool.query('insert into peer_results values ($1, $2)', [target, JSON.stringify(results)])),
});
