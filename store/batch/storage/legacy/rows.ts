import { sql } from 'kysely';
import {
  BLOCK_SIZE,
  BlockRow,
  outcomeJson,
  parseOutcome,
  type ResultBlock,
} from '../../../../domain/batch/block.js';
import { Tally } from '../../../../domain/batch/summary.js';
import { only, toJson } from '../../../db.js';
import { serviceNames } from '../../read.js';
import type { Added, BatchStorage, ListedTarget } from '../storage.js';

const ROWS_PER_DELETE = 5000;

/** A row for each target and each outcome, as release 1 stored its batches. No new batch is stored this way. */
export const rowStorage: BatchStorage = {
  async unanswered(db, { seq }, service, from, to) {
    const inRange = sql`batch = ${seq} and position >= ${from} and position < ${to}`;
    const { rows } = await sql<ListedTarget>`
      select position, target, hits, address from batch_targets
      where ${inRange} and position not in (
        select position from batch_results where ${inRange} and service = ${service})
      order by position`.execute(db);
    return rows;
  },

  async readBlock(db, batch, number, services) {
    const from = number * BLOCK_SIZE;
    const inRange = sql`batch = ${batch.seq} and position >= ${from} and position < ${from + BLOCK_SIZE}`;
    const { rows: listed } = await sql<{ target: string; input: string | null; hits: number }>`
      select target, input, hits from batch_targets where ${inRange} order by position`.execute(db);
    const block: ResultBlock = { from, targets: [], inputs: {}, hits: {}, outputs: [] };
    for (const [index, { target, input, hits }] of listed.entries()) {
      block.targets.push(target);
      block.inputs[index] = input ?? undefined;
      block.hits[index] = hits;
    }
    for (const [value, service] of services) {
      const { rows } = await sql<Parameters<typeof outcomeJson>[0] & { position: number }>`
        select position, result, error_code, error_message from batch_results where ${inRange} and service = ${value}
      `.execute(db);
      const lines = new Array<string | undefined>(listed.length);
      for (const row of rows) lines[row.position - from] = outcomeJson(row);
      block.outputs.push({ service, lines });
    }
    return block;
  },

  async mostHits(db, { seq }) {
    const { rows } = await sql<{ most: number }>`
      select position / ${BLOCK_SIZE} as block, max(hits) as most from batch_targets
      where batch = ${seq} group by 1 order by 1`.execute(db);
    return rows.map(({ most }) => most);
  },

  async pinAddress(db, { seq }, position, address) {
    const { rows } = await sql<{ address: string | null }>`
      update batch_targets set address = coalesce(address, ${address})
      where batch = ${seq} and position = ${position} returning address`.execute(db);
    return rows[0]?.address ?? null;
  },

  async save(tx, batch, service, ended) {
    const given = ended.map(({ position, line }) => {
      const outcome = parseOutcome(line);
      return { ...outcome, position, result: toJson(outcome.result) };
    });
    // The statement does not see its own rows, so `others` are the other services' results.
    const others =
      batch.services.length > 1
        ? sql`select count(*) as ended, count(error_code) as failed from batch_results
              where batch = ${batch.seq} and position = saved.position`
        : sql`select 0 as ended, 0 as failed`;
    const last = sql`others.ended = ${batch.services.length - 1}`;
    const { rows } = await sql<Omit<Added, 'saved'> & { positions: number[] }>`
      with saved as (
        insert into batch_results (batch, tenant, service, position, result, error_code, error_message)
        select ${batch.seq}, ${batch.tenant}, ${service}, position, result::json, "errorCode", "errorMessage"
        from json_to_recordset(${JSON.stringify(given)}) as given (
          position integer, result text, "errorCode" text, "errorMessage" text)
        on conflict do nothing returning position, error_code
      )
      select coalesce(array_agg(position), '{}') as positions, count(error_code) as errors,
             count(*) filter (where ${last}) as done,
             count(*) filter (where ${last} and (error_code is not null or others.failed > 0)) as failed
      from saved, lateral (${others}) others`.execute(tx);
    const { positions, ...counts } = only(rows);
    const fresh = new Set(positions);
    return { ...counts, saved: ended.filter(({ position }) => fresh.delete(position)) };
  },

  async summarize(db, batch) {
    const tally = new Tally();
    let allHits = 0;
    for (let number = 0; number * BLOCK_SIZE < batch.total; number++) {
      const block = await rowStorage.readBlock(db, batch, number, serviceNames(batch));
      for (const index of block.targets.keys()) {
        const row = new BlockRow(block, index);
        allHits += row.hits;
        tally.addRow(row);
      }
    }
    return { tally, hits: allHits };
  },

  async forgetFailures(tx, { seq }) {
    for (let deleted = ROWS_PER_DELETE; deleted === ROWS_PER_DELETE;) {
      const { numAffectedRows } = await sql`
        delete from batch_results where ctid = any(array(
          select ctid from batch_results where batch = ${seq} and error_code is not null limit ${ROWS_PER_DELETE}))
      `.execute(tx);
      deleted = Number(numAffectedRows);
    }
  },
};
