import assert from 'node:assert/strict';
import { ScheduleNotFoundError } from '@temporalio/client';
import { openDb } from '../../store/db.js';
import { migrate } from '../../store/migrate.js';
import { claimSweep } from '../../store/outbox/sweeps.js';
import { sagather } from '../support/command.js';
import { freePort } from '../support/ports.js';
import { useStack } from '../support/stack.js';
import { startUpkeepRun } from '../support/sweep.js';
import { until } from '../support/until.js';

describe('the sweep', () => {
  const stack = useStack({ SWEEP_SECONDS: 1 }, []);
  before(() => migrate(stack.env.DATABASE_URL));

  async function deletesAnExpiredRow() {
    await stack.sql(`insert into raw_answers values (gen_random_uuid(), 'default', '', now())`);
    await until('retention', async () => (await stack.sql('select from raw_answers')).length === 0);
  }

  const createSchedule = (taskQueue) =>
    stack.temporal.schedule.create({
      scheduleId: 'upkeep',
      spec: { intervals: [{ every: '1 day' }] },
      action: { type: 'startWorkflow', workflowType: 'upkeep', taskQueue },
    });
  const deleted = (schedule) =>
    until('the schedule to go', () =>
      schedule.describe().then(
        () => false,
        (error) => error instanceof ScheduleNotFoundError,
      ),
    );

  it('goes to one of many workers in each period, whether or not the last one finished', async () => {
    const db = openDb(stack.env.DATABASE_URL, 8);
    const winners = async () =>
      (await Promise.all(Array.from({ length: 8 }, () => claimSweep(db, 3600)))).filter(Boolean).length;
    const move = (by) => stack.sql('update sweeps set started_at = now() + $1::interval', [by]);
    try {
      assert.equal(await winners(), 1);
      for (const [by, expected] of [
        ['-59 minutes', 0],
        ['-61 minutes', 1],
        ['1 day', 1],
      ]) {
        await move(by);
        assert.equal(await winners(), expected, by);
      }
    } finally {
      await db.destroy();
    }
  });

  it('deletes expired rows while Temporal is down', async () => {
    await stack.sql(`
      insert into outbox (kind, tenant, subject, workflow_id, priority, summary, input, checked_at)
      values ('webhook', 'default', gen_random_uuid(), 'started', 3, '', '{}', now())`);
    const TEMPORAL_ADDRESS = `127.0.0.1:${await freePort()}`;
    const worker = sagather(['worker', 'workflows'], { ...stack.env, TEMPORAL_ADDRESS });
    stack.processes.push(worker);
    await worker.printed(/could not look for lost runs/);
    await deletesAnExpiredRow();
    await worker.stop('SIGKILL');
    assert.deepEqual(await stack.sql('delete from outbox returning workflow_id'), [
      { workflow_id: 'started' },
    ]);
  });

  it('does not look for the schedule of release 1 in a new installation', async () => {
    const schedule = await createSchedule('workflows');
    await stack.run('worker workflows');
    for (let sweeps = 0; sweeps < 3; sweeps++) await deletesAnExpiredRow();
    assert.equal((await schedule.describe()).action.workflowType, 'upkeep');
    await stack.processes.at(-1).stop('SIGKILL');
  });

  it('retires the schedule of release 1, also when an old worker makes it again', async () => {
    await stack.sql(`update migrations set applied_at = applied_at - interval '1 day' where number <= 10`);
    const schedule = stack.temporal.schedule.getHandle('upkeep');
    await stack.run('worker workflows');
    await deleted(schedule);
    await deleted(await createSchedule('workflows'));
  });

  it("starts no run, and leaves another program's schedule alone", async () => {
    const schedule = await createSchedule('another-program');
    for (let sweeps = 0; sweeps < 3; sweeps++) await deletesAnExpiredRow();
    assert.equal((await stack.temporal.workflow.count()).count, 0);
    assert.equal((await schedule.describe()).action.taskQueue, 'another-program');
  });

  it('still carries out an upkeep run', async () => {
    const run = await startUpkeepRun(stack);
    assert.deepEqual(await run.result(), { replacedRuns: 0, deletedRows: 0 });
  });
});
