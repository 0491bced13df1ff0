import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { openDb } from '../../store/db.js';
import { probePostgres } from '../../store/health.js';
import { writeOnce } from '../../store/idempotency.js';
import { vacuumMessages } from '../../store/topic/vacuum.js';
import { makeForeign, prepare, publisher, query } from '../support/database.js';
import { newDatabase } from '../support/infra.js';
import { describeWithPgBouncer, startPgBouncer } from '../support/pgbouncer.js';

/** `connect` turns a direct URL into the way to the database, and a function that closes that way. */
function worksThrough(connect) {
  let direct, way, db;
  before(async function () {
    this.timeout(360_000);
    direct = await newDatabase();
    await makeForeign(direct);
    way = { ...(await connect(direct)), schema: 'saga-ther' };
    await Promise.all([prepare(way), prepare(way)]);
    db = openDb(way, 20);
  });
  after(async () => {
    await db?.destroy();
    await way?.stop?.();
  });

  it("keeps to its schema, and leaves the other program's table alone", async () => {
    assert.deepEqual((await sql`select id from users`.execute(db)).rows, []);
    const tables = await query(direct, `select tablename from pg_tables where schemaname = 'public'`);
    assert.deepEqual(tables, [{ tablename: 'users' }]);
    assert.deepEqual(await query(direct, 'table public.users'), [{ login: 'theirs' }]);
  });

  it('reads dates, and has its limits, in a transaction and outside', async () => {
    const read = sql`select ${'2024-03-04T05:06:07Z'}::timestamptz as at, current_setting('transaction_isolation') as level,
      current_setting('statement_timeout') as statement, current_setting('enable_seqscan') as scans`;
    const expected = {
      at: new Date('2024-03-04T05:06:07Z'),
      level: 'read committed',
      statement: '8s',
      scans: 'off',
    };
    assert.deepEqual((await read.execute(db)).rows, [expected]);
    assert.deepEqual((await db.transaction().execute((tx) => read.execute(tx))).rows, [expected]);
  });

  it('makes one write of 60 with the same key, and rolls a failed one back', async () => {
    const insert = (url) => (tx) => sql`insert into documents (url, text) values (${url}, '')`.execute(tx);
    const claim = { tenant: 'default', customer: '', key: 'same', fingerprint: 'same' };
    const answers = await Promise.all(
      Array.from({ length: 60 }, (_, n) => writeOnce(db, claim, (tx) => insert(n)(tx).then(() => n))),
    );
    assert.equal(new Set(answers).size, 1);
    const twice = (tx) => insert('twice')(tx).then(() => insert('twice')(tx));
    await assert.rejects(db.transaction().execute(twice), /duplicate key/);
    await assert.rejects(insert(answers[0])(db), /duplicate key/);
    assert.deepEqual((await sql`select url from documents`.execute(db)).rows, [{ url: `${answers[0]}` }]);
  });

  it('publishes from 60 clients, vacuums, and is ready', async () => {
    const publish = await publisher(db);
    await Promise.all(Array.from({ length: 60 }, () => publish()));
    await vacuumMessages(db);
    const [found] = await query(
      direct,
      `select count(*)::int, (select reltuples from pg_class where relname = 'messages') as vacuumed from "saga-ther".messages`,
    );
    assert.deepEqual(found, { count: 60, vacuumed: 60 });
    assert.equal(await probePostgres(db), undefined);
  });
  return () => way;
}

describe('a database with the tables and defaults of another program', function () {
  this.timeout(360_000);
  describe('reached directly', () => void worksThrough((url) => ({ url })));

  describeWithPgBouncer('behind PgBouncer in session mode', () => {
    // Fewer server connections than the pool asks for, as on stock settings once LISTEN has taken one.
    worksThrough((url) => startPgBouncer(url, { default_pool_size: 15 }));
  });

  describeWithPgBouncer('behind PgBouncer in transaction mode', () => {
    const way = worksThrough(async (url) => ({
      ...(await startPgBouncer(url, { pool_mode: 'transaction' })),
      listenUrl: url,
    }));

    it("leaves nothing on the pooler's connections", async () => {
      const left = `select current_setting('statement_timeout') as statement, current_setting('enable_seqscan') as scans,
        (select count(*)::int from pg_prepared_statements) as prepared, (select login from users)`;
      assert.deepEqual(await query(way().url, left), [
        { statement: '0', scans: 'on', prepared: 0, login: 'theirs' },
      ]);
    });

    it('is refused unless DATABASE_LISTEN_URL leads directly to the same database', async () => {
      const { url } = way();
      await Promise.all([
        assert.rejects(prepare({ url }), /transaction mode.*Set DATABASE_LISTEN_URL/),
        assert.rejects(prepare({ url, listenUrl: url }), /DATABASE_LISTEN_URL hears no notifications/),
        assert.rejects(prepare({ url, listenUrl: await newDatabase() }), /the same database as DATABASE_URL/),
      ]);
    });
  });

  it('is refused without DATABASE_SCHEMA, by that name', async () => {
    const url = await newDatabase();
    await makeForeign(url);
    await assert.rejects(prepare({ url }), /"users" already exists.*Set DATABASE_SCHEMA/);
    await query(url, 'create table migrations (id serial, name text)');
    await assert.rejects(prepare({ url }), /Set DATABASE_SCHEMA/);
  });
});
