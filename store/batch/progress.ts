import { isIP } from 'node:net';
import { sql } from 'kysely';
import type { BatchRef } from '../../domain/batch/batch.js';
import { hasEnded, type Outcome } from '../../domain/lookup/lookup.js';
import { observeOutcome } from '../../telemetry/observe.js';
import { only, toJson, transact, type Db } from '../db.js';
import { endBatch, saveBatch } from './lifecycle.js';
import { unpark } from './parking.js';
import { readBatch, type Batch, type BatchTarget } from './read.js';

export function toTargets({ fresh }: Batch, rows: Omit<BatchTarget, 'fresh'>[]): BatchTarget[] {
  return rows.map((row) => ({ ...row, address: isIP(row.target) ? row.target : row.address, fresh }));
}

/** The rows of a chunk that have no result and are not parked. A chunk that is delivered again finds few or none. */
export async function pendingInChunk(
  db: Db,
  batch: Batch,
  service: number,
  from: number,
  to: number,
): Promise<BatchTarget[]> {
  const inChunk = sql`batch = ${batch.seq} and position >= ${from} and position < ${to}`;
  const { rows } = await sql<Omit<BatchTarget, 'fresh'>>`
    select position, target, address, 0 as tries from batch_targets
    where ${inChunk} and position not in (
      select position from batch_results where ${inChunk} and service = ${service}
      union all select position from batch_parked where ${inChunk} and service = ${service})
    order by position`.execute(db);
  return toTargets(batch, rows);
}

/** Stores the address unless another service was first, and returns the one that stands. */
export async function pinBatchAddress(
  db: Db,
  { seq }: Batch,
  position: number,
  address: string | null,
): Promise<string | null> {
  const { rows } = await sql<{ address: string | null }>`
    update batch_targets set address = coalesce(address, ${address}) where batch = ${seq} and position = ${position} returning address`.execute(
    db,
  );
  return rows[0]?.address ?? null;
}

/** Stores one service's outcomes and counts those that are new. The last one ends the batch. */
export function saveBatchOutcomes(
  db: Db,
  ref: BatchRef,
  service: number,
  outcomes: { position: number; outcome: Outcome }[],
): Promise<void> {
  const given = outcomes.map(({ position, outcome: { result, errorCode, errorMessage } }) => ({
    position,
    result: toJson(result),
    errorCode,
    errorMessage,
  }));
  const text = JSON.stringify(given);
  return transact(db, async (tx) => {
    const batch = await readBatch(tx, ref, { lock: true });
    if (hasEnded(batch.status)) return;
    // The statement does not see its own rows, so `others` are the other services' results.
    const others =
      batch.services.length > 1
        ? sql`select count(*) as ended, count(error_code) as failed from batch_results where batch = ${batch.seq} and position = saved.position`
        : sql`select 0 as ended, 0 as failed`;
    const last = sql`others.ended = ${batch.services.length - 1}`;
    const { rows } = await sql<Record<'saved' | 'errors' | 'done' | 'failed', number>>`
      with saved as (
        insert into batch_results (batch, tenant, service, position, result, error_code, error_message)
        select ${batch.seq}, ${batch.tenant}, ${service}, position, result::json, "errorCode", "errorMessage"
        from json_to_recordset(${text}) as given (position integer, result text, "errorCode" text, "errorMessage" text)
        on conflict do nothing returning position, error_code
      )
      select count(*) as saved, count(error_code) as errors, count(*) filter (where ${last}) as done,
             count(*) filter (where ${last} and (error_code is not null or others.failed > 0)) as failed
      from saved, lateral (${others}) others`.execute(tx);
    const { saved, errors, done, failed } = only(rows);
    await unpark(
      tx,
      batch,
      service,
      given.map(({ position }) => position),
    );

    for (const { outcome } of outcomes) observeOutcome(service, outcome);
    const own = batch.progress[service] ?? { done: 0, failed: 0 };
    batch.progress[service] = { done: own.done + saved, failed: own.failed + errors };
    Object.assign(batch, { status: 'Processing', done: batch.done + done, failed: batch.failed + failed });
    if (batch.done < batch.total) return saveBatch(tx, batch);
    await endBatch(
      tx,
      batch,
      batch.services.every((value) => batch.progress[value]?.failed === batch.total) ? 'Failed' : 'Completed',
    );
  });
}
