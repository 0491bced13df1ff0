import assert from 'node:assert/strict';
import { sagaEnded, sagaWhen } from '../support/sagas.js';
import { startScriptedType } from '../support/scripted-service.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('a declared request that is under way', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1', DRAIN_SECONDS: 0 }, ['api', 'worker workflows']);

  it('is recorded by a worker that is told to stop, and is not sent by the one that takes over', async () => {
    let release;
    const type = await startScriptedType(stack.api, { '/a': ({ answer }) => (release = answer) }, (url) => ({
      steps: [{ name: 'a', do: { url: `${url}/a` }, undo: 'none', timeoutSeconds: 60, retrySeconds: 5 }],
    }));
    const first = await stack.run('worker sagas');
    const saga = await type.start(0);
    await sagaWhen(stack.api, saga, 'the request', () => release);
    const exited = first.stop();
    const second = await stack.run('worker sagas');
    const run = stack.temporal.workflow.getHandle(saga.workflowId);
    // Once `retrySeconds` are up, a new activity finds the first one's mark.
    await until('the other worker to take over', async () => {
      const [activity] = (await run.describe()).raw.pendingActivities;
      return activity?.lastWorkerIdentity.startsWith(`${second.pid}@`) && activity.lastHeartbeatTime;
    });
    release(201, { id: 7 });
    const { status, steps } = await sagaEnded(stack.api, saga);
    assert.deepEqual(
      [status, steps[0].result, type.lines(), await exited],
      ['Completed', { id: 7 }, ['POST /a'], 0],
    );
  });
});
