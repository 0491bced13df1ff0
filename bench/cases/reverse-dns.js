import assert from 'node:assert/strict';
import { Resolver } from 'node:dns/promises';
import { request } from 'undici';
import { ptrName } from '../../test/support/dns-server.js';
import { freePort } from '../../test/support/ports.js';
import { createStack } from '../../test/support/stack.js';
import { closedLoop, loadClient, publicAddress } from '../support/load.js';
import { inTurns, versus } from '../support/measure.js';
import { startPeer } from '../support/peer.js';

const TARGETS = 10_000;
const IN_FLIGHT = 1000;

const confirmedIn = (text) => text.split('"forwardConfirmed":true').length - 1;

export default async function* measure() {
  const PORT = await freePort();
  const DNS_SERVERS = `127.0.0.1:${PORT}`;
  await startPeer('slow-resolver', { PORT });
  const stack = await createStack({ DNS_SERVERS });
  await stack.run('start');
  const api = loadClient(stack.api.url);

  // No address is asked twice, so neither side's cache helps.
  let used = 0;
  const list = (count) => Array.from({ length: count }, () => publicAddress(used++));

  async function ours(count) {
    const { statusUrl } = await api.post('/api/lookup/batches?services=ReverseDNS', list(count).join('\n'), {
      'content-type': 'text/plain',
    });
    while (!(await api.get(`${statusUrl}?wait=60`)).completedAt);
    const { body } = await request(`${stack.api.url}${statusUrl}/results`);
    assert.equal(confirmedIn(await body.text()), count);
  }

  // The same two queries for each address: its names, and the forward check.
  const resolver = new Resolver({ timeout: 1000, tries: 6 });
  resolver.setServers([DNS_SERVERS]);
  async function peer(count) {
    const addresses = list(count);
    const lines = [];
    await closedLoop(count, IN_FLIGHT, async (n) => {
      const address = addresses[n];
      const hostnames = await resolver.resolvePtr(ptrName(address));
      const forwardConfirmed = (await resolver.resolve4(hostnames[0])).includes(address);
      lines[n] = JSON.stringify({ address, hostnames, forwardConfirmed });
    });
    assert.equal(confirmedIn(lines.join('\n')), count);
  }

  const rates = await inTurns([ours, peer], { warmUp: 2000, perTurn: TARGETS });
  yield versus(
    'Reverse DNS for 10,000 addresses, at 80 ms and 2% loss, upload to last exported row',
    ...rates,
    "Node's resolver with 1,000 in flight",
    0.7,
  );
  await stack.close();
}
