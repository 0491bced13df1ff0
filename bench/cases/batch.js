import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { PASSIVE } from '../../test/support/lookups.js';
import { createStack } from '../../test/support/stack.js';
import { runBatch } from '../support/batch.js';
import { drained, startBullMq } from '../support/bullmq.js';
import { closedLoop, loadClient, publicAddress } from '../support/load.js';
import { ms, percentile, scaling, timed, timedWithGrowth, versus } from '../support/measure.js';

const TARGETS = 100_000;

export default async function* measure() {
  const stack = await createStack();
  const server = await stack.run('start');
  const api = loadClient(stack.api.url);
  const list = (count) => Array.from({ length: count }, (_, n) => publicAddress(n));

  let statusUrl;
  function ours(count, meanwhile) {
    const targets = list(count);
    return timedWithGrowth(
      server.pid,
      async () => (statusUrl = await runBatch(stack, 'GeoIP', targets, meanwhile)),
    );
  }

  let looked = 2_000_000;
  async function singleLookups(count, pauseMs) {
    const times = [];
    while (times.length < count) {
      await sleep(pauseMs);
      const target = publicAddress(looked++);
      times.push(
        await timed(async () =>
          api.get(`${(await api.post('/api/lookup', { target, services: PASSIVE })).statusUrl}?wait=30`),
        ),
      );
    }
    return percentile(times, 0.5);
  }

  await ours(5000);
  const idle = await singleLookups(40, 0);
  const small = await ours(TARGETS);
  const queue = new Queue('geoip-and-store', await startBullMq(stack.env));
  async function peer(count) {
    const jobs = list(count).map((data) => ({ name: 'lookup', data }));
    await closedLoop(count / 1000, 2, (n) => queue.addBulk(jobs.slice(n * 1000, (n + 1) * 1000)));
    await drained(queue);
  }
  await peer(2000);
  const perSecond = (elapsed) => TARGETS / (elapsed / 1000);
  yield versus(
    'GeoIP for 100,000 targets, upload to last exported row',
    perSecond(small.elapsed),
    perSecond(await timed(() => peer(TARGETS))),
    'a BullMQ job each',
    3,
  );
  await queue.close();

  let busy;
  yield* scaling(
    'targets',
    small,
    await ours(10 * TARGETS, async () => (busy = await singleLookups(15, 1000))),
  );
  yield {
    what: 'A single lookup meanwhile',
    ours: ms(busy),
    peer: `${ms(idle)}, idle`,
    ratio: busy / idle,
    target: '≤ 3, or 300 ms',
    met: busy <= Math.max(300, 3 * idle),
  };
  const summing = await timed(() => api.get(`${statusUrl}/summary`));
  yield { what: 'The summary of that million', ours: ms(summing), target: '≤ 1 s', met: summing <= 1000 };
  let longest = 0;
  for await (const { historyLength } of stack.temporal.workflow.list())
    longest = Math.max(longest, historyLength);
  yield { what: 'The longest history', ours: `${longest} events`, target: '≤ 5,000', met: longest <= 5000 };
  await stack.close();
}
