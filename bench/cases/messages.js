import { Queue } from 'bullmq';
import { createStack } from '../../test/support/stack.js';
import { drained, startBullMq } from '../support/bullmq.js';
import { closedLoop, loadClient } from '../support/load.js';
import { inTurns, ms, percentile, timed, versus } from '../support/measure.js';

const WARM_UP = 30_000;
const PER_TURN = 50_000;
const CALL = 100;
const LOOPS = 8;
const batch = (size) =>
  Array.from({ length: size }, (_, n) => ({ routingKey: 'order.food', body: { n, text: 'x'.repeat(100) } }));

export default async function* measure() {
  const stack = await createStack();
  await stack.run('start');
  const api = loadClient(stack.api.url);
  const declare = (name) =>
    api.put(`/api/subscriptions/${name}`, { topic: name, patterns: ['order.#'], prefetch: CALL });
  const publish = (name, size) => api.post(`/api/topics/${name}/messages`, { messages: batch(size) });
  const pull = async (name, consumer) =>
    (await api.post(`/api/subscriptions/${name}/pull`, { consumer, max: CALL })).messages;
  const ack = (name, messages) =>
    api.post(`/api/subscriptions/${name}/ack`, { receipts: messages.map(({ receipt }) => receipt) });

  await declare('flow');
  async function ours(total) {
    let acked = 0;
    await closedLoop(total / CALL, LOOPS, async (n) => {
      await publish('flow', CALL);
      const messages = await pull('flow', `c${n}`);
      await ack('flow', messages);
      acked += messages.length;
    });
    while (acked < total) {
      const messages = await pull('flow', 'last');
      await ack('flow', messages);
      acked += messages.length;
    }
  }
  const queue = new Queue('noop', await startBullMq());
  async function peer(total) {
    await closedLoop(total / CALL, LOOPS, () =>
      queue.addBulk(batch(CALL).map(({ routingKey, body }) => ({ name: routingKey, data: body }))),
    );
    await drained(queue);
  }
  const rates = await inTurns([ours, peer], { warmUp: WARM_UP, perTurn: PER_TURN });
  yield versus('Messages published, pulled and acked', ...rates, 'BullMQ', 2);
  await queue.close();

  async function pullTime(name, waiting) {
    await declare(name);
    await closedLoop(waiting / 1000, 2, () => publish(name, 1000));
    const times = [];
    while (times.length < 100) {
      let messages;
      times.push(await timed(async () => (messages = await pull(name, 'one'))));
      await Promise.all([ack(name, messages), publish(name, CALL)]);
    }
    return percentile(times, 0.5);
  }
  const [few, many] = [await pullTime('few', 1000), await pullTime('many', 1_000_000)];
  yield {
    what: 'A pull with a million waiting',
    ours: ms(many),
    peer: `${ms(few)}, with a thousand`,
    ratio: many / few,
    target: 'about 1',
    met: many / few < 1.5,
  };
  await stack.close();
}
