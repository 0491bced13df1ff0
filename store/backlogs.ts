import { sql, type RawBuilder } from 'kysely';
import { only, type Db } from './db.js';
import { IN_BACKLOG, LOST_REPEATEDLY } from './outbox/states.js';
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
  runsLostRepeatedly: number;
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

const countMessages = (state: string): RawBuilder<number> => sql`(
  select count(*) from (
    select from messages where subscription_id = subscriptions.id and state = ${sql.lit(state)}
    limit ${sql.lit(MAX_COUNTED)}) counted)`;

/** What waits, over all tenants. */
export async function readBacklogs(db: Db): Promise<Backlogs> {
  const { rows } = await sql<Backlogs>`
    select
      (select count(*) from orders where needs_attention) as orders_needing_attention,
      (select count(*) from sagas where needs_attention) as sagas_needing_attention,
      (select count(*) from outbox
       where ${LOST_REPEATEDLY} and owed_at > now() - interval '1 hour') as runs_lost_repeatedly,
      (select coalesce(sum(total - done), 0) from batches
       where id = any(array(select subject from outbox where kind = 'batch'))) as batch_targets_left,
      (select extract(epoch from now() - finished_at)::float8 from sweeps) as sweep_age_seconds,
      (select extract(epoch from case when finished_at >= started_at then finished_at else now() end - started_at)
       from sweeps)::float8 as sweep_seconds,
      to_json(array(
        select json_build_object('tenant', tenant, 'count', sum(${countMessages('dead')}))
        from subscriptions where name is not null and topic = ${CALLBACK_TOPIC} group by tenant)) as dead_callbacks,
      to_json(array(
        select json_build_object('tenant', tenant, 'count', count(*))
        from subscriptions where name is not null and disabled group by tenant)) as disabled_subscriptions,
      to_json(array(
        select json_build_object(
          'kind', kind, 'waiting', count(*), 'ageSeconds', extract(epoch from now() - min(owed_at)))
        from outbox where ${IN_BACKLOG} group by kind)) as outbox,
      to_json(array(
        select backlog from (
          select tenant, name, ${countMessages('ready')} as ready, ${countMessages('held')} as held,
                 ${countMessages('dead')} as dead
          from subscriptions where name is not null and topic <> '' order by seq limit 500
        ) backlog)) as subscriptions`.execute(db);
  return only(rows);
}
