import { isIP } from 'node:net';
import { sql } from 'kysely';
import type { BatchRef } from '../../domain/batch/batch.js';
import { BLOCK_SIZE, type BatchTarget } from '../../domain/batch/block.js';
import { hasEnded } from '../../domain/lookup/lookup.js';
import { only, transact, type Db } from '../db.js';
import { saveBatch } from './lifecycle.js';
import { readBatch, type Batch } from './read.js';
import type { ListedTarget } from './storage/storage.js';

/** Enough to fill a quota, without turning over a host's whole backlog to find that it is used up. */
const ROWS_PER_HOST = 100;
const ROWS_PER_REVISIT = 1000;

export interface Parked {
  position: number;
  target: string;
  hits: number;
  tries: number;
  /** The host whose quota it waits for, or '' if it waits for its next try. */
  host: string;
  /** In epoch milliseconds. */
  until: number;
}

export function toBatchTarget(
  { fresh }: Batch,
  { position, target, hits, address }: ListedTarget,
  tries: number,
): BatchTarget {
  return { position, target, hits, address: isIP(target) ? target : address, fresh, tries };
}

export async function parkedPositions(
  db: Db,
  { seq }: Batch,
  service: number,
  from: number,
  to: number,
): Promise<Set<number>> {
  const { rows } = await sql<{ position: number }>`
    select position from batch_parked
    where batch = ${seq} and position >= ${from} and position < ${to} and service = ${service}`.execute(db);
  return new Set(rows.map(({ position }) => position));
}

/** Call it under the batch's lock. */
export async function unpark(
  tx: Db,
  { seq }: Batch,
  service: number,
  rows: { position: number }[],
): Promise<void> {
  const positions = `{${rows.map(({ position }) => position).join()}}`;
  const own = sql`batch = ${seq} and service = ${service}`;
  await sql`
    with gone as (
      delete from batch_parked
      where ${own} and position = any(${positions}::integer[])
        and exists (select from batch_waits where ${own} and rows > 0)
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
    await unpark(tx, batch, service, rows);
    // Another delivery of the chunk may have stored an outcome meanwhile.
    const answered = batch.inBlocks
      ? sql`select nullif(get_byte(states, given.position % ${sql.lit(BLOCK_SIZE)}), 0) from batch_states
            where batch = ${batch.seq} and block = given.position / ${sql.lit(BLOCK_SIZE)} and service = ${service}`
      : sql`
        select true from batch_results
        where batch = ${batch.seq} and position = given.position and service = ${service}`;
    await sql`
      with given as (
        select position, target, hits, tries, host, to_timestamp(until / 1000) as until
        from json_to_recordset(${JSON.stringify(rows)})
          as given (position integer, target text, hits bigint, tries integer, host text, until float8)
        where (${answered}) is null
      ), parked as (
        insert into batch_parked (batch, tenant, service, position, target, hits, tries, host, due_at)
        select ${batch.seq}, ${batch.tenant}, ${service}, position, target, hits, tries, host,
          case when host = '' then until else now() end from given
      )
      insert into batch_waits (batch, tenant, service, host, rows, until)
      select ${batch.seq}, ${batch.tenant}, ${service}, host, count(*), min(until) from given group by host
      on conflict (batch, service, host) do update set rows = batch_waits.rows + excluded.rows, until = excluded.until
    `.execute(tx);
    await saveBatch(tx, { ...batch, status: 'Processing' });
  });
}

export async function dueParked(db: Db, batch: Batch, service: number): Promise<BatchTarget[]> {
  const { seq } = batch;
  const listed = batch.inBlocks
    ? sql`
      select due.target, due.hits,
        (select address from batch_addresses where batch = ${seq} and position = due.position)`
    : sql`select target, hits, address from batch_targets where batch = ${seq} and position = due.position limit 1`;
  const { rows } = await sql<ListedTarget & { tries: number }>`
    select due.position, due.tries, listed.*
    from batch_waits waits, lateral (
      select position, target, hits, tries from batch_parked
      where batch = ${seq} and service = ${service} and host = waits.host and due_at <= now()
      order by due_at limit case when waits.host = '' then ${sql.lit(ROWS_PER_REVISIT / 2)}
        else ${sql.lit(ROWS_PER_HOST)} end
    ) due, lateral (${listed}) listed
    where waits.batch = ${seq} and waits.service = ${service} and rows > 0 and (waits.host = '' or until <= now())
    order by until limit ${sql.lit(ROWS_PER_REVISIT)}`.execute(db);
  return rows.map((row) => toBatchTarget(batch, row, row.tries));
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
