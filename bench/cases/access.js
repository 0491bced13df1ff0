import { freePort } from '../../test/support/ports.js';
import { startRedis } from '../../test/support/redis.js';
import { createStack } from '../../test/support/stack.js';
import { bearer, createKey } from '../../test/support/tokens.js';
import { loadClient } from '../support/load.js';
import { versus } from '../support/measure.js';
import { postUsers, WARM_UP } from '../support/users.js';

const PER_TURN = 10_000;

export default async function* measure() {
  const stack = await createStack();
  const PORT = await freePort();
  const guarded = {
    PORT,
    AUTH: 'on',
    REDIS_URL: (await startRedis()).url,
    RATE_LIMIT: 'on',
    RATE_LIMIT_OTHER: 100_000_000,
  };
  await Promise.all([stack.run('worker records'), stack.run('api'), stack.run('api', guarded)]);
  const sides = [
    loadClient(`http://127.0.0.1:${PORT}`, bearer(await createKey(stack.env, 'default', 'service'))),
    loadClient(stack.api.url),
  ];
  for (const api of sides) await postUsers(api, WARM_UP);
  const seconds = [0, 0];
  for (let turn = 0; turn < 4; turn++)
    seconds[turn % 2] += PER_TURN / (await postUsers(sides[turn % 2], PER_TURN)).rate;
  const [ours, plain] = seconds.map((elapsed) => (2 * PER_TURN) / elapsed);
  yield versus('Users created with `AUTH=on` and limits in Redis', ours, plain, 'with neither', 0.8);
  await stack.close();
}
