import { sql } from 'kysely';
import type { Db } from '../db.js';
import { RUN_COLUMNS, startAlone, type RunKind, type Start, type StoredRun } from './runs.js';
import { DUE, HOLDS_SLOT, NOT_STARTED, WAITS_FOR_SERVICE } from './states.js';

/** A relay that dies after claiming a row loses it after this long. */
const CLAIM_SECONDS = 10;

/**
 * For each slot, this many runs may wait for one outside service. Further runs that need it stay in the outbox, where
 * no deadline runs, so that a service that is down neither fails them nor floods Temporal with their retries.
 */
export const WAITING_PER_SLOT = 10;

/**
 * Claims as many waiting rows of each kind as it has free slots. The rows of one tenant that need the same outside
 * service form a queue, most urgent first, and the queues take turns: the one that was served longest ago goes next.
 * Relays take turns too, through an advisory lock, or two of them would split a backlog that could share one workflow.
 */
export async function claimRuns(db: Db, kinds: readonly RunKind[], inFlight: number): Promise<StoredRun[]> {
  const limits = kinds.map(({ name, slotSeconds, sharing }) => ({ name, slotSeconds, ...sharing }));
  const { rows } = await sql<StoredRun>`
    with recursive kinds as materialized (
      select name, "slotSeconds" as seconds, coalesce("maxRows", free) as room
      from json_to_recordset((
        select ${JSON.stringify(limits)}::json from pg_advisory_xact_lock(hashtext('sagather outbox'))
      )) as kinds (name text, "slotSeconds" float8, "maxRows" integer),
      lateral (select ${inFlight} - count(*) as free from outbox where kind = name and ${HOLDS_SLOT}) slots
      where free > 0
    ),
    -- One step of the index for each queue, however long it is.
    queues as (
      select name, first.* from kinds, lateral (
        select tenant, needs from outbox where kind = name and ${NOT_STARTED} order by tenant, needs limit 1) first
      union all
      select name, next.* from queues, lateral (
        select tenant, needs from outbox
        where kind = name and ${NOT_STARTED} and (tenant, needs) > (queues.tenant, queues.needs)
        order by tenant, needs limit 1) next
    ),
    heads as materialized (
      select name, head.*, (
        select at from outbox_turns where kind = name and tenant = queues.tenant and needs = queues.needs) as served_at
      from queues join kinds using (name), lateral (
        select subject as id, seq as arrival, row_number() over (order by priority, seq) as place from (
          select subject, priority, seq from outbox
          where kind = name and tenant = queues.tenant and needs = queues.needs and ${DUE}
          order by priority, seq limit room) due
      ) head
      where queues.needs = '' or ${inFlight * WAITING_PER_SLOT} > (
        select count(*) from outbox where kind = name and needs = queues.needs and ${WAITS_FOR_SERVICE})
    ),
    claimed as (
      update outbox
      set due_at = now() + make_interval(secs => ${CLAIM_SECONDS}),
          busy_until = now() + make_interval(secs => (select seconds from kinds where name = kind))
      where subject = any(array(
        select id from kinds, lateral (
          select id from (
            select * from heads where heads.name = kinds.name order by place, served_at nulls first, arrival) in_turn,
          -- Checked again under the row's lock, since the relay before this one may have taken it. The inner limit
          -- leaves the planner only the primary key, also when it takes the table for empty.
          lateral (select ${DUE} as is_due from outbox where subject = id limit 1 for update skip locked) locked
          where is_due
          limit room
        ) chosen))
      returning *
    ),
    served as (
      insert into outbox_turns select kind, tenant, needs, clock_timestamp() from claimed group by 1, 2, 3
      on conflict (kind, tenant, needs) do update set at = excluded.at
    )
    select ${RUN_COLUMNS} from claimed order by seq`.execute(db);
  return rows;
}

/** Turns claimed rows into the workflows to start. */
export async function planStarts(db: Db, kinds: readonly RunKind[], claimed: StoredRun[]): Promise<Start[]> {
  const starts = [];
  for (const { name, sharing } of kinds) {
    const rows = claimed.filter(({ kind }) => kind === name);
    starts.push(...(sharing ? await sharing.plan(db, rows) : rows.map(startAlone)));
  }
  return starts;
}
