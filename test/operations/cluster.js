import { httpClient } from '../support/http.js';
import { freePort } from '../support/ports.js';
import { startRedis } from '../support/redis.js';
import { useStack } from '../support/stack.js';

/** Gives the enclosing `describe` two APIs and two workers, as `roles`, that share a Redis. */
export function useCluster() {
  let redis;
  const stack = useStack(async () => {
    redis = await startRedis();
    const limits = { RATE_LIMIT: 'on', TRUST_PROXY: 1, RATE_LIMIT_LOOKUP_READ: 50, RDAP_RATE_PER_SECOND: 5 };
    return { REDIS_URL: redis.url, RESULT_STORE: 'redis', ...limits };
  }, []);
  const roles = [];
  let clients = 0;
  /** Both APIs, as a client that has used none of its limits. */
  const newClient = () => {
    const from = { 'x-forwarded-for': `198.51.100.${(clients++ % 200) + 1}` };
    return roles.slice(0, 2).map(({ env }) => httpClient(`http://127.0.0.1:${env.PORT}`, from));
  };

  before(async () => {
    roles.push(
      { command: 'api', env: { PORT: stack.env.PORT } },
      { command: 'api', env: { PORT: await freePort() } },
    );
    roles.push({ command: 'worker', env: {} }, { command: 'worker', env: {} });
    await Promise.all(roles.map(async (role) => (role.process = await stack.run(role.command, role.env))));
  });
  after(() => redis.process.stop());

  return { stack, roles, newClient, redis: () => redis };
}
