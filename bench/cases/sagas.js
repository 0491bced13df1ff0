import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { ok } from '../../test/support/http.js';
import { createStack } from '../../test/support/stack.js';
import { closedLoop, loadClient } from '../support/load.js';
import { inTurns, versus } from '../support/measure.js';
import { startPeer } from '../support/peer.js';

const CLIENTS = 32;
/** Enough to keep the service busy while each saga waits three seconds. */
const CLIENTS_FOR_SLOW_STEPS = 150;
const STEPS = ['stock', 'payment', 'shipping'];
const INPUT = { sku: 'green-tea', quantity: 2 };

export default async function* measure() {
  const services = createServer((request, response) => {
    const answer = () => response.end('{"id":1}');
    request.resume().on('end', request.url.startsWith('/slow') ? () => setTimeout(answer, 1000) : answer);
  });
  await once(services.listen(0, '127.0.0.1'), 'listening');
  const urlOf = (type, name) => `http://127.0.0.1:${services.address().port}/${type}/${name}`;
  const stack = await createStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' });
  await Promise.all([stack.run('start'), startPeer('temporal-http-saga', stack.env)]);
  for (const type of ['quick', 'slow'])
    await ok(
      stack.api.put(`/api/saga-types/${type}`, {
        steps: STEPS.map((name) => ({ name, url: urlOf(type, name) })),
      }),
    );

  const api = loadClient(stack.api.url);
  const ours = (type) => async () =>
    assert.equal((await api.post('/api/sagas?wait=60', { type, input: INPUT })).status, 'Completed');
  const urls = Object.fromEntries(STEPS.map((name) => [name, urlOf('quick', name)]));
  function peer() {
    const workflowId = randomUUID();
    return stack.temporal.workflow.execute('httpSaga', {
      taskQueue: 'peer',
      workflowId,
      args: [workflowId, urls, INPUT],
    });
  }
  const [quick, handWritten, slow] = await inTurns(
    [
      (total) => closedLoop(total, CLIENTS, ours('quick')),
      (total) => closedLoop(total, CLIENTS, peer),
      (total) => closedLoop(total, CLIENTS_FOR_SLOW_STEPS, ours('slow')),
    ],
    { warmUp: 100, perTurn: 300, turns: 2 },
  );
  yield versus('Three-step sagas completed', quick, handWritten, 'a hand-written Temporal workflow', 0.9);
  yield versus('The same, with steps of 1 s', slow, quick, 'steps that answer at once', 0.7);
  services.close();
  await stack.close();
}
