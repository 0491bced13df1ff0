import { setTimeout as sleep } from 'node:timers/promises';
import type { PostgresPool, PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { SECOND } from '../domain/time.js';
import { classify, faultCode, LOCK_TIMED_OUT, STATEMENT_TIMED_OUT } from './faults.js';
import { preparedStatements, type Result, type Run } from './prepared.js';
import { POOLED, setParameters, STATEMENT_TIMEOUT_MS, type Database } from './session.js';
import { statelessStatements } from './stateless.js';

const CONNECT_TIMEOUT_MS = 5 * SECOND;
/** The server's own limit comes first, so silence for this long means a frozen server or a dead socket. */
export const SILENCE_MS = STATEMENT_TIMEOUT_MS + 2 * SECOND;
/** How long a caller waits for a new connection's first answer before it asks for another connection. */
const FIRST_ANSWER_MS = SECOND / 2;

const types = new pg.TypeOverrides();
// Ids, counts and minor units all stay below 2^53.
types.setTypeParser(pg.types.builtins.INT8, Number);

export function connectionConfig(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'sagather',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    types,
  };
}

/** A pool whose statements never hang, and whose lost connections never crash the process. */
export function createPool({ url, listenUrl, schema }: Database, size: number): PostgresPool {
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
  const unanswered = new Set<pg.PoolClient>();

  async function setUp(client: pg.PoolClient): Promise<PostgresPoolClient> {
    const wrapped = guard(
      client,
      listenUrl ? statelessStatements(client, schema) : preparedStatements(client),
    );
    unanswered.add(client);
    try {
      if (!listenUrl) await wrapped.query(setParameters('session', POOLED, schema), []);
    } catch (error) {
      client.release(true);
      throw error;
    } finally {
      unanswered.delete(client);
    }
    guarded.set(client, wrapped);
    return wrapped;
  }

  return {
    async connect() {
      const deadline = Date.now() + CONNECT_TIMEOUT_MS;
      do {
        const client = await pool.connect().catch((error: unknown) => {
          throw classify(error);
        });
        const known = guarded.get(client);
        if (known) return known;
        // A session pooler that has no server connection left accepts a client and keeps it waiting.
        // The caller is then better served by one of the connections that this pool has already.
        const settingUp = setUp(client);
        const ready = await Promise.race([settingUp, sleep(FIRST_ANSWER_MS, null, { ref: false })]);
        if (ready) return ready;
        settingUp.then((late) => late.release(), ignore);
      } while (Date.now() < deadline);
      throw classify(
        new Error('New connections get no answer. A pooler may have no server connection left.'),
      );
    },
    end() {
      for (const client of unanswered) client.connection.stream.destroy();
      return pool.end();
    },
  };
}

function guard(client: pg.PoolClient, run: Run): PostgresPoolClient {
  let broken = false;
  async function query(text: string, values: unknown[]): Promise<Result> {
    const watchdog = setTimeout(() => client.connection.stream.destroy(), SILENCE_MS);
    try {
      return await run(text, values);
    } catch (error) {
      const classified = classify(error);
      const timedOut = [LOCK_TIMED_OUT, STATEMENT_TIMED_OUT].includes(faultCode(error) ?? '');
      broken ||= classified !== error && !timedOut;
      throw classified;
    } finally {
      clearTimeout(watchdog);
    }
  }
  return { query: query as unknown as PostgresPoolClient['query'], release: () => client.release(broken) };
}
