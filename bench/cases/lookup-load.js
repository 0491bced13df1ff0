import assert from 'node:assert/strict';
import { FlowProducer, QueueEvents } from 'bullmq';
import { PASSIVE } from '../../test/support/lookups.js';
import { createStack } from '../../test/support/stack.js';
import { startBullMq } from '../support/bullmq.js';
import { closedLoop, loadClient, publicAddress } from '../support/load.js';
import { inTurns, versus } from '../support/measure.js';

const CLIENTS = 200;
const PER_TURN = 3000;

export default async function* measure() {
  const stack = await createStack();
  await stack.run('start');
  const api = loadClient(stack.api.url);
  let count = 0;
  async function ours() {
    const { statusUrl } = await api.post('/api/lookup', {
      target: publicAddress(count++),
      services: PASSIVE,
    });
    assert.equal((await api.get(`${statusUrl}?wait=60`)).results.filter(({ success }) => success).length, 3);
  }

  const options = await startBullMq(stack.env);
  const [flows, events] = [
    new FlowProducer(options).setMaxListeners(0),
    new QueueEvents('store', options).setMaxListeners(0),
  ];
  await events.waitUntilReady();
  async function peer() {
    const data = publicAddress(count++);
    const children = ['geoip', 'rdap', 'reverse-dns'].map((queueName) => ({ name: 'part', queueName, data }));
    await (
      await flows.add({ name: 'lookup', queueName: 'store', data, children })
    ).job.waitUntilFinished(events);
  }

  const sides = [ours, peer].map((side) => (total) => closedLoop(total, CLIENTS, side));
  const rates = await inTurns(sides, { warmUp: PER_TURN, perTurn: PER_TURN });
  yield versus('Single lookups, 200 clients', ...rates, 'a BullMQ flow each', 1);
  await Promise.all([flows.close(), events.close(), stack.close()]);
}
