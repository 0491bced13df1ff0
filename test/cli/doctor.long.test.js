import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mmdb } from '../providers/mmdb.js';
import { finished, sagather, scratchFolder } from '../support/command.js';
import { newDatabase } from '../support/infra.js';
import { freePort } from '../support/ports.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { useStack } from '../support/stack.js';

function cityFile(builtAt) {
  const path = join(scratchFolder(), 'city.mmdb');
  writeFileSync(
    path,
    mmdb({ ipVersion: 4, network: [8], record: { country_code: 'US', asn: 'AS1' }, builtAt }),
  );
  return path;
}

describe('sagather doctor', () => {
  const stack = useStack({}, []);
  const today = () => `${new Date().toISOString().slice(0, 10)}T00:00:00Z`;
  before(() => stack.dns.set('example.com', 'A', '192.0.2.1'));

  /** Gives the exit code, and each check's lines as `LEVEL text`. */
  async function doctor(env, options) {
    const fresh = cityFile(today());
    const settings = { ...stack.env, GEOIP_CITY_DB: fresh, GEOIP_ASN_DB: fresh, ...env };
    const { code, stdout, stderr } = await finished(sagather(['doctor'], settings, options));
    assert.equal(stderr, '');
    const report = { code, stdout };
    for (const [, level, name, text] of stdout.matchAll(/^(\w+) +(\w+) +(.*)$/gm))
      report[name] = `${report[name] ?? ''}${level} ${text}\n`;
    return report;
  }

  it('passes a sound set-up with one line for each check, and changes nothing', async () => {
    const redis = hasRedis ? await startRedis() : undefined;
    const report = await doctor({ REDIS_URL: redis?.url ?? '' });
    await redis?.process.stop();
    assert.equal(report.code, 0, report.stdout);
    assert.equal(report.stdout.trim().split('\n').length, 7);
    for (const name of ['Postgres', 'Temporal', 'Redis', 'Resolvers', 'GeoIP', 'Settings'])
      assert.match(report[name], /^ok /);
    assert.match(report.Postgres, /Migrations that the next start applies: \d+/);
    assert.deepEqual(await stack.sql(`select tablename from pg_tables where schemaname = 'public'`), []);
    await assert.rejects(stack.temporal.workflow.count(`SagatherTenant = 'x'`));
  });

  it('says whether SECRETS_KEY decrypts the stored secrets', async () => {
    const DATABASE_URL = await newDatabase();
    const api = await stack.run('api', { DATABASE_URL });
    await stack.api.put('/api/secrets/orders', {
      value: 'example-token',
      origins: ['https://orders.example'],
    });
    await api.stop();
    const check = async (SECRETS_KEY) => (await doctor({ DATABASE_URL, SECRETS_KEY })).Secrets;
    assert.equal(await check(stack.env.SECRETS_KEY), 'ok 1 secret can be decrypted.\n');
    assert.match(await check('x'.repeat(32)), /^FAIL .*this SECRETS_KEY: default\/orders/);
    assert.match(await check(''), /^FAIL SECRETS_KEY is not set/);
  });

  it('starts no embedded server, and reads the bundled GeoIP data', async () => {
    const cwd = scratchFolder();
    const ports = { TEMPORAL_PORT: await freePort(), TEMPORAL_UI_PORT: await freePort() };
    const report = await doctor(
      { ...ports, DATABASE_URL: '', TEMPORAL_ADDRESS: '', GEOIP_CITY_DB: '' },
      { cwd },
    );
    assert.equal(report.code, 0, report.stdout);
    assert.match(report.Postgres + report.Temporal, /^ok .*not running.*\nok .*not running/);
    assert.match(report.GeoIP, /DB-IP.* was built on \d{4}-/);
    assert.deepEqual(readdirSync(cwd), []);
  });

  it('names each server that is down, with its setting and without its password', async () => {
    const closed = `127.0.0.1:${await freePort()}`;
    const report = await doctor({
      DATABASE_URL: `postgres://me:hunter2@${closed}/shop`,
      TEMPORAL_ADDRESS: closed,
      REDIS_URL: `redis://:hunter2@${closed}`,
      DNS_SERVERS: closed,
      GEOIP_CITY_DB: 'missing.mmdb',
    });
    assert.equal(report.code, 1);
    assert.match(report.Postgres, /^FAIL .*ECONNREFUSED.*DATABASE_URL/);
    assert.match(report.Temporal, /^FAIL .*TEMPORAL_ADDRESS/);
    assert.match(report.Redis, /^FAIL .*ECONNREFUSED.*REDIS_URL/);
    assert.match(report.Resolvers, /^FAIL .*DNS_SERVERS/);
    assert.match(report.GeoIP, /^FAIL GEOIP_CITY_DB must name/);
    assert.doesNotMatch(report.stdout, /hunter2/);
  });

  it('only warns of old data, a missing ping, one dead resolver and risky settings', async () => {
    const report = await doctor({
      GEOIP_CITY_DB: cityFile('2020-01-02T00:00:00Z'),
      PATH: scratchFolder(),
      DNS_SERVERS: `${stack.dns.address},127.0.0.1:${await freePort()}`,
      HOST: '0.0.0.0',
      AUTH: 'off',
    });
    assert.equal(report.code, 0, report.stdout);
    assert.match(report.GeoIP, /^warn city\.mmdb was built on 2020-01-02.*newer/);
    assert.match(report.Ping, /^warn .*not installed.*iputils-ping/);
    assert.match(report.Resolvers, /^warn .*DNS_SERVERS/);
    assert.match(report.Settings, /^warn AUTH is off.*AUTH=on/);
  });

  it('fails on a setting that cannot be read, and on a read-only database', async () => {
    const bad = await doctor({ PORT: 'eighty', AUTH: 'maybe' });
    assert.equal(bad.code, 1);
    assert.match(bad.Settings, /^FAIL PORT .*\nFAIL AUTH /);

    // A database of its own, since a connection that is opened meanwhile would stay read-only.
    const DATABASE_URL = await newDatabase();
    const database = new URL(DATABASE_URL).pathname.slice(1);
    await stack.sql(`alter database ${database} set default_transaction_read_only = on`);
    const readOnly = await doctor({ DATABASE_URL });
    assert.match(readOnly.Postgres, /^FAIL .*read-only/);
  });

  it("warns of another program's tables, and looks only in DATABASE_SCHEMA if that is set", async () => {
    await stack.sql('create table users (name text)');
    const [shared, apart] = await Promise.all([doctor(), doctor({ DATABASE_SCHEMA: 'shop' })]);
    await stack.sql('drop table users');
    assert.match(shared.Postgres, /^warn .*another program's tables.*DATABASE_SCHEMA/);
    assert.match(apart.Postgres, /^ok /);
    assert.deepEqual(await stack.sql(`select from pg_namespace where nspname = 'shop'`), []);
  });

  it("fails on a namespace that is not the database's, and on a forgotten address", async () => {
    await finished(sagather(['adopt-temporal'], stack.env));
    for (const env of [{ TEMPORAL_NAMESPACE: 'default' }, { TEMPORAL_ADDRESS: '' }]) {
      const report = await doctor(env);
      assert.equal(report.code, 1);
      assert.match(report.Postgres, /^ok .*up to date/);
      assert.match(report.Temporal, /^FAIL This database's runs are in .*adopt-temporal/);
    }
    assert.deepEqual(await stack.sql('select name from temporal_namespace'), [
      { name: stack.env.TEMPORAL_NAMESPACE },
    ]);
  });
});
