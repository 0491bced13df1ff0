import assert from 'node:assert/strict';
import { ok, refused, withKey } from '../support/http.js';
import { proxyServers } from '../support/proxy.js';
import { createUser, userBody } from '../support/records.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('record writes when workers come and go', () => {
  const stack = useStack({}, ['api']);
  const groupsOf = (worker) => worker.logs().filter(({ msg }) => msg === 'records written').length;
  const rowCount = async () => (await stack.sql('select from users')).length;

  /** Cuts the connection of whatever `work` sets off that next touches `table`. */
  async function cuttingAt(table, work) {
    const gate = await stack.pool.connect();
    await gate.query(`begin; lock table ${table}`);
    const working = work();
    const cut = `select pg_terminate_backend(pid) from pg_locks where relation = '${table}'::regclass and not granted`;
    await until(`a wait for ${table}`, async () => (await stack.sql(cut)).length).finally(async () => {
      await gate.query('commit');
      gate.release();
    });
    return working;
  }

  it('can begin although Postgres went away in the middle of a start, and as the key was read', async () => {
    const worker = await cuttingAt('migrations', () => stack.run('worker records'));
    await refused(
      cuttingAt('secrets', () => stack.api.post('/api/users', userBody())),
      503,
    );
    await createUser(stack.api);
    await worker.stop();
  });

  it('get a 503 without a worker and are never made, while reads go on', async () => {
    const pending = stack.api.post('/api/users', userBody({ username: 'late' }), withKey('late'));
    await ok(stack.api.get('/api/users'), 200);
    await refused(pending, 503, /may have happened.*same Idempotency-Key/);
    assert.ok((await pending).headers.get('retry-after'));

    const worker = await stack.run('worker records');
    await createUser(stack.api, { username: 'late' });
    await worker.stop();
  });

  it('are each made once when the worker is killed between its commit and its reply', async () => {
    const proxies = await proxyServers(stack);
    const worker = await stack.run('worker records', { TEMPORAL_ADDRESS: proxies.env.TEMPORAL_ADDRESS });
    const before = await rowCount();
    const requests = Array.from({ length: 300 }, (_, n) => ['/api/users', userBody(), withKey(`kill-${n}`)]);

    // The worker is held at the table while its way back to Temporal is cut, and then let through to commit.
    const gate = await stack.pool.connect();
    await gate.query('begin; lock table users in share mode');
    const answers = Promise.all(requests.map((request) => stack.api.post(...request)));
    await until(
      'the worker to write',
      async () =>
        (await stack.sql(`select from pg_locks where relation = 'users'::regclass and not granted`)).length,
    );
    proxies.temporal.freeze();
    await gate.query('commit');
    gate.release();
    await until('the commit', async () => (await rowCount()) > before);
    await worker.stop('SIGKILL');
    proxies.temporal.cut();
    proxies.postgres.cut();
    await stack.run('worker records');

    const first = await answers;
    const repeats = await Promise.all(requests.map((request) => ok(stack.api.post(...request), 201)));
    for (const [index, { status, body }] of first.entries()) {
      if (status === 201) assert.deepEqual(repeats[index], body);
      else assert.equal(status, 503);
    }
    assert.equal(new Set(repeats.map(({ id }) => id)).size, 300);
    assert.equal(await rowCount(), before + 300);
  });

  it('are shared between two workers', async () => {
    const workers = [stack.processes.at(-1), await stack.run('worker records')];
    const before = workers.map(groupsOf);
    await until('both to have written', async () => {
      await Promise.all(Array.from({ length: 20 }, () => createUser(stack.api)));
      return workers.every((worker, index) => groupsOf(worker) > before[index] + 2);
    });
  });
});
