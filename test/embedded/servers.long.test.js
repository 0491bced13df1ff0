import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspectProcess } from '../../embedded/processes.js';
import { until } from '../support/until.js';
import { createSite, describeNamespace, query } from './harness.js';

describe('embedded servers', () => {
  const misleading = {
    TEMPORAL_TLS: 'true',
    TEMPORAL_API_KEY: 'for-another-server',
    TEMPORAL_PROFILE: 'none',
  };
  let site, servers;

  before(async () => {
    site = await createSite();
    const saved = process.env;
    process.env = { ...saved, ...misleading };
    servers = await site.start().finally(() => (process.env = saved));
  });
  after(() => site.close());

  it('serves a durable UTF-8 database on loopback, behind a password', async () => {
    const rows = await query(
      servers.databaseUrl,
      `SELECT current_database() AS name, current_setting('max_connections') AS connections,
        current_setting('server_encoding') AS encoding, current_setting('fsync') AS fsync,
        current_setting('listen_addresses') AS host`,
    );
    assert.deepEqual(rows, [
      { name: 'sagather', connections: '300', encoding: 'UTF8', fsync: 'on', host: '127.0.0.1' },
    ]);
    const guess = Object.assign(new URL(servers.databaseUrl), { password: 'guess' });
    await assert.rejects(query(guess.href, 'SELECT 1'), { code: '28P01' });
    assert.equal(statSync(join(site.dataDir, 'postgres.password')).mode & 0o077, 0);
  });

  it("keeps closed runs for 7 days, whatever the parent's TEMPORAL_ variables say", async () => {
    assert.equal((await describeNamespace(servers)).config.workflowExecutionRetentionTtl, '604800s');
  });

  it('refuses a second start in the same folder, and leaves the first alone', async () => {
    const before = site.processes();
    await assert.rejects(site.start(), {
      name: 'StartupError',
      message: new RegExp(`in use.*${process.pid}`),
    });
    assert.deepEqual(site.processes(), before);
  });

  it("runs beside a second instance, even one whose folder holds copies of the first's lock and pid files", async () => {
    const other = await createSite();
    try {
      for (const name of ['lock', 'postgres.pid', 'temporal.pid']) {
        cpSync(join(site.dataDir, name), join(other.dataDir, name), { recursive: true });
      }
      const before = site.processes();
      const second = await describeNamespace(await other.start({ postgres: false }));
      assert.notEqual(second.namespaceInfo.id, (await describeNamespace(servers)).namespaceInfo.id);
      assert.deepEqual(site.processes(), before);
    } finally {
      await other.close();
    }
  });

  it('logs a server that dies, and restarts it at the same address', async () => {
    await query(servers.databaseUrl, 'CREATE TABLE kept AS SELECT 7 AS value');
    for (const name of ['postgres', 'temporal']) process.kill(site.pidOf(name), 'SIGKILL');
    for (const title of ['Postgres', 'Temporal']) {
      await until(`${title} to be back`, () => site.lines.includes(`${title} is back`));
      assert.ok(site.lines.some((line) => line.startsWith(`${title} died (SIGKILL)`)));
    }
    assert.deepEqual(await query(servers.databaseUrl, 'TABLE kept'), [{ value: 7 }]);
    assert.equal((await describeNamespace(servers)).namespaceInfo.name, 'embedded-test');
  });

  it('leaves no process behind when stopped, however often', async () => {
    const family = execFileSync('pgrep', ['-P', String(site.pidOf('postgres'))], { encoding: 'utf8' });
    const pids = [...site.processes(), ...family.trim().split('\n').map(Number)];
    await Promise.all([servers.stop(), servers.stop()]);
    assert.deepEqual(pids.filter(inspectProcess), []);
  });

  it("keeps Ctrl-C from the servers, and replaces them after their parent's kill -9", async () => {
    const parent = site.spawnParent();
    const first = await parent.nextLine();
    const leftovers = ['postgres', 'temporal'].map(site.pidOf);
    const { namespaceInfo } = await describeNamespace(first);
    process.kill(-parent.child.pid, 'SIGINT');
    assert.equal(await parent.nextLine(), 'draining');
    await query(first.databaseUrl, 'CREATE TABLE drained AS SELECT 8 AS value');
    await parent.kill();
    assert.deepEqual(leftovers.filter(inspectProcess), leftovers);

    const second = await site.start();
    assert.deepEqual(leftovers.filter(inspectProcess), []);
    assert.equal(second.databaseUrl, servers.databaseUrl);
    assert.deepEqual(await query(second.databaseUrl, 'TABLE drained'), [{ value: 8 }]);
    assert.equal((await describeNamespace(second)).namespaceInfo.id, namespaceInfo.id);
    await second.stop();
  });

  it('recovers from kill -9 of everything, and spares a stranger that has one of the old pids', async () => {
    await site.stopAll();
    const parent = site.spawnParent();
    await query((await parent.nextLine()).databaseUrl, 'CREATE TABLE crashed AS SELECT 9 AS value');
    await parent.kill();
    for (const pid of site.processes()) process.kill(pid, 'SIGKILL');

    const { child: stranger } = site.spawn('sleep', ['600']);
    for (const name of ['postgres.pid', 'temporal.pid', 'postgres/postmaster.pid']) {
      const path = join(site.dataDir, name);
      writeFileSync(path, readFileSync(path, 'utf8').replace(/^\d+/, stranger.pid));
    }
    const lock = join(site.dataDir, 'lock');
    const [claim] = readdirSync(lock);
    renameSync(join(lock, claim), join(lock, claim.replace(/^\d+/, stranger.pid)));

    assert.deepEqual(await query((await site.start()).databaseUrl, 'TABLE crashed'), [{ value: 9 }]);
    assert.equal(inspectProcess(stranger.pid)?.name, 'sleep');
  });

  it('moves Postgres when its remembered port is taken', async () => {
    await site.stopAll();
    await site.occupy(Number(new URL(servers.databaseUrl).port));
    const moved = await site.start({ temporal: false });
    assert.notEqual(moved.databaseUrl, servers.databaseUrl);
    assert.deepEqual(await query(moved.databaseUrl, 'SELECT 1 AS one'), [{ one: 1 }]);
  });
});
