import { sql } from 'kysely';
import { only, type Db } from './db.js';
import { CALLBACK_TOPIC } from './topic/subscriptions.js';

/** Counting stops here, so that a scrape costs the same however long a backlog is. */
const MAX_COUNTED = 100_000;

export interface TenantCount {
  tenant: string;
  count: number;
}

export interface Backlogs {
  ordersNeedingAttention: number;
  sagasNeedingAttention: number;
  outbox: { kind: string; waiting: number; ageSeconds: number }[];
  subscriptions: { tenant: string; name: string; ready: number; held: number; dead: number }[];
  batchTargetsLeft: number;
  deadCallbacks: TenantCount[];
  disabledSubscriptions: TenantCount[];
  /** Null until a sweep has finished. */
  sweepAgeSeconds: number | null;
  /** Of the latest sweep, so far if it has not finished. Null until one has started. */
  sweepSeconds: number | null;
}

/** What waits, over all tenants. */
export async function readBacklogs(db: Db): Promise<Backlogs> {
  const counts = ['ready', 'held', 'dead'].map(
    (state) => `(
    select count(*) from (select from messages where subscription_id = subscriptions.id and state = '${state}' limit ${MAX_COUNTED}) counted) as ${state}`,
  );
  const { rows } = await sql<Backlogs>`
    select
      (select count(*) from orders where needs_attention) as orders_needing_attention,
      (select count(*) from sagas where needs_attention) as sagas_needing_attention,
      (select coalesce(sum(total - done), 0) from batches where id = any(array(select subject from outbox where kind = 'batch'))) as batch_targets_left,
      (select extract(epoch from now() - finished_at)::float8 from sweeps) as sweep_age_seconds,
      (select extract(epoch from case when finished_at >= started_at then finished_at else now() end - started_at)::float8 from sweeps) as sweep_seconds,
      to_json(array(
        select json_build_object('tenant', tenant, 'count', sum((
          select count(*) from (select from messages where subscription_id = subscriptions.id and state = 'dead' limit ${sql.lit(MAX_COUNTED)}) counted)))
        from subscriptions where name is not null and topic = ${CALLBACK_TOPIC} group by tenant)) as dead_callbacks,
      to_json(array(
        select json_build_object('tenant', tenant, 'count', count(*))
        from subscriptions where name is not null and disabled group by tenant)) as disabled_subscriptions,
      to_json(array(
        select json_build_object('kind', kind, 'waiting', count(*), 'ageSeconds', extract(epoch from now() - min(owed_at)))
        from outbox where checked_at is null and owed_at <= now() group by kind)) as outbox,
      to_json(array(
        select backlog from (
          select tenant, name, ${sql.raw(counts.join())} from subscriptions where name is not null and topic <> '' order by seq limit 500
        ) backlog)) as subscriptions`.execute(db);
  return only(rows);
}
