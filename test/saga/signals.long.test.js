import assert from 'node:assert/strict';
import { ok } from '../support/http.js';
import { startProxy } from '../support/proxy.js';
import { sagaEnded, sagaWhen, startStepServices, statesOf } from '../support/sagas.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('a saga while Temporal is unreachable', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' }, []);
  let proxy, services;
  before(async () => {
    proxy = await startProxy(stack.env.TEMPORAL_ADDRESS.split(':')[1]);
    await stack.run('start', { TEMPORAL_ADDRESS: `127.0.0.1:${proxy.port}` });
    services = await startStepServices(stack.api);
  });
  after(() => (services?.close(), proxy?.cut()));

  const waiting = async () => (await stack.sql('select from outbox where signal is not null')).length;
  async function signalsOf({ workflowId }) {
    const { events } = await stack.temporal.workflow.getHandle(workflowId).fetchHistory();
    return events.filter((event) => event.workflowExecutionSignaledEventAttributes).length;
  }

  it('is told of a callback and a cancel afterwards, and never of a repeat', async () => {
    const callBacks = new Map();
    const put = ({ sagaId, apply, answer, callBack }) => {
      if (!callBacks.has(sagaId)) callBacks.set(sagaId, callBack);
      apply();
      answer(202);
    };
    const type = await services.define(['a', 'b'].map((name) => ({ name, put })));
    const [calledBack, cancelled] = [await type.start(), await type.start()];
    const reaches = (saga, states) => sagaWhen(stack.api, saga, states, (now) => statesOf(now) === states);
    for (const saga of [calledBack, cancelled]) await reaches(saga, 'Waiting Pending');
    const callBack = async () =>
      assert.equal((await callBacks.get(calledBack.sagaId)({ result: 1 })).status, 204);

    proxy.cut();
    await callBack();
    await ok(stack.api.post(`/api/sagas/${cancelled.sagaId}/cancel`, {}));
    await stack.processes[0].printed(/signals cannot be sent now/);
    assert.equal(await waiting(), 2);
    await proxy.heal();

    assert.equal((await sagaEnded(stack.api, cancelled)).status, 'RolledBack');
    await reaches(calledBack, 'Done Waiting');
    await until('the signals to be sent', async () => (await waiting()) === 0);
    assert.equal(await signalsOf(calledBack), 1);

    for (let repeats = 0; repeats < 3; repeats++) await callBack();
    assert.deepEqual([await waiting(), await signalsOf(calledBack)], [0, 1]);
  });
});
