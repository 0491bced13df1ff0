import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { FlowProducer, Queue } from 'bullmq';
import { createStack } from '../../test/support/stack.js';
import { drained, startBullMq } from '../support/bullmq.js';
import { closedLoop, loadClient } from '../support/load.js';
import { inTurns, scaling, timedWithGrowth, versus } from '../support/measure.js';

const PARTS = 100_000;
const PER_TURN = 50_000;
const CALL = 1000;

export default async function* measure() {
  const stack = await createStack();
  const server = await stack.run('start');
  const api = loadClient(stack.api.url);
  const idsOf = (call) => Array.from({ length: CALL }, (_, n) => `part-${call * CALL + n}`);

  const ours = (count) =>
    timedWithGrowth(server.pid, async () => {
      const path = `/api/gathers/${randomUUID()}`;
      await api.put(path, { deadlineSeconds: 3600 });
      await closedLoop(count / CALL, 4, (call) => api.post(`${path}/parts`, { parts: idsOf(call) }));
      await api.post(`${path}/close`, {});
      await closedLoop(count / CALL, 4, (call) =>
        api.post(`${path}/gather`, { parts: idsOf(call).map((id) => ({ id })) }),
      );
      assert.equal((await api.get(path)).status, 'Completed');
    });

  const options = await startBullMq();
  const [flows, parents] = [new FlowProducer(options), new Queue('parents', options)];
  async function peer(count) {
    await closedLoop(count / CALL, 4, (call) =>
      flows.add({
        name: 'all',
        queueName: 'parents',
        children: idsOf(call).map((name) => ({ name, queueName: 'noop' })),
      }),
    );
    await drained(parents);
  }
  const rates = await inTurns([ours, peer], { warmUp: PER_TURN, perTurn: PER_TURN });
  yield versus('Parts added and gathered', ...rates, 'BullMQ flow children', 8);
  await Promise.all([flows.close(), parents.close()]);
  yield* scaling('parts', await ours(PARTS), await ours(10 * PARTS));
  await stack.close();
}
