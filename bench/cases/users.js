import assert from 'node:assert/strict';
import { freePort } from '../../test/support/ports.js';
import { createStack } from '../../test/support/stack.js';
import { loadClient } from '../support/load.js';
import { megabytes, memoryOf, ms, percentile, versus } from '../support/measure.js';
import { startPeer } from '../support/peer.js';
import { postUsers, USERS, WARM_UP } from '../support/users.js';

export default async function* measure() {
  const stack = await createStack();
  const server = await stack.run('start');
  const PORT = await freePort();
  await startPeer('bare-express', { ...stack.env, PORT });
  const [ours, peer] = [stack.api.url, `http://127.0.0.1:${PORT}`].map((url) => loadClient(url));
  await postUsers(ours, WARM_UP);
  await postUsers(peer, WARM_UP);

  // In halves that take turns, so that a change in the machine's speed meets both sides.
  const halves = [];
  for (const api of [ours, peer, ours, peer])
    halves.push({ ...(await postUsers(api, USERS / 2)), memory: memoryOf(server.pid) });
  const [first, peerFirst, second, peerSecond] = halves;
  const rate = (a, b) => 2 / (1 / a.rate + 1 / b.rate);
  assert.equal((await stack.sql('select count(*)::int from users'))[0].count, WARM_UP + USERS);
  yield versus(
    'Users created, 200 clients',
    rate(first, second),
    rate(peerFirst, peerSecond),
    'bare Express and pg',
    0.6,
  );
  const p99 = percentile([...first.times, ...second.times], 0.99);
  yield {
    what: 'The same, 99th percentile',
    ours: ms(p99),
    peer: ms(percentile([...peerFirst.times, ...peerSecond.times], 0.99)),
    target: '≤ 1 s',
    met: p99 <= 1000,
  };
  yield {
    what: 'The same, memory at half and at the end',
    ours: `${megabytes(first.memory)}, ${megabytes(second.memory)}`,
    target: 'flat',
    met: second.memory < first.memory * 1.2,
  };

  const lone = async (api) => percentile((await postUsers(api, 100, 1)).times, 0.5);
  const [our, their] = [await lone(ours), await lone(peer)];
  yield {
    what: 'A lone write',
    ours: ms(our),
    peer: `${ms(their)}, bare Express and pg`,
    ratio: our / their,
  };
  await stack.close();
}
