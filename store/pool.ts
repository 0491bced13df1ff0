import type { PostgresPool, PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { Refusal } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { preparedStatements, type Result } from './prepared.js';

const CONNECT_TIMEOUT_MS = 5 * SECOND;
/** Every statement is bounded in size, so one that takes this long means a frozen server or a dead socket. */
const STATEMENT_TIMEOUT_MS = 8 * SECOND;
/** Frees the locks of a process that froze in mid-transaction. */
const IDLE_TRANSACTION_TIMEOUT_MS = 30 * SECOND;
/** Lost connection, no resources, shutdown, deadlock, idle transaction, standby, a plan from before a migration. */
const TRANSIENT_SQLSTATE = /^(08|53|57|40|25P03|25006|0A000)/;

const types = new pg.TypeOverrides();
// Ids, counts and minor units all stay below 2^53.
types.setTypeParser(pg.types.builtins.INT8, Number);

export function connectionConfig(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'sagather',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    idle_in_transaction_session_timeout: IDLE_TRANSACTION_TIMEOUT_MS,
    keepAlive: true,
    types,
  };
}

/** Tells a server that cannot answer now, which is an `unavailable` refusal, from one that refused the statement. */
export function classify(error: unknown): unknown {
  if (error instanceof pg.DatabaseError && !TRANSIENT_SQLSTATE.test(error.code ?? '')) return error;
  const message =
    'Postgres is not answering. Try again shortly; repeat a write under the same Idempotency-Key.';
  return Object.assign(new Refusal('unavailable', 'database_unavailable', message), { cause: error });
}

/** A pool whose statements are prepared and never hang, and whose lost connections never crash the process. */
export function createPool(url: string, size: number): PostgresPool {
  const pool = new pg.Pool({
    ...connectionConfig(url),
    pipeline: true,
    max: size,
    idleTimeoutMillis: 60 * SECOND,
  });
  // The next statement on a broken connection reports the fault.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  const guarded = new WeakMap<pg.PoolClient, PostgresPoolClient>();

  return {
    async connect() {
      const client = await pool.connect().catch((error: unknown) => {
        throw classify(error);
      });
      const wrapped = guarded.get(client) ?? guard(client);
      guarded.set(client, wrapped);
      return wrapped;
    },
    end: () => pool.end(),
  };
}

function guard(client: pg.PoolClient): PostgresPoolClient {
  const run = preparedStatements(client);
  let broken = false;
  async function query(text: string, values: unknown[]): Promise<Result> {
    const watchdog = setTimeout(() => client.connection.stream.destroy(), STATEMENT_TIMEOUT_MS);
    try {
      return await run(text, values);
    } catch (error) {
      const classified = classify(error);
      broken ||= classified !== error;
      throw classified;
    } finally {
      clearTimeout(watchdog);
    }
  }
  return { query: query as unknown as PostgresPoolClient['query'], release: () => client.release(broken) };
}
