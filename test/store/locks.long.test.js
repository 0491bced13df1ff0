import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { openDb } from '../../store/db.js';
import { writeOnce } from '../../store/idempotency.js';
import { migrate } from '../../store/migrate.js';
import { MIGRATIONS } from '../../store/migrations/index.js';
import { lockTable, prepare, publisher, query } from '../support/database.js';
import { newDatabase } from '../support/infra.js';
import { describeWithPgBouncer, startPgBouncer } from '../support/pgbouncer.js';
import { until } from '../support/until.js';

const POOL_SIZE = 5;
const OURS = `select pid, wait_event_type from pg_stat_activity where datname = current_database() and application_name = 'sagather'`;

/** Runs `test` with a pool on a new database. */
async function withDb(test, connect = (url) => ({ url })) {
  const url = await newDatabase();
  await migrate(url);
  const way = await connect(url);
  const db = openDb(way, POOL_SIZE);
  try {
    await test(db, url);
  } finally {
    await db.destroy();
    await way.stop?.();
  }
}

async function publishUnderLock(db, url) {
  const publish = await publisher(db);
  const unlock = await lockTable(url, 'messages');
  const answers = await Promise.allSettled(Array.from({ length: 15 }, () => publish('refused')));
  const backends = await query(url, OURS);
  await unlock();
  assert.deepEqual(new Set(answers.map(({ reason }) => reason?.code)), new Set(['database_unavailable']));
  assert.ok(answers.some(({ reason }) => /holds a lock/.test(reason.message)));

  await Promise.all(Array.from({ length: 15 }, () => publish('taken')));
  await until(
    'the server to be idle',
    async () => (await query(url, `${OURS} and state <> 'idle'`)).length === 0,
  );
  const stored = await query(url, `select body #>> '{}' as body, count(*)::int from messages group by 1`);
  assert.deepEqual(stored, [{ body: 'taken', count: 15 }]);
  return backends;
}

describe('a lock that is held for long', function () {
  this.timeout(360_000);

  it('refuses publishes, stores none of them, and keeps the pool to its connections', () =>
    withDb(async (db, url) => {
      const backends = await publishUnderLock(db, url);
      assert.ok(backends.every(({ wait_event_type }) => wait_event_type !== 'Lock'));
      const pids = new Set([...backends, ...(await query(url, OURS))].map(({ pid }) => pid));
      assert.equal(pids.size, POOL_SIZE);
    }));

  it('tells a repeat to come back while the first request runs, and the server ends a slow statement', () =>
    withDb(async (db) => {
      const claim = { tenant: 'default', customer: '', key: 'same', fingerprint: 'same' };
      const repeat = () => writeOnce(db, claim, () => Promise.resolve('second'));
      await writeOnce(db, claim, async () => {
        await Promise.all([
          assert.rejects(repeat(), { kind: 'unavailable', message: /a request with the same key/ }),
          assert.rejects(sql`select pg_sleep(60)`.execute(db), { message: /gave up on a statement/ }),
        ]);
        return 'first';
      });
      assert.equal(await repeat(), 'first');
    }));

  it('delays a migration, which lets other statements through meanwhile', async () => {
    const url = await newDatabase();
    await migrate(url, MIGRATIONS.slice(0, 10));
    const unlock = await lockTable(url, 'products', 'row exclusive');
    const warnings = [];
    const preparing = prepare({ url }, (warning) => warnings.push(warning));
    await until(
      'the migration to wait',
      async () => (await query(url, `${OURS} and wait_event_type = 'Lock'`)).length,
    );
    await query(url, `update products set name = ''`);
    await until('a warning', () => /locked/.test(warnings[0]));
    await unlock();
    await preparing;
    assert.deepEqual(await query(url, 'select max(number) from migrations'), [{ max: MIGRATIONS.length }]);
  });

  describeWithPgBouncer('behind PgBouncer in transaction mode', () => {
    it("stores no publish that was given up after waiting in the pooler's queue too", () =>
      withDb(publishUnderLock, async (url) => ({
        ...(await startPgBouncer(url, { pool_mode: 'transaction', default_pool_size: 3 })),
        listenUrl: url,
      })));
  });
});
