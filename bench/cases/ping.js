import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'undici';
import { createStack } from '../../test/support/stack.js';
import { loadClient } from '../support/load.js';
import { inTurns, versus } from '../support/measure.js';

const TARGETS = 1500;

const list = (count) =>
  Array.from({ length: count }, (_, n) => `127.1.${Math.floor(n / 250)}.${1 + (n % 250)}`).join('\n');

async function peer(count) {
  const child = spawn('fping', ['-c4', '-p200', '-i0.1'], { stdio: ['pipe', 'ignore', 'ignore'] });
  child.stdin.end(list(count));
  assert.deepEqual(await once(child, 'close'), [0, null]);
}

export default async function* measure() {
  const stack = await createStack({ PING_PACKETS_PER_SECOND: '10000', LOOKUP_ALLOW_CIDRS: '127.0.0.0/8' });
  await stack.run('start');
  const api = loadClient(stack.api.url);

  async function ours(count) {
    const { statusUrl } = await api.post('/api/lookup/batches?services=Ping', list(count), {
      'content-type': 'text/plain',
    });
    while (!(await api.get(`${statusUrl}?wait=60`)).completedAt);
    const rows = await (await request(`${stack.api.url}${statusUrl}/results`)).body.text();
    assert.equal(rows.match(/"method":"icmp"/g).length, count);
    assert.equal(rows.match(/"reachable":true/g).length, count);
  }

  const rates = await inTurns([ours, peer], { warmUp: TARGETS, perTurn: TARGETS });
  yield versus(
    'Ping for 1,500 loopback addresses, upload to last exported row',
    ...rates,
    '`fping -c4 -p200 -i0.1`',
    0.5,
  );
  await stack.close();
}
