import pg from 'pg';
import { SECOND } from '../domain/time.js';

/** Where the tables are, and how to reach them. */
export interface Database {
  url: string;
  /** A direct connection for LISTEN. With one, `url` is taken to be a pooler in transaction mode. */
  listenUrl?: string | undefined;
  /** Without one, the connection's own `search_path` decides. */
  schema?: string | undefined;
}

export const asDatabase = (given: Database | string): Database =>
  typeof given === 'string' ? { url: given } : given;

/** Every statement is bounded in size, so the server gives up on one that takes this long. */
export const STATEMENT_TIMEOUT_MS = 8 * SECOND;
/** Just under the statement's limit, so that the error tells a lock from a slow server. */
const LOCK_TIMEOUT_MS = 7 * SECOND;
/** Frees the locks of a process that froze in mid-transaction. */
const IDLE_TRANSACTION_TIMEOUT_MS = 30 * SECOND;

type Parameters = Record<string, string | number>;

/** What the SQL and the driver rely on, whatever the server, the database or the role has as its default. */
export const PINNED: Parameters = {
  default_transaction_isolation: 'read committed',
  datestyle: 'ISO, MDY',
  timezone: 'UTC',
  standard_conforming_strings: 'on',
  idle_in_transaction_session_timeout: IDLE_TRANSACTION_TIMEOUT_MS,
};

/**
 * A kept plan that was made while a table was empty must still suit it when full. So the planner is told
 * to use indexes, which every statement here has. Bitmap scans are off too: they never mark dead index entries,
 * and so read a queue's whole past each time. The SQL function `search_products` turns them on for itself.
 */
export const POOLED: Parameters = {
  ...PINNED,
  statement_timeout: STATEMENT_TIMEOUT_MS,
  lock_timeout: LOCK_TIMEOUT_MS,
  enable_seqscan: 'off',
  enable_bitmapscan: 'off',
  jit: 'off',
};

/** These are statements, and not start-up parameters, because PgBouncer refuses most of those. */
export function setParameters(scope: 'session' | 'local', parameters: Parameters, schema?: string): string {
  const all: Parameters = schema ? { ...parameters, search_path: schema } : parameters;
  return Object.entries(all)
    .map(([name, value]) => `set ${scope} ${name} = ${pg.escapeLiteral(String(value))}`)
    .join('; ');
}

/** Opens a transaction that carries its own parameters, and leaves none behind on its connection. */
export function beginWith(parameters: Parameters, schema?: string): string {
  return `begin isolation level read committed; ${setParameters('local', parameters, schema)}`;
}
