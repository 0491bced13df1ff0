import { launch, sagather } from '../support/command.js';
import { startDnsServer } from '../support/dns-server.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { freePort } from '../support/ports.js';
import { startProxy } from '../support/proxy.js';
import { startRdapServer } from '../support/rdap-server.js';
import { startReceiver } from '../support/receiver.js';
import { localSources } from '../support/stack.js';
import { startStripeServer } from '../support/stripe-server.js';
import { nodeOptionsFor } from './sabotage.js';
import { startServers } from './servers.js';

/** Each worker's queues in the first release, and those that it has gained since. */
const WORKERS = [
  ['workflows'],
  ['stock shipping'],
  ['payment'],
  ['geoip ping rdap reverse-dns', 'dns lists sources'],
  ['records webhooks', 'sagas'],
];

/**
 * The product as separate processes on servers of its own, and all that lies outside it. With `release`, the command
 * of the first release, each process runs that until its `isCurrent` is set.
 */
export async function startWorld({ sabotage = [], cluster = false, release }) {
  const servers = await startServers({ cluster });
  /** What the faults have in store for the resolver, and for the next requests to the sagas' services. */
  const trouble = { dnsDelayMs: 0, steps: [] };
  const [rdap, dns, stripe, carrier, receiver] = await Promise.all([
    startRdapServer(),
    startDnsServer({ delayOf: () => trouble.dnsDelayMs }),
    startStripeServer(),
    startFulfillmentServer(),
    startReceiver(),
  ]);
  const apiPorts = cluster || release ? [await freePort(), await freePort()] : [await freePort()];
  const balancer = await startProxy(...apiPorts);
  const url = `http://127.0.0.1:${balancer.port}`;
  const env = {
    ...servers.env,
    ...localSources({ rdap, dns }),
    ...stripe.env,
    PUBLIC_URL: url,
    AUTH: 'on',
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
  // Only its webhook tells of a refund in Stripe's dashboard, and Stripe repeats one that is not taken.
  stripe.sendWebhooksTo(`${url}/api/payments/stripe/webhook`, { retried: /refund/ });

  const run = (words, { isCurrent = !release, PORT } = {}) =>
    isCurrent
      ? sagather(words.split(' '), { ...env, PORT })
      : launch(process.execPath, [release, ...words.split(' ')], { ...env, PORT });

  /** Processes that ended without being killed. They are started again, as a supervisor would, and reported. */
  const crashes = [];
  function roleOf(name, words, PORT, gained) {
    const role = {
      name,
      isCurrent: !release,
      start() {
        const child = (role.process = run(role.isCurrent && gained ? `${words} ${gained}` : words, {
          isCurrent: role.isCurrent,
          PORT,
        }));
        void child.exited.then((code) => {
          if (code === 'SIGKILL' || code === 0) return;
          crashes.push(`${name} exited with ${code}: ${child.stderr.slice(-400)}`);
          role.start();
        });
        return child;
      },
      ready: () => role.process.printed(/is ready|are polling/, 120_000),
    };
    return role;
  }
  const roles = [
    ...WORKERS.map(([queues, gained]) => roleOf(`worker ${queues}`, `worker ${queues}`, undefined, gained)),
    ...apiPorts.map((PORT, index) => roleOf(`api ${index + 1}`, 'api', PORT)),
  ];
  await Promise.all(roles.map((role) => (role.start(), role.ready())));

  return {
    ...servers,
    url,
    roles,
    run,
    crashes,
    trouble,
    rdap,
    stripe,
    carrier,
    receiver,
    isCurrent: () => roles.every(({ isCurrent }) => isCurrent),
    async close() {
      await Promise.all(roles.map((role) => role.process.stop('SIGKILL')));
      balancer.cut();
      await Promise.all([rdap, dns, stripe, carrier, receiver].map((server) => server.close()));
      await servers.close();
    },
  };
}
