import { sql } from 'kysely';
import { BLOCK_SIZE, parseOutcome, type EndedRow, type TargetBlock } from '../../../domain/batch/block.js';
import { geoDataOf, Tally, type StoredTally } from '../../../domain/batch/summary.js';
import { LOOKUP_ERROR_CODES } from '../../../domain/lookup/lookup.js';
import { serviceOf } from '../../../domain/lookup/services.js';
import { only, type Db } from '../../db.js';
import type { Batch } from '../read.js';
import { pack, unpack } from './deflate.js';
import type { Added, BatchStorage, ListedTarget } from './storage.js';

const BLOCKS_PER_READ = 20;
const PENDING = 0;
const SUCCEEDED = 1;
const stateOf = ({ errorCode }: EndedRow): number =>
  errorCode === null ? SUCCEEDED : SUCCEEDED + 1 + LOOKUP_ERROR_CODES.indexOf(errorCode);

export async function writeTargets(tx: Db, batch: Batch, block: number, listed: TargetBlock): Promise<void> {
  const targets = await pack(Buffer.from(JSON.stringify(listed)));
  const mostHits = Math.max(1, ...Object.values(listed.hits).map((hits) => hits ?? 1));
  await sql`
    insert into batch_blocks (batch, block, tenant, targets, most_hits)
    values (${batch.seq}, ${block}, ${batch.tenant}, ${targets}, ${mostHits})`.execute(tx);
}

async function readTargets(db: Db, { seq }: Batch, block: number): Promise<TargetBlock> {
  const { rows } = await sql<{ targets: Buffer }>`
    select targets from batch_blocks where batch = ${seq} and block = ${block}`.execute(db);
  return JSON.parse((await unpack(only(rows).targets)).toString()) as TargetBlock;
}

/** The state of each row of a block, by service. A service that has stored nothing there has no entry. */
async function readStates(db: Db, { seq }: Batch, block: number): Promise<Map<number, Buffer>> {
  const { rows } = await sql<{ service: number; states: Buffer }>`
    select service, states from batch_states where batch = ${seq} and block = ${block}`.execute(db);
  return new Map(rows.map(({ service, states }) => [service, states]));
}

async function writeOutput(tx: Db, batch: Batch, service: number, rows: EndedRow[]): Promise<void> {
  const [first] = rows;
  if (!first) return;
  const offsets = rows.map(({ position }) => position % BLOCK_SIZE);
  const lines = await pack(Buffer.from(rows.map(({ line }) => line).join('\n'), 'latin1'));
  await sql`
    insert into batch_outputs (batch, block, service, first_offset, tenant, failed, offsets, lines)
    values (${batch.seq}, ${Math.floor(first.position / BLOCK_SIZE)}, ${service}, ${offsets[0]}, ${batch.tenant},
            ${first.errorCode !== null}, ${JSON.stringify(offsets)}, ${lines})`.execute(tx);
}

async function readTally(db: Db, { seq }: Batch, block: number, service: number): Promise<Tally> {
  const { rows } = await sql<{ tally: StoredTally | null }>`
    select tally from batch_states
    where batch = ${seq} and block = ${block} and service = ${service}`.execute(db);
  return new Tally().merge(rows[0]?.tally);
}

async function saveInBlock(
  tx: Db,
  batch: Batch,
  { service, block, rows }: { service: number; block: number; rows: EndedRow[] },
  added: Added,
): Promise<void> {
  const states = await readStates(tx, batch, block);
  const own = states.get(service) ?? Buffer.alloc(Math.min(BLOCK_SIZE, batch.total - block * BLOCK_SIZE));
  const others = batch.services.filter((value) => value !== service).map((value) => states.get(value));
  const tally = states.has(service) ? await readTally(tx, batch, block, service) : new Tally();
  const successes: EndedRow[] = [];
  const failures: EndedRow[] = [];
  for (const row of rows) {
    const offset = row.position % BLOCK_SIZE;
    if (own[offset] !== PENDING) continue;
    const state = stateOf(row);
    own[offset] = state;
    (state === SUCCEEDED ? successes : failures).push(row);
    if (row.facts) tally.addFacts(row.facts, row.hits);
    if (row.errorCode && !others.some((other) => other?.[offset] === state))
      tally.addError(row.errorCode, row.hits);
    if (others.some((other) => !other?.[offset])) continue;
    added.done++;
    if (state !== SUCCEEDED || others.some((other) => other?.[offset] !== SUCCEEDED)) added.failed++;
  }
  if (successes[0] && service === serviceOf('GeoIP').value)
    tally.geoData ??= geoDataOf(parseOutcome(successes[0].line).result);
  added.saved.push(...successes, ...failures);
  added.errors += failures.length;
  await writeOutput(tx, batch, service, successes);
  await writeOutput(tx, batch, service, failures);
  await sql`
    insert into batch_states (batch, block, service, tenant, states, tally)
    values (${batch.seq}, ${block}, ${service}, ${batch.tenant}, ${own}, ${JSON.stringify(tally)})
    on conflict (batch, block, service) do update
    set states = excluded.states, tally = excluded.tally`.execute(tx);
}

/** Targets and outcomes in compressed blocks. */
export const blockStorage: BatchStorage = {
  async unanswered(db, batch, service, from, to) {
    const block = Math.floor(from / BLOCK_SIZE);
    const states = (await readStates(db, batch, block)).get(service);
    if (states && !states.includes(PENDING)) return [];
    const { targets, hits } = await readTargets(db, batch, block);
    const { rows: pinned } = await sql<{ position: number; address: string }>`
      select position, address from batch_addresses
      where batch = ${batch.seq} and position >= ${from} and position < ${to}`.execute(db);
    const addresses = new Map(pinned.map(({ position, address }) => [position, address]));
    const listed: ListedTarget[] = [];
    for (let position = from; position < to; position++) {
      const offset = position % BLOCK_SIZE;
      const target = targets[offset];
      if (target !== undefined && !states?.[offset])
        listed.push({ position, target, hits: hits[offset] ?? 1, address: addresses.get(position) ?? null });
    }
    return listed;
  },

  async readBlock(db, batch, block, services) {
    const listed = await readTargets(db, batch, block);
    const { rows } = await sql<{ service: number; offsets: number[]; lines: Buffer }>`
      select service, offsets, lines from batch_outputs
      where batch = ${batch.seq} and block = ${block} and service = any(${services.map(([value]) => value)})`.execute(
      db,
    );
    const outputs = [];
    for (const [value, service] of services) {
      const lines = new Array<string | undefined>(listed.targets.length);
      for (const output of rows.filter((row) => row.service === value)) {
        const stored = (await unpack(output.lines)).toString('latin1').split('\n');
        output.offsets.forEach((offset, index) => (lines[offset] = stored[index]));
      }
      outputs.push({ service, lines });
    }
    return { ...listed, from: block * BLOCK_SIZE, outputs };
  },

  async mostHits(db, { seq, hits, total }) {
    const { rows } = await sql<{ most: number | null }>`
      select most_hits as most from batch_blocks where batch = ${seq} order by block`.execute(db);
    return rows.map(({ most }) => most ?? (hits === total ? 1 : null));
  },

  async pinAddress(db, { seq, tenant }, position, address) {
    const statement =
      address === null
        ? sql<{ address: string }>`
          select address from batch_addresses where batch = ${seq} and position = ${position}`
        : sql<{ address: string }>`
          insert into batch_addresses (batch, position, tenant, address)
          values (${seq}, ${position}, ${tenant}, ${address})
          on conflict (batch, position) do update set address = batch_addresses.address returning address`;
    return (await statement.execute(db)).rows[0]?.address ?? null;
  },

  async save(tx, batch, service, ended) {
    const blocks = new Map<number, EndedRow[]>();
    for (const row of ended) {
      const block = Math.floor(row.position / BLOCK_SIZE);
      if (!blocks.get(block)?.push(row)) blocks.set(block, [row]);
    }
    const added: Added = { saved: [], errors: 0, done: 0, failed: 0 };
    for (const [block, rows] of blocks) await saveInBlock(tx, batch, { service, block, rows }, added);
    return added;
  },

  async summarize(db, batch) {
    const tally = new Tally();
    for (let block = 0; block * BLOCK_SIZE < batch.total; block += BLOCKS_PER_READ) {
      const { rows } = await sql<{ tally: StoredTally | null }>`
        select tally from batch_states
        where batch = ${batch.seq} and block >= ${block} and block < ${block + BLOCKS_PER_READ}`.execute(db);
      for (const row of rows) tally.merge(row.tally);
    }
    return { tally, hits: batch.hits ?? batch.total };
  },

  async forgetFailures(tx, batch) {
    for (let block = 0; block * BLOCK_SIZE < batch.total; block++) {
      const inBlock = sql`batch = ${batch.seq} and block = ${block}`;
      for (const [service, states] of await readStates(tx, batch, block)) {
        if (states.every((state) => state <= SUCCEEDED)) continue;
        const kept = Buffer.from(states.map((state) => (state === SUCCEEDED ? state : PENDING)));
        const tally = { ...(await readTally(tx, batch, block, service)).toJSON(), errors: [] };
        await sql`
          with forgotten as (delete from batch_outputs where ${inBlock} and service = ${service} and failed)
          update batch_states set states = ${kept}, tally = ${JSON.stringify(tally)}
          where ${inBlock} and service = ${service}`.execute(tx);
      }
    }
  },
};
