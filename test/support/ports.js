import { randomInt } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';

/** Above the range from which the embedded Postgres picks. */
const FIRST_PORT = 20_000;
const LAST_PORT = 65_535;
const BLOCK_SIZE = 50;
const LINUX_RANGE = '/proc/sys/net/ipv4/ip_local_port_range';
const IANA_RANGE = [49_152, 65_535];

const [ephemeralFirst, ephemeralLast] = existsSync(LINUX_RANGE)
  ? readFileSync(LINUX_RANGE, 'utf8').trim().split(/\s+/).map(Number)
  : IANA_RANGE;

const untriedBlocks = [];
for (let first = FIRST_PORT; first + BLOCK_SIZE <= LAST_PORT; first += BLOCK_SIZE) {
  if (first + BLOCK_SIZE <= ephemeralFirst || first > ephemeralLast) untriedBlocks.push(first);
}
const ownPorts = [];

function listen(port) {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.once('error', () => resolve(undefined));
    server.listen(port, '127.0.0.1', () => resolve(server));
  });
}

/** A process owns a block for as long as it listens on the block's first port, which keeps other test runs out. */
async function claimBlock(highest) {
  const fitting = untriedBlocks.filter((first) => first + BLOCK_SIZE <= highest);
  if (fitting.length === 0) throw new Error("No port is left outside the kernel's ephemeral range");
  const [first] = untriedBlocks.splice(untriedBlocks.indexOf(fitting[randomInt(fitting.length)]), 1);
  const claim = await listen(first);
  if (!claim) return;
  claim.unref();
  for (let port = first + 1; port < first + BLOCK_SIZE; port++) ownPorts.push(port);
}

/** A free loopback port that no other call gets, in this process or another, and no outgoing connection can take. */
export async function freePort({ highest = LAST_PORT } = {}) {
  const fits = (port) => port <= highest;
  for (;;) {
    while (!ownPorts.some(fits)) await claimBlock(highest);
    const [port] = ownPorts.splice(ownPorts.findIndex(fits), 1);
    const server = await listen(port);
    if (server) return new Promise((resolve) => server.close(() => resolve(port)));
  }
}
