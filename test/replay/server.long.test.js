import assert from 'node:assert/strict';
import { finished, sagather } from '../support/command.js';
import { ok } from '../support/http.js';
import { freePort } from '../support/ports.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('sagather replay, with runs on a server', () => {
  const stack = useStack();
  const replay = (args, env) => finished(sagather(['replay', ...args], { ...stack.env, ...env }));
  const start = (type, workflowId, taskQueue) =>
    stack.temporal.workflow.start(type, { workflowId, taskQueue });
  const listed = (query, count) =>
    until(query, async () => (await stack.temporal.workflow.count(query)).count === count);
  let workflowId;

  before(async () => {
    ({ workflowId } = await ok(stack.api.put('/api/gathers/open', { deadlineSeconds: 3600 })));
    await until('the run', () => stack.temporal.workflow.getHandle(workflowId).query('status'));
    await listed(`WorkflowType = 'gather'`, 1);
  });

  it('replays a workflow by its id, and names one that is not there', async () => {
    const { code, stdout, stderr } = await replay(['--workflow', workflowId, '--workflow', 'nothing']);
    assert.ok(stdout.startsWith(`ok   ${workflowId} (gather, run `), stdout + stderr);
    assert.match(stderr, /^There is no workflow "nothing" in namespace/);
    assert.equal(code, 2);
  });

  it("replays the open runs on every page, and skips other applications'", async () => {
    for (let n = 0; n < 101; n++) await start('order', `theirs-${n}`, 'billing');
    const invoice = await start('invoice', 'invoice', 'workflows');
    await listed(`WorkflowType IN ('order', 'invoice')`, 102);
    const { code, stdout, stderr } = await replay(['--open']);
    await invoice.terminate();
    assert.equal(code, 0, stdout + stderr);
    assert.ok(stdout.includes(`\nok   ${workflowId} (`), stdout);
    assert.match(stdout, /Skipped 101 runs of another application's workflow order\./);
    assert.match(stdout, /Skipped 1 run of another application's workflow invoice\./);
  });

  it('fails for an open run that the code cannot continue, until that run has closed', async () => {
    // Without its input, the workflow throws in its first task.
    const stuck = await start('gather', 'stuck', 'workflows');
    await until('its task to fail', async () =>
      (await stuck.fetchHistory()).events.some((event) => event.workflowTaskFailedEventAttributes),
    );
    await listed(`WorkflowId = 'stuck'`, 1);
    const { code, stdout } = await replay(['--open']);
    assert.equal(code, 1, stdout);
    assert.ok(
      stdout.includes(
        `FAIL stuck (gather, run ${stuck.firstExecutionRunId})\n     at event 4 (WorkflowTaskFailed): `,
      ),
      stdout,
    );

    await stuck.terminate();
    await listed(`WorkflowId = 'stuck' AND ExecutionStatus = 'Terminated'`, 1);
    assert.equal((await replay(['--open'])).code, 0);
  });

  it('exits with 2 for a server or a namespace that is not there', async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const down = await replay(['--open'], { TEMPORAL_ADDRESS: address });
    assert.equal(down.code, 2);
    assert.match(down.stderr, new RegExp(`at ${address}.*TEMPORAL_ADDRESS`, 's'));
    const unknown = await replay(['--open'], { TEMPORAL_NAMESPACE: 'nowhere' });
    assert.equal(unknown.code, 2);
    assert.match(unknown.stderr, /"nowhere".*Check TEMPORAL_NAMESPACE/s);
  });
});
