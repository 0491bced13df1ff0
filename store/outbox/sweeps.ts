import { sql } from 'kysely';
import { only, type Db } from '../db.js';

/** The listener key on which workers look again whether a sweep is due. */
export const SWEEP_CHANGED = 'sweep';

/**
 * True for one caller in each period. Nothing stays locked, so a worker that dies or freezes holds up no other.
 * A start in the future means that the clock was set back, and is not waited for.
 */
export async function claimSweep(db: Db, everySeconds: number): Promise<boolean> {
  const { rows } = await sql`
    insert into sweeps (started_at) values (now())
    on conflict (latest) do update set started_at = clock_timestamp()
    where sweeps.started_at not between clock_timestamp() - make_interval(secs => ${everySeconds}) and clock_timestamp()
    returning true`.execute(db);
  return rows.length > 0;
}

export async function finishSweep(db: Db): Promise<void> {
  await sql`update sweeps set finished_at = now()`.execute(db);
}

export async function msUntilSweep(db: Db, everySeconds: number): Promise<number> {
  const { rows } = await sql<{ ms: number }>`
    select greatest(0, ceil(extract(epoch from max(started_at) + make_interval(secs => ${everySeconds}) - now()) * 1000))::bigint as ms
    from sweeps`.execute(db);
  return only(rows).ms;
}
