import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { freePort } from './ports.js';

/**
 * A TCP proxy to a loopback port that can go away (`cut`), fall silent (`freeze`) and come back (`heal`). Given
 * several targets, each a port or `{host, port}`, it sends its connections to them in turn.
 */
export async function startProxy(...targets) {
  const port = await freePort();
  const sockets = new Set();
  let frozen = false;
  let connections = 0;

  const server = createServer({ noDelay: true }, (client) => {
    const target = targets[connections++ % targets.length];
    const upstream = connect({
      port: Number(target.port ?? target),
      host: target.host ?? '127.0.0.1',
      noDelay: true,
    });
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on('data', (chunk) => frozen || to.write(chunk));
      from
        .on('error', () => null)
        .on('close', () => {
          sockets.delete(from);
          if (!frozen) to.end();
        });
    }
  });
  const listen = () => once(server.listen(port, '127.0.0.1'), 'listening');
  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  await listen();

  return {
    port,
    cut() {
      server.close();
      dropAll();
    },
    freeze: () => void (frozen = true),
    async heal() {
      // A connection that lost bytes cannot go on.
      if (frozen) dropAll();
      frozen = false;
      if (!server.listening) await listen();
    },
  };
}

/** Proxies to a stack's Postgres and Temporal, and the settings that lead through them. */
export async function proxyServers({ env }) {
  const url = new URL(env.DATABASE_URL);
  const [postgres, temporal] = await Promise.all([
    startProxy(url.port),
    startProxy(env.TEMPORAL_ADDRESS.split(':')[1]),
  ]);
  url.port = postgres.port;
  return {
    postgres,
    temporal,
    env: { DATABASE_URL: url.href, TEMPORAL_ADDRESS: `127.0.0.1:${temporal.port}` },
  };
}
