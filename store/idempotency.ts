import { sql, type RawBuilder } from 'kysely';
import type { KeyClaim } from '../domain/access.js';
import { Refusal } from '../domain/errors.js';
import { toJson, transact, type Db } from './db.js';

export const KEY_HOURS = 7 * 24;

export function keyReused(): Refusal {
  return new Refusal(
    'unprocessable',
    'idempotency_key_reused',
    'This Idempotency-Key was used for a different request. Use a new key for each new request.',
  );
}

/**
 * Runs `write` in a transaction that also stores the key and `write`'s answer, which must be plain JSON.
 * A repeat gets that answer instead; one that arrives meanwhile waits on the key's row. A refusal rolls
 * the key back with the rest.
 */
export function writeOnce<T>(db: Db, claim: KeyClaim | undefined, write: (tx: Db) => Promise<T>): Promise<T> {
  if (!claim) return transact(db, write);
  const { tenant, customer, key, fingerprint } = claim;
  return transact(db, async (tx) => {
    // The empty update returns an existing row, which `do nothing` would not.
    const held = await tx
      .insertInto('idempotencyKeys')
      .values({ ...claim, expiresAt: sql`now() + make_interval(hours => ${KEY_HOURS})` })
      .onConflict((conflict) => conflict.columns(['tenant', 'customer', 'key']).doUpdateSet({ key }))
      .returning(['fingerprint', 'answer', sql<boolean>`answer is not null`.as('answered')])
      .executeTakeFirstOrThrow();
    if (held.fingerprint !== fingerprint) throw keyReused();
    if (held.answered) return held.answer as T;

    const answer = await write(tx);
    await tx
      .updateTable('idempotencyKeys')
      .set({ answer: toJson(answer) ?? 'null' })
      .where((eb) => eb.and({ tenant, customer, key }))
      .execute();
    return answer;
  });
}

/** Makes `write` into a function that takes a request's key, and runs as `writeOnce` does. */
export function idempotent<Args extends unknown[], T>(write: (tx: Db, ...args: Args) => Promise<T>) {
  return (db: Db, claim: KeyClaim | undefined, ...args: Args): Promise<T> =>
    writeOnce(db, claim, (tx) => write(tx, ...args));
}

export interface AnsweredKey extends KeyClaim {
  answer: unknown;
}

/** Those of one tenant's keys that have been answered. */
export async function readKeys(db: Db, tenant: string, claims: KeyClaim[]): Promise<AnsweredKey[]> {
  const { rows } = await sql<AnsweredKey>`
    select held.*
    from unnest(${claims.map(({ customer }) => customer)}::text[],
                ${claims.map(({ key }) => key)}::text[]) as asked (customer, key),
    lateral (
      select tenant, customer, key, fingerprint, answer from idempotency_keys
      where tenant = ${tenant} and customer = asked.customer and key = asked.key limit 1
    ) held`.execute(db);
  return rows;
}

export interface NewKey extends AnsweredKey {
  hours: number;
}

function inserting(keys: NewKey[]): RawBuilder<unknown> {
  return sql`
    insert into idempotency_keys (tenant, customer, key, fingerprint, answer, expires_at)
    select tenant, customer, key, fingerprint, coalesce(answer, 'null'), now() + make_interval(hours => hours)
    from json_to_recordset(${JSON.stringify(keys)})
      as new (tenant text, customer text, key text, fingerprint text, answer json, hours integer)`;
}

/** Stores many keys with their answers. Fails if one is taken. */
export async function writeKeys(tx: Db, keys: NewKey[]): Promise<void> {
  if (keys.length > 0) await inserting(keys).execute(tx);
}

/** Stores those of the keys that are free, in one order for all callers, and gives their answers. */
export async function takeFreeKeys(tx: Db, keys: NewKey[]): Promise<unknown[]> {
  if (keys.length === 0) return [];
  const { rows } = await sql<{
    answer: unknown;
  }>`${inserting(keys)} order by customer, key on conflict do nothing returning answer`.execute(tx);
  return rows.map(({ answer }) => answer);
}

/** Frees keys that this transaction took for requests that it then refused. */
export async function releaseKeys(tx: Db, claims: KeyClaim[]): Promise<void> {
  if (claims.length === 0) return;
  await sql`
    delete from idempotency_keys where ctid = any(array(
      select (select ctid from idempotency_keys
        where tenant = refused.tenant and customer = refused.customer and key = refused.key)
      from json_to_recordset(${JSON.stringify(claims)}) as refused (tenant text, customer text, key text)))
  `.execute(tx);
}

/** Runs `change`, whose workflow stores the key with its effect, unless the request has been answered before. */
export async function unlessRepeated(
  db: Db,
  claim: KeyClaim | undefined,
  change: () => Promise<void>,
): Promise<void> {
  if (!claim) return change();
  const repeated = async (): Promise<boolean> => {
    const [held] = await readKeys(db, claim.tenant, [claim]);
    if (held && held.fingerprint !== claim.fingerprint) throw keyReused();
    return held !== undefined;
  };
  if (await repeated()) return;
  await change().catch(async (error: unknown) => {
    // The conflict may be with this very request, sent twice at once.
    if (!(error instanceof Refusal && error.kind === 'conflict' && (await repeated()))) throw error;
  });
  // This is for a request that had nothing to change.
  await writeOnce(db, claim, () => Promise.resolve(null));
}
