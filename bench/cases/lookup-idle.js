import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, Connection } from '@temporalio/client';
import { findTemporalCli } from '../../dist/embedded/temporal-cli.js';
import { launch } from '../../test/support/command.js';
import { PASSIVE } from '../../test/support/lookups.js';
import { freePort } from '../../test/support/ports.js';
import { createStack } from '../../test/support/stack.js';
import { loadClient, publicAddress } from '../support/load.js';
import { ms, percentile, timed } from '../support/measure.js';
import { startPeer } from '../support/peer.js';

const WARM_UP = 100;
const BLOCKS = 3;
const PER_BLOCK = 30;
/** On default flags the server rations its hops, which shows in a series and hardly after a pause. */
const PAUSES = { 'one after another': 0, 'each after a 300 ms pause': 300 };

export default async function* measure() {
  const stack = await createStack();
  await stack.run('start');
  const api = loadClient(stack.api.url);
  async function ours(target) {
    const { statusUrl } = await api.post('/api/lookup', { target, services: PASSIVE });
    assert.ok((await api.get(`${statusUrl}?wait=30`)).results.filter(({ success }) => success).length === 3);
  }

  const port = await freePort();
  const flags = [
    'server',
    'start-dev',
    '--headless',
    '--ip',
    '127.0.0.1',
    '--port',
    port,
    '--db-filename',
    'peer.db',
  ];
  await launch(await findTemporalCli({}), flags, { TEMPORAL_VERSION_CHECK_DISABLED: '1' }).printed(/Server:/);
  const address = `127.0.0.1:${port}`;
  await startPeer('temporal-fan-out', { ...stack.env, TEMPORAL_ADDRESS: address, TEMPORAL_NAMESPACE: '' });
  const client = new Client({ connection: await Connection.connect({ address }) });
  const peer = (target) =>
    client.workflow.execute('fanOut', { taskQueue: 'peer', workflowId: target, args: [target] });

  let count = 0;
  async function series(lookUp, length, pauseMs) {
    const times = [];
    while (times.length < length) {
      await sleep(pauseMs);
      times.push(await timed(() => lookUp(publicAddress(count++))));
    }
    return times;
  }
  await series(ours, WARM_UP, 0);
  await series(peer, WARM_UP, 0);
  for (const [manner, pauseMs] of Object.entries(PAUSES)) {
    // The sides take turns, so that a change in the machine's speed meets both.
    const times = [[], []];
    for (let block = 0; block < 2 * BLOCKS; block++) {
      times[block % 2].push(...(await series(block % 2 ? peer : ours, PER_BLOCK, pauseMs)));
    }
    const [our, their] = times.map((all) => percentile(all, 0.5));
    const ratio = our / their;
    yield {
      what: `Idle lookup, ${manner}`,
      ours: ms(our),
      peer: `${ms(their)}, textbook Temporal fan-out`,
      ratio,
      target: '≤ 0.5',
      met: ratio <= 0.5,
    };
  }
  await stack.close();
}
