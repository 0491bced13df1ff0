import { sql } from 'kysely';
import { readAsOf, type RejectedLine, type Rejections } from '../../domain/batch/read-as.js';
import { only, type Db } from '../db.js';
import type { PageRequest } from '../page.js';
import type { Batch } from './read.js';
import { pack, unpack } from './storage/deflate.js';

/** How many rejected lines the response to an upload shows. */
export const REJECTED_SHOWN = 100;
/** Stored batches depend on this number. */
const LINES_PER_BLOCK = 1000;

export async function writeRejections(tx: Db, { seq, tenant }: Batch, all: Rejections): Promise<void> {
  const report = JSON.stringify({ ...all, rejected: all.rejected.slice(0, REJECTED_SHOWN) });
  await sql`insert into batch_rejections values (${seq}, ${tenant}, ${report})`.execute(tx);
  if (all.rejected.length <= REJECTED_SHOWN) return;
  for (let from = 0; from < all.rejected.length; from += LINES_PER_BLOCK) {
    const lines = await pack(Buffer.from(JSON.stringify(all.rejected.slice(from, from + LINES_PER_BLOCK))));
    await sql`
      insert into batch_rejected_blocks (batch, block, tenant, lines)
      values (${seq}, ${from / LINES_PER_BLOCK}, ${tenant}, ${lines})`.execute(tx);
  }
}

/** The kept lines from `from` up to, but without, `to`. A batch without blocks gives nothing. */
async function readBlocks(
  db: Db,
  { seq }: Batch,
  from: number,
  to: number,
): Promise<RejectedLine[] | undefined> {
  const first = Math.floor(from / LINES_PER_BLOCK);
  const { rows } = await sql<{ lines: Buffer }>`
    select lines from batch_rejected_blocks
    where batch = ${seq} and block >= ${first}::bigint and block < ${Math.ceil(to / LINES_PER_BLOCK)}::bigint
    order by block`.execute(db);
  if (rows.length === 0) return undefined;
  const blocks = await Promise.all(rows.map(({ lines }) => unpack(lines)));
  return blocks
    .flatMap((block) => JSON.parse(block.toString()) as RejectedLine[])
    .slice(from - first * LINES_PER_BLOCK, to - first * LINES_PER_BLOCK);
}

/** How the upload was read, with one page of its rejected lines. */
export async function readRejections(
  db: Db,
  batch: Batch,
  { limit, cursor = 0 }: PageRequest,
): Promise<Rejections & { leftOut: number; next: number | null }> {
  const { rows } = await sql<{ report: Rejections }>`
    select report from batch_rejections where batch = ${batch.seq}`.execute(db);
  const { rejectedCount, rejected, readAs, leftOut = 0 } = only(rows).report;
  const to = cursor + limit + 1;
  const lines = (await readBlocks(db, batch, cursor, to)) ?? rejected.slice(cursor, to);
  return {
    leftOut,
    rejectedCount,
    rejected: lines.slice(0, limit),
    ...(readAs && { readAs: readAsOf(readAs) }),
    next: lines.length > limit ? cursor + limit : null,
  };
}
