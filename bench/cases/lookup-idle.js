import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, Connection } from '@temporalio/client';
import { findTemporalCli } from '../../dist/runtime/embedded/temporal-cli.js';
import { launch } from '../../test/support/command.js';
import { PASSIVE } from '../../test/support/lookups.js';
import { freePort } from '../../test/support/ports.js';
import { createStack } from '../../test/support/stack.js';
import { loadClient, publicAddress } from '../support/load.js';
import { ms, percentile, timed } from '../support/measure.js';
import { startPeer } from '../support/peer.js';

const WARM_UP = 20;
const ROUNDS = 60;
/** Lets the run before close, so that each lookup finds the servers idle. */
const PAUSE_MS = 150;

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
  await startPeer('temporal-fan-out', { ...stack.env, TEMPORAL_ADDRESS: address });
  const client = new Client({ connection: await Connection.connect({ address }) });
  const peer = (target) =>
    client.workflow.execute('fanOut', { taskQueue: 'peer', workflowId: target, args: [target] });

  const times = [[], []];
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    for (const [side, lookUp] of [ours, peer].entries()) {
      await sleep(PAUSE_MS);
      times[side].push(await timed(() => lookUp(publicAddress(round))));
    }
  }
  const [our, their] = times.map((all) => percentile(all.slice(WARM_UP), 0.5));
  const ratio = our / their;
  yield {
    what: 'Idle lookup, median',
    ours: ms(our),
    peer: `${ms(their)}, textbook Temporal fan-out`,
    ratio,
    target: '≤ 0.5',
    met: ratio <= 0.5,
  };
  await stack.close();
}
