import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import pg from 'pg';
import { SECOND } from '../domain/time.js';
import type { Db } from './db.js';
import { classify, describeFault, DISK_FULL, faultCode, READ_ONLY } from './faults.js';
import { connectionConfig, SILENCE_MS } from './pool.js';
import type { Database } from './session.js';

const NOTIFICATION_MS = SECOND;

/**
 * Postgres does not tell how much disk is free, and a small write may still fit into a page that it has. So this
 * makes it spill 1 MB to a temporary file beside the tables. Being read-only is raised as an error, so that the
 * pool drops the connection, and the next probe sees a new primary or a changed default.
 */
const WRITE_PROBE = sql`do $$ begin
  if current_setting('transaction_read_only')::boolean then raise read_only_sql_transaction; end if;
  perform set_config('work_mem', '64kB', true), set_config('temp_tablespaces', '', true);
  perform count(*) from unnest(array_fill(repeat('x', 1000), array[1000]));
exception when configuration_limit_exceeded then null;
end $$`;

export interface PostgresFault {
  kind: 'down' | 'disk_full' | 'read_only';
  /** A sentence for any caller. `cause` may name hosts and files. */
  message: string;
  cause: unknown;
}

const probing = new WeakMap<Db, Promise<PostgresFault | undefined>>();

/** Why Postgres cannot take writes, or `undefined` if it can. It changes nothing, and needs no table. */
export function probePostgres(db: Db): Promise<PostgresFault | undefined> {
  // Anyone may ask for readiness, so callers share a probe that is under way.
  const probe = probing.get(db) ?? findFault(db).finally(() => probing.delete(db));
  probing.set(db, probe);
  return probe;
}

async function findFault(db: Db): Promise<PostgresFault | undefined> {
  try {
    await WRITE_PROBE.execute(db);
    return undefined;
  } catch (cause) {
    const code = faultCode(cause);
    const kind = code === DISK_FULL ? 'disk_full' : code === READ_ONLY ? 'read_only' : 'down';
    return { kind, message: `${describeFault(cause)}.`, cause };
  }
}

/**
 * Whether a notification that is sent through `url` reaches the connection that listens. It does not if that
 * one leads through a pooler in transaction mode, or to another database.
 */
export async function hearsNotifications({ url, listenUrl }: Database): Promise<boolean> {
  const open = (to: string): pg.Client =>
    new pg.Client({ ...connectionConfig(to), query_timeout: SILENCE_MS }).on('error', () => undefined);
  const [listening, sending] = [open(listenUrl ?? url), open(url)];
  const channel = `sagather_probe_${randomBytes(8).toString('hex')}`;
  const heard = new Promise<boolean>((resolve) =>
    listening.on('notification', (message) => message.channel === channel && resolve(true)),
  );
  try {
    await listening.connect();
    await listening.query(`listen ${channel}`);
    await sending.connect();
    await sending.query(`notify ${channel}`);
    await Promise.race([heard, sleep(NOTIFICATION_MS, null, { ref: false })]);
    // A slow server delivers before it answers this. A pooler has dropped the notification by now.
    await listening.query('select 1');
    const outcome = await Promise.race([heard, Promise.resolve(false)]);
    await listening.query(`unlisten ${channel}`);
    return outcome;
  } catch (error) {
    throw classify(error);
  } finally {
    // Not awaited, since a frozen server never closes its end.
    for (const client of [listening, sending]) void client.end();
  }
}
