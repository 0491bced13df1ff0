import { sql } from 'kysely';
import type { BatchRef } from '../../domain/batch/batch.js';
import { hasEnded } from '../../domain/lookup/lookup.js';
import { only, transact, type Db } from '../db.js';
import { saveBatch } from './lifecycle.js';
import { readBatch, type Batch, type BatchTarget } from './read.js';

/** Enough to fill a quota, without turning over a host's whole backlog to find that it is used up. */
const ROWS_PER_HOST = 100;
const ROWS_PER_REVISIT = 1000;

export interface Parked {
  position: number;
  tries: number;
  /** The host whose quota it waits for, or '' if it waits for its next try. */
  host: string;
  /** In epoch milliseconds. */
  until: number;
}

/** Call it under the batch's lock. */
export async function unpark(tx: Db, { seq }: Batch, service: number, positions: number[]): Promise<void> {
  const own = sql`batch = ${seq} and service = ${service}`;
  await sql`
    with gone as (
      delete from batch_parked
      where ${own} and position = any(${positions}::integer[]) and exists (select from batch_waits where ${own} and rows > 0)
      returning host
    )
    update batch_waits set rows = rows - freed.count from (select host, count(*) from gone group by host) freed
    where ${own} and batch_waits.host = freed.host`.execute(tx);
}

/** Sets rows aside, so that their chunk can end. A quota holds back all of its host's rows, a back-off only its own. */
export async function park(db: Db, ref: BatchRef, service: number, rows: Parked[]): Promise<void> {
  if (rows.length === 0) return;
  await transact(db, async (tx) => {
    const batch = await readBatch(tx, ref, { lock: true });
    if (hasEnded(batch.status)) return;
    await unpark(
      tx,
      batch,
      service,
      rows.map(({ position }) => position),
    );
    await sql`
      with given as (
        select position, tries, host, to_timestamp(until / 1000) as until
        from json_to_recordset(${JSON.stringify(rows)}) as given (position integer, tries integer, host text, until float8)
        where (select true from batch_results where batch = ${batch.seq} and position = given.position and service = ${service}) is null
      ), parked as (
        insert into batch_parked (batch, tenant, service, position, tries, host, due_at)
        select ${batch.seq}, ${batch.tenant}, ${service}, position, tries, host, case when host = '' then until else now() end from given
      )
      insert into batch_waits (batch, tenant, service, host, rows, until)
      select ${batch.seq}, ${batch.tenant}, ${service}, host, count(*), min(until) from given group by host
      on conflict (batch, service, host) do update set rows = batch_waits.rows + excluded.rows, until = excluded.until`.execute(
      tx,
    );
    await saveBatch(tx, { ...batch, status: 'Processing' });
  });
}

export async function dueParked(
  db: Db,
  { seq }: Batch,
  service: number,
): Promise<Omit<BatchTarget, 'fresh'>[]> {
  const { rows } = await sql<Omit<BatchTarget, 'fresh'>>`
    select due.position, target, address, tries
    from batch_waits waits, lateral (
      select position, tries from batch_parked
      where batch = ${seq} and service = ${service} and host = waits.host and due_at <= now()
      order by due_at limit case when waits.host = '' then ${sql.lit(ROWS_PER_REVISIT / 2)} else ${sql.lit(ROWS_PER_HOST)} end
    ) due, lateral (select target, address from batch_targets where batch = ${seq} and position = due.position limit 1) listed
    where waits.batch = ${seq} and waits.service = ${service} and rows > 0 and (waits.host = '' or until <= now())
    order by until limit ${sql.lit(ROWS_PER_REVISIT)}`.execute(db);
  return rows;
}

/** How long until a parked row is due, or null if none is parked. */
export async function msUntilParkedDue(db: Db, { seq }: Batch, service: number): Promise<number | null> {
  const own = sql`batch = ${seq} and service = ${service}`;
  const { rows } = await sql<{ ms: number | null }>`
    select ceil(extract(epoch from min(
      case when host = '' then (select min(due_at) from batch_parked where ${own} and host = '') else until end
    ) - now()) * 1000)::bigint as ms
    from batch_waits where ${own} and rows > 0`.execute(db);
  const { ms } = only(rows);
  return ms === null ? null : Math.max(0, ms);
}
