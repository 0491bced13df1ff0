import pg from 'pg';
import { sagather } from './command.js';
import { startDnsServer } from './dns-server.js';
import { httpClient } from './http.js';
import { newDatabase, newNamespace, sharedInfra } from './infra.js';
import { freePort } from './ports.js';
import { startRdapServer } from './rdap-server.js';
import { triggerSweep } from './sweep.js';

/** The settings that keep lookups on this machine. Pings are kept on it by asking only for loopback. */
export function localSources({ rdap, dns }) {
  return {
    RDAP_BOOTSTRAP_URL: rdap.bootstrapUrl,
    RDAP_BUILT_IN_SERVERS: 'off',
    RDAP_RATE_PER_SECOND: '0',
    DNS_SERVERS: dns.address,
    LOOKUP_ALLOW_CIDRS: '127.0.0.0/24',
    RATE_LIMIT: 'off',
  };
}

/** A database, a namespace, a registry and a resolver of its own, on which `run` starts the product. */
export async function createStack(settings = {}) {
  const [infra, DATABASE_URL, temporal] = await Promise.all([sharedInfra(), newDatabase(), newNamespace()]);
  const [rdap, dns] = await Promise.all([startRdapServer(), startDnsServer()]);
  const pool = new pg.Pool({ connectionString: DATABASE_URL }).on('error', () => null);
  const PORT = await freePort();
  const TEMPORAL_NAMESPACE = temporal.options.namespace;
  const env = {
    ...infra,
    DATABASE_URL,
    TEMPORAL_NAMESPACE,
    PORT,
    ...localSources({ rdap, dns }),
    ...settings,
  };
  const processes = [];
  const sql = async (text, values) => (await pool.query(text, values)).rows;

  return {
    env,
    rdap,
    dns,
    temporal,
    pool,
    processes,
    api: httpClient(`http://127.0.0.1:${PORT}`),
    sql,
    /** Starts a command such as `worker rdap`, and resolves when it is ready. */
    run(command, more = {}) {
      processes.push(sagather(command.split(' '), { ...env, ...more }));
      return processes.at(-1).printed(command.startsWith('worker') ? /workers are polling/ : /is ready/);
    },
    sweep: () => triggerSweep({ sql, temporal }),
    async close() {
      await Promise.all(processes.map((child) => child.stop('SIGKILL')));
      // Release 1 makes this schedule, whose timers would go on costing the shared server.
      await temporal.schedule
        .getHandle('upkeep')
        .delete()
        .catch(() => null);
      await Promise.all([rdap.close(), dns.close(), pool.end(), temporal.connection.close()]);
    },
  };
}

/**
 * Gives the enclosing `describe` a stack with `commands` running, as `stack.processes`. `settings` may be an
 * async function. The suite fails if any request gave a 500.
 */
export function useStack(settings = {}, commands = ['start']) {
  const stack = {};
  before('start the product', async function () {
    this.timeout(360_000);
    Object.assign(stack, await createStack(typeof settings === 'function' ? await settings() : settings));
    await Promise.all(commands.map((command) => stack.run(command)));
  });
  after('stop the product', async () => {
    const failures = stack.processes
      ?.flatMap((child) => child.logs())
      .filter(({ msg }) => msg === 'request failed');
    await stack.close?.();
    if (failures?.length) throw new Error(`A request gave a 500: ${JSON.stringify(failures[0])}`);
  });
  return stack;
}
