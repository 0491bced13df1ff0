import {
  CamelCasePlugin,
  Kysely,
  PostgresDialect,
  sql,
  type PluginTransformQueryArgs,
  type RawBuilder,
  type RootOperationNode,
} from 'kysely';
import { createPool } from './pool.js';
import { asDatabase, type Database } from './session.js';
import type { Tables } from './tables.js';

/** The pool, or a transaction. */
export type Db = Kysely<Tables>;

/** Plain SQL is written in snake case already, and copying its tree to find that out is not cheap. */
class CamelCase extends CamelCasePlugin {
  override transformQuery(args: PluginTransformQueryArgs): RootOperationNode {
    return args.node.kind === 'RawNode' ? args.node : super.transformQuery(args);
  }
}

export function openDb(database: Database | string, poolSize: number): Db {
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool: createPool(asDatabase(database), poolSize) }),
    plugins: [new CamelCase({ maintainNestedObjectKeys: true })],
  });
}

const commitCallbacks = new WeakMap<Db, (() => void)[]>();

/** Runs `work` in the transaction that `db` is, or else in a new one. */
export async function transact<T>(db: Db, work: (tx: Db) => Promise<T>): Promise<T> {
  if (db.isTransaction) return work(db);
  const callbacks: (() => void)[] = [];
  const result = await db.transaction().execute((tx) => {
    commitCallbacks.set(tx, callbacks);
    return work(tx);
  });
  for (const callback of callbacks) callback();
  return result;
}

/** Calls `callback` once the transaction has committed, never after a rollback, and at once if `db` is the pool. */
export function afterCommit(db: Db, callback: () => void): void {
  if (!commitCallbacks.get(db)?.push(callback)) callback();
}

/** The text for a `json` column, which unlike `jsonb` keeps the order of keys and accepts any string. */
export function toJson(value: unknown): string | null {
  return value == null ? null : JSON.stringify(value);
}

/**
 * A `jsonb` object to search by key, which Postgres does quickly, while a join with a list could be planned as
 * a loop within a loop. It is written as text, so that any key is safe and many keys are cheap.
 */
export function jsonbIndex(entries: (readonly [key: string, value: unknown])[]): RawBuilder<unknown> {
  const members = entries.map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`);
  return sql`${`{${members.join()}}`}::jsonb`;
}

/** The row of a statement that always gives one. */
export function only<Row>([row]: Row[]): Row {
  if (row === undefined) throw new Error('A statement gave no row');
  return row;
}

/** An SQL expression for a time as the API shows it. */
export function isoText(column: string): RawBuilder<string> {
  return sql`to_char(${sql.ref(column)} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}
