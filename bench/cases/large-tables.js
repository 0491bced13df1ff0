import { setTimeout as sleep } from 'node:timers/promises';
import { ok, withKey } from '../../test/support/http.js';
import { lookUp } from '../../test/support/lookups.js';
import { userBody } from '../../test/support/records.js';
import { openShop } from '../../test/support/shop.js';
import { createStack } from '../../test/support/stack.js';
import { publicAddress } from '../support/load.js';
import { medianTime, ms } from '../support/measure.js';

const ROUNDS = 15;

/** Ten times what the other benchmarks make. */
const FILL = `
  insert into users (tenant, username, username_folded, email, email_folded, created_at)
    select 'default', n, n, n || '@x', n || '@x', now() from generate_series(1, 500000) n;
  insert into idempotency_keys select 'default', '', n, '', null, now() + interval '1 day' from generate_series(1, 500000) n;
  insert into todos (tenant, user_id, title, created_at) select tenant, id, 'x', now() from users limit 100000;
  insert into orders (id, tenant, user_id, workflow_id, status, document)
    select gen_random_uuid(), 'default', n, 'none', 'Delivered', (select document from orders limit 1) from generate_series(100, 50100) n;
  insert into lookups (id, tenant, input, target, target_type, services, priority, fresh, status, request_id, completed_at)
    select gen_random_uuid(), 'default', n, n, 'Domain', '{0}', 'normal', false, 'Completed', '', now() from generate_series(1, 50000) n;
  insert into lookup_results (lookup_id, service, tenant, duration_ms) select id, 0, tenant, 0 from lookups on conflict do nothing;
  insert into lookup_cache select 'default', 2, n, '{}', null, now(), now() + interval '1 day' from generate_series(1, 50000) n`;

export default async function* measure() {
  const stack = await createStack();
  const { api } = stack;
  let server = await stack.run('start');
  const shop = await openShop(stack);
  const product = await shop.product({ availableStock: 1_000_000 });
  let count = 0;

  async function round() {
    const { id } = await ok(api.post('/api/users', userBody(), withKey(crypto.randomUUID())));
    await ok(api.post('/api/todoitems', { userId: id, title: 'x' }));
    await Promise.all([shop.place(product), lookUp(api, publicAddress(count++))]);
    const lists = [
      `todoitems/user/${id}?`,
      'users?',
      'lookup?',
      'orders?',
      'orders?status=Confirmed&',
      'orders?attention=true&',
      `orders?userId=${id}&`,
    ];
    for (const list of lists) await ok(api.get(`/api/${list}limit=10`));
  }

  /** A connection reports its reads when it closes at the latest, so the product is restarted to count them. */
  async function rowsRead() {
    await server.stop();
    await sleep(1500);
    const [{ rows }] = await stack.sql(
      'select (select sum(seq_tup_read) from pg_stat_user_tables) + (select sum(idx_tup_read) from pg_stat_user_indexes) as rows',
    );
    server = await stack.run('start');
    return Number(rows);
  }

  async function costs() {
    const before = await rowsRead();
    const time = await medianTime(ROUNDS, round);
    return { time, rows: Math.round(((await rowsRead()) - before) / ROUNDS) };
  }

  const small = await costs();
  const filler = await stack.pool.connect();
  await filler.query(FILL);
  filler.release(true);
  const large = await costs();
  yield {
    what: 'A round of writes and lists on tables ten times as large',
    ours: ms(large.time),
    peer: `${ms(small.time)}, on empty ones`,
    ratio: large.time / small.time,
  };
  yield {
    what: 'The same, rows and index entries read',
    ours: large.rows,
    peer: `${small.rows}, on empty ones`,
    ratio: large.rows / small.rows,
  };
  await stack.close();
}
