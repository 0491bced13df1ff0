import { execFileSync } from 'node:child_process';
import { Client, Connection } from '@temporalio/client';
import pg from 'pg';
import { sagather } from '../support/command.js';
import { startDnsServer } from '../support/dns-server.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { freePort } from '../support/ports.js';
import { proxyServers, startProxy } from '../support/proxy.js';
import { startRdapServer } from '../support/rdap-server.js';
import { startReceiver } from '../support/receiver.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { localSources } from '../support/stack.js';
import { startStripeServer } from '../support/stripe-server.js';
import { nodeOptionsFor } from './sabotage.js';

const ROLES = [
  'api',
  'worker workflows',
  'worker stock shipping',
  'worker payment',
  'worker geoip ping rdap reverse-dns',
  'worker records webhooks',
];

/** The product as separate processes on servers of its own, which it reaches through proxies, and all that lies outside it. */
export async function startWorld(sabotage) {
  const infra = await sagather(['infra'], {
    TEMPORAL_PORT: await freePort(),
    TEMPORAL_UI_PORT: await freePort(),
  }).printed(/TEMPORAL_ADDRESS.*\n/, 300_000);
  const direct = JSON.parse(infra.stdout);
  const [rdap, dns, stripe, carrier, receiver] = await Promise.all([
    startRdapServer(),
    startDnsServer(),
    startStripeServer(),
    startFulfillmentServer(),
    startReceiver(),
  ]);
  const { env: proxied, ...proxies } = await proxyServers({ env: direct });
  const redis = hasRedis ? await startRedis() : undefined;
  if (redis) proxies.redis = await startProxy(redis.port);

  const PORT = await freePort();
  const env = {
    ...proxied,
    ...localSources({ rdap, dns }),
    ...stripe.env,
    PORT,
    REDIS_URL: redis ? `redis://127.0.0.1:${proxies.redis.port}` : '',
    RATE_LIMIT: 'on',
    ...Object.fromEntries(
      ['LOOKUP_SUBMIT', 'LOOKUP_READ', 'LOOKUP_TOTAL'].map((tier) => [`RATE_LIMIT_${tier}`, 100_000]),
    ),
    FULFILLMENT_URL: carrier.url,
    WEBHOOK_ALLOW_CIDRS: '127.0.0.1',
    TAX_RATE: '0.2',
    STEP_RETRY_SECONDS: 20,
    PAYMENT_HOLD_SECONDS: 20,
    SWEEP_SECONDS: 15,
    DATABASE_POOL_SIZE: 10,
    LOG_LEVEL: 'info',
    NODE_OPTIONS: nodeOptionsFor(sabotage),
  };
  const url = `http://127.0.0.1:${PORT}`;
  stripe.sendWebhooksTo(`${url}/api/payments/stripe/webhook`);

  /** Processes that ended without being killed. They are started again, as a supervisor would, and reported. */
  const crashes = [];
  const roles = ROLES.map((command) => {
    const role = {
      command,
      start() {
        const child = (role.process = sagather(command.split(' '), env));
        void child.exited.then((code) => {
          if (code === 'SIGKILL' || code === 0) return;
          crashes.push(`${command} exited with ${code}: ${child.stderr.slice(-400)}`);
          role.start();
        });
        return child;
      },
    };
    return role;
  });
  await Promise.all(roles.map((role) => role.start().printed(/is ready|are polling/)));

  const pool = new pg.Pool({ connectionString: direct.DATABASE_URL }).on('error', () => null);
  return {
    url,
    roles,
    crashes,
    proxies,
    redis,
    stripe,
    carrier,
    receiver,
    temporal: new Client({ connection: Connection.lazy({ address: direct.TEMPORAL_ADDRESS }) }),
    sql: async (text, values) => (await pool.query(text, values)).rows,
    /** The embedded server whose command line matches. `sagather infra` starts it again when it dies. */
    serverPid(pattern) {
      const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).split(
        '\n',
      );
      return lines
        .map((line) => line.trim().split(/\s+/))
        .find(([, parent, ...args]) => Number(parent) === infra.pid && pattern.test(args.join(' ')))?.[0];
    },
    async close() {
      await Promise.all(roles.map((role) => role.process.stop('SIGKILL')));
      for (const proxy of Object.values(proxies)) proxy.cut();
      await Promise.all([rdap, dns, stripe, carrier, receiver].map((server) => server.close()));
      await Promise.all([pool.end(), redis?.process.stop(), infra.stop()]);
    },
  };
}
