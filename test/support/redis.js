import { spawnSync } from 'node:child_process';
import { launch } from './command.js';
import { freePort } from './ports.js';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

/** The system's redis-server on loopback. `start` brings it back, empty, on the same port. */
export async function startRedis(flags = []) {
  const port = await freePort();
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      redis.process = await launch('redis-server', [
        '--port',
        port,
        '--bind',
        '127.0.0.1',
        '--save',
        '',
        ...flags,
      ]).printed(/Ready to accept/);
      return redis;
    },
  };
  return redis.start();
}

/** `describe`, or where there is no Redis a skipped one that says so. */
export const describeWithRedis = (title, body) =>
  hasRedis ? describe(title, body) : describe.skip(`${title} (skipped: redis-server is not installed)`, body);
