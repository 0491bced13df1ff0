import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { openDb } from '../../store/db.js';
import { listLookups, listSubdomains } from '../../store/lookup/read.js';
import { migrate } from '../../store/migrate.js';
import { listOrders, searchOrders } from '../../store/order/read.js';
import { listProducts } from '../../store/product/read.js';
import { listUsers } from '../../store/record/read.js';
import { searchSagas } from '../../store/saga/read.js';
import { newDatabase } from '../support/infra.js';

const ROWS = 5000;
const FILL = `
  with n as (select n from generate_series(1, ${ROWS}) n),
  a as (insert into lookups (id, tenant, input, target, target_type, services, priority, fresh, request_id)
        select gen_random_uuid(), 't', '', 'host' || n || '.test', 'Domain', '{}', 'normal', false, '' from n),
  b as (insert into orders (id, tenant, user_id, workflow_id, status, document, reference)
        select gen_random_uuid(), 't', 1, '', 'Confirmed', '{}', 'Cart-' || n from n),
  e as (insert into sagas (id, tenant, type, version, reference, progress, input, public_url, callback_key, workflow_id, request_id)
        select gen_random_uuid(), 't', 'trip', 1, 'Trip-' || n, '{}', '', '', '', '', '' from n),
  f as (insert into lookups (id, tenant, input, target, target_type, services, priority, fresh, request_id)
        select gen_random_uuid(), 't', '', name, 'Domain', '{}', 'normal', false, ''
        from n, unnest(array['www.often.example', n || '.many.example']) name),
  c as (insert into users (tenant, username, username_folded, email, email_folded, created_at)
        select 't', '', 'user' || n, '', n || '@example.org', now() from n),
  d as (insert into products (tenant, id, name, price, currency) select 't', 'sku-' || n, 'Green tea ' || n, 1, 'USD' from n)
  select`;

const page = { limit: 100 };
const FILTERS = {
  target: (db) => listLookups(db, 't', { ...page, target: 'host2500.test' }),
  'target and status': (db) => listLookups(db, 't', { ...page, target: 'host2500.test', status: 'Pending' }),
  orderNumber: (db) => listOrders(db, 't', { ...page, orderNumber: 2500 }),
  "a customer's orderNumber": (db) => listOrders(db, 't', { ...page, orderNumber: 2500, userId: 1 }),
  "an order's reference": (db) => searchOrders(db, 't', undefined, { ...page, reference: 'cART-2500' }),
  "a customer's reference": (db) => searchOrders(db, 't', 1, { ...page, reference: 'cART-2500' }),
  "a saga's reference": (db) => searchSagas(db, 't', { ...page, reference: 'TRIP-2500' }),
  'a subdomain with many lookups': (db) => listSubdomains(db, 't', { ...page, domain: 'often.example' }),
  'one of many subdomains': (db) => listSubdomains(db, 't', { limit: 1, domain: 'many.example' }),
  email: (db) => listUsers(db, 't', undefined, { ...page, email: '2500@example.org' }),
  username: (db) => listUsers(db, 't', undefined, { ...page, username: 'user2500' }),
  q: (db) => listProducts(db, 't', { ...page, q: 'gre 2500' }),
};

describe('the filters of lists', function () {
  this.timeout(360_000);
  let db;
  before(async () => {
    const url = await newDatabase();
    await migrate(url);
    db = openDb(url, 1);
  });
  after(() => db?.destroy());

  async function rowsRead(tx) {
    const { rows } =
      await sql`select sum(seq_tup_read + idx_tup_fetch) as count from pg_stat_xact_user_tables`.execute(tx);
    return Number(rows[0].count);
  }

  async function assertIndexed(when) {
    for (const [name, list] of Object.entries(FILTERS)) {
      await db.transaction().execute(async (tx) => {
        const before = await rowsRead(tx);
        assert.equal((await list(tx)).rows.length, 1, name);
        const read = (await rowsRead(tx)) - before;
        assert.ok(read > 0 && read < 10, `${name} read ${read} of ${ROWS} rows ${when}`);
      });
    }
  }

  it('read only the rows that they find, however their plans were made', async () => {
    // Postgres keeps a statement's plan after its fifth run.
    for (let run = 0; run < 7; run++) for (const list of Object.values(FILTERS)) await list(db);
    await sql.raw(FILL).execute(db);
    await assertIndexed('after the tables were filled');
    await sql`analyze`.execute(db);
    await assertIndexed('with statistics');
  });
});
