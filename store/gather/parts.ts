import { sql } from 'kysely';
import type { Gather, PartState } from '../../domain/gather.js';
import { jsonbIndex, only, toJson, type Db } from '../db.js';
import { pageOfSized, sized, type Page, type PageRequest } from '../page.js';

const ROWS_PER_DELETE = 20_000;

export interface PartOutcome {
  id: string;
  result?: unknown;
  error?: string | null | undefined;
}

export interface Part {
  id: string;
  state: PartState;
  result: unknown;
  error: string | null;
}

// `addParts` and `settleParts` run before the gather's row is locked, so that calls overlap in all but their
// counting. Each inserts in one order, so that two calls with the same parts cannot deadlock.

/** Gives how many of the ids were new. */
export async function addParts(tx: Db, { partSet, tenant }: Gather, ids: string[]): Promise<number> {
  const { numAffectedRows } = await sql`
    insert into gather_parts (part_set, tenant, id, position)
    select ${partSet}, ${tenant}, id, (select nextval('part_positions')) + ordinality
    from json_array_elements_text(${JSON.stringify(ids)}) with ordinality as added (id)
    order by id, ordinality
    on conflict do nothing`.execute(tx);
  return Number(numAffectedRows);
}

export interface Settled {
  gathered: number;
  failed: number;
  /** The ids that are not parts. */
  unknown: string[];
}

/** The first outcome of a part stands, and only that is counted. */
export async function settleParts(tx: Db, gather: Gather, outcomes: PartOutcome[]): Promise<Settled> {
  const firsts = new Map<string, PartOutcome>();
  for (const outcome of outcomes) if (!firsts.has(outcome.id)) firsts.set(outcome.id, outcome);
  const ids = [...firsts.keys()];
  const details = [...firsts.values()]
    .filter(({ result, error }) => (result ?? error ?? null) !== null)
    .map(({ id, result, error }) => [id, [toJson(result), error]] as const);
  const { rows } = await sql<Omit<Settled, 'unknown'> & { known: string[] | null }>`
    with named as materialized (
      select id, position, ${jsonbIndex(details)} -> id as detail from gather_parts
      where part_set = ${gather.partSet} and id = any(array(select json_array_elements_text(${JSON.stringify(ids)})))
    ), settled as (
      insert into gather_outcomes (part_set, tenant, position, result, error)
      select ${gather.partSet}, ${gather.tenant}, position, (detail ->> 0)::json, detail ->> 1 from named
      order by position
      on conflict do nothing returning error
    )
    select count(*) - count(error) as gathered, count(error) as failed,
           case when (select count(*) from named) < ${ids.length} then to_json(array(select id from named)) end as known
    from settled`.execute(tx);
  const { known, ...counts } = only(rows);
  const parts = known && new Set(known);
  return { ...counts, unknown: parts ? ids.filter((id) => !parts.has(id)) : [] };
}

/** Call it within `changeGather`. */
export async function reopenFailedParts(tx: Db, gather: Gather): Promise<void> {
  for (; gather.failed > 0; gather.failed = Math.max(0, gather.failed - ROWS_PER_DELETE)) {
    await sql`
      delete from gather_outcomes where ctid = any(array(
        select ctid from gather_outcomes
        where part_set = ${gather.partSet} and error is not null limit ${ROWS_PER_DELETE}))
    `.execute(tx);
  }
}

const IN_STATE = {
  any: sql`true`,
  pending: sql`outcome.position is null`,
  gathered: sql`outcome.position is not null and error is null`,
  failed: sql`error is not null`,
};

/** In the order added. */
export async function listParts(
  db: Db,
  { partSet }: Gather,
  request: PageRequest & { state?: PartState | undefined },
): Promise<Page<Part>> {
  const { state = 'any', cursor = 0, limit } = request;
  const parts = sql`
    select part.position, id, result, error,
           case when outcome.position is null then 'pending' when error is null then 'gathered'
             else 'failed' end as state,
           coalesce(octet_length(result::text), octet_length(error), 0) as bytes
    from gather_parts part
    left join gather_outcomes outcome on outcome.part_set = ${partSet} and outcome.position = part.position
      and outcome.position > ${cursor}
    where part.part_set = ${partSet} and part.position > 0 and part.position > ${cursor} and ${IN_STATE[state]}
    order by part.position limit ${limit + 1}`;
  const { rows } = await sized<Part>(sql`id, state, result, error`, parts, 'position').execute(db);
  return pageOfSized(rows, request);
}
