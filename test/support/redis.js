import { launch } from './command.js';
import { freePort } from './ports.js';
import { describeWith, findProgram } from './programs.js';

export const hasRedis = findProgram('redis-server') !== undefined;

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

export const describeWithRedis = describeWith('redis-server');
