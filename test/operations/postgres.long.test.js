import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDb } from '../../store/db.js';
import { probePostgres } from '../../store/health.js';
import { finished, launch, ROOT, sagather, scratchFolder } from '../support/command.js';
import { makeForeign, prepare, publisher, query } from '../support/database.js';
import { ok, refused } from '../support/http.js';
import { newDatabase } from '../support/infra.js';
import { lookUp } from '../support/lookups.js';
import { describeWithPgBouncer, startPgBouncer } from '../support/pgbouncer.js';
import { skipBecause } from '../support/programs.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { describeWithSystemPostgres, POSTGRES_BIN, startSystemPostgres } from '../support/system-postgres.js';
import { bodies, subscription } from '../support/topics.js';
import { until } from '../support/until.js';

describeWithPgBouncer(
  "the product in a schema of another program's database, behind a transaction pooler",
  () => {
    let direct, pooler;
    const stack = useStack(async () => {
      direct = await newDatabase();
      await makeForeign(direct);
      pooler = await startPgBouncer(direct, { pool_mode: 'transaction' });
      return { DATABASE_URL: pooler.url, DATABASE_LISTEN_URL: direct, DATABASE_SCHEMA: 'sagather' };
    });
    after(() => pooler?.stop());

    it('confirms orders, looks up, searches and delivers messages', async () => {
      const shop = await openShop(stack);
      const product = await shop.product();
      const orders = await Promise.all([1, 2, 3, 4].map(() => shop.confirmed(product)));
      assert.ok(orders.every(({ createdAt }) => Date.parse(createdAt) > 0));
      assert.equal((await shop.stock(product))[0], 2);
      assert.equal((await ok(stack.api.get('/api/products?q=teap'))).items.length, 1);
      const lookup = await lookUp(stack.api, '9.9.9.9', ['GeoIP']);
      assert.equal(lookup.status, 'Completed');
      const news = await subscription(stack.api);
      await news.publish({ body: 1 });
      assert.deepEqual(bodies(await news.pull()), [1]);
    });

    it('has its commands use that schema, and does not start without DATABASE_LISTEN_URL', async () => {
      const without = { ...stack.env, DATABASE_LISTEN_URL: '' };
      const [doctor, keys, api] = await Promise.all([
        finished(sagather(['doctor'], stack.env)),
        finished(sagather(['keys', 'create', '--tenant', 'a', '--role', 'admin'], stack.env)),
        finished(sagather(['api'], without)),
      ]);
      assert.match(doctor.stdout, /Postgres.*up to date/);
      assert.equal(keys.code, 0, keys.stderr);
      assert.deepEqual(await query(direct, 'select tenant from sagather.api_keys'), [{ tenant: 'a' }]);
      assert.equal(api.code, 2);
      assert.match(api.stderr, /transaction mode.*DATABASE_LISTEN_URL/);
    });

    it('is not ready while the database is read-only, and says so', async () => {
      const name = new URL(direct).pathname.slice(1);
      const admin = Object.assign(new URL(direct), { pathname: 'postgres' }).href;
      const setReadOnly = async (value) => {
        await query(admin, `alter database ${name} set default_transaction_read_only = ${value}`);
        await query(
          admin,
          `select pg_terminate_backend(pid) from pg_stat_activity where datname = '${name}'`,
        );
      };
      await setReadOnly('on');
      await until('the cause', () => refused(stack.api.get('/health/ready'), 503, /read-only/));
      await setReadOnly('off');
      await until('readiness', () => ok(stack.api.get('/health/ready')));
    });
  },
);

describeWithSystemPostgres("the system's Postgres", function () {
  this.timeout(360_000);
  let server;
  before(async () => (server = await startSystemPostgres()));
  after(() => server?.stop());
  async function create(name, options = '') {
    await query(server.urlOf('postgres'), `create database ${name} ${options}`);
    return server.urlOf(name);
  }

  it('with a certificate of its own is refused by naming the options, which work', async () => {
    const url = await create('tls');
    await assert.rejects(
      prepare({ url: `${url}?sslmode=require` }),
      /self.signed.*sslmode=verify-full&sslrootcert=FILE.*sslmode=no-verify/,
    );
    await prepare({ url: `${url}?sslmode=verify-full&sslrootcert=${server.certificate}` });
    await prepare({ url: `${url}?sslmode=no-verify` });
  });

  it('is not ready while its disk is full, and is again when there is room', async function () {
    if (!server.smallDisk) skipBecause(this, 'only root can mount a small disk');
    await query(server.urlOf('postgres'), `create tablespace small location '${server.smallDisk}'`);
    const url = await create('filling', 'tablespace small');
    await prepare({ url });
    const db = openDb(url, 2);
    try {
      const publish = await publisher(db);
      assert.equal(await probePostgres(db), undefined);
      await query(url, 'create unlogged table ballast (filler text) with (autovacuum_enabled = off)');
      const fill = `insert into ballast select repeat('x', 1000) from (select generate_series(1, 100000)) n`;
      await assert.rejects(query(url, fill), /No space left/);

      const { kind, message } = await probePostgres(db);
      assert.deepEqual([kind, message], ['disk_full', 'Postgres cannot write, because its disk is full.']);
      await assert.rejects(publish(), { kind: 'unavailable', message: /disk is full/ });

      await query(url, 'drop table ballast');
      assert.equal(await probePostgres(db), undefined);
      await publish();
    } finally {
      await db.destroy();
    }
  });

  it("gets every row back from the manual's backup and restore commands", async () => {
    const manual = readFileSync(join(ROOT, 'docs/postgres.md'), 'utf8');
    const cwd = scratchFolder();
    async function runFromManual(program, DATABASE_URL) {
      const command = manual.split('\n').find((line) => line.startsWith(`${program} `));
      const env = { DATABASE_URL, PATH: `${POSTGRES_BIN}:${process.env.PATH}` };
      const { code, stderr } = await finished(launch('sh', ['-c', command], env, { cwd }));
      assert.equal(code, 0, stderr);
    }
    async function contents(url) {
      const found = {
        sequences: await query(url, 'select sequencename, last_value from pg_sequences order by 1'),
      };
      for (const { tablename } of await query(
        url,
        `select tablename from pg_tables where schemaname = 'public'`,
      ))
        found[tablename] = await query(url, `select each::text from ${tablename} each order by 1`);
      return found;
    }

    const [source, started, empty] = [await create('source'), await create('started'), await create('empty')];
    await query(source, readFileSync(join(ROOT, 'test/release/1/dump.sql'), 'utf8'));
    await Promise.all([prepare({ url: source }), prepare({ url: started })]);
    await query(started, `insert into documents (url, text) values ('later', '')`);
    const expected = await contents(source);
    assert.ok(expected.addresses.length > 0);

    await runFromManual('pg_dump', source);
    for (const url of [started, empty]) {
      await runFromManual('pg_restore', url);
      await prepare({ url });
      assert.deepEqual(await contents(url), expected);
    }
  });
});
