import { freePort } from '../../test/support/ports.js';
import { startRedis } from '../../test/support/redis.js';
import { createStack } from '../../test/support/stack.js';
import { bearer, createKey } from '../../test/support/tokens.js';
import { loadClient } from '../support/load.js';
import { inTurns, versus } from '../support/measure.js';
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
  const rates = await inTurns(
    sides.map((api) => (total) => postUsers(api, total)),
    { warmUp: WARM_UP, perTurn: PER_TURN },
  );
  yield versus('Users created with `AUTH=on` and limits in Redis', ...rates, 'with neither', 0.8);
  await stack.close();
}
