import { sql } from 'kysely';
import { only, type Db } from '../db.js';

const MESSAGES_PER_VACUUM = 25_000;
/** A vacuum reads whole indexes, so with a long backlog the pause between two grows with it. */
const REST_PER_WORK = 20;

/**
 * Each pull steps over the index entries of all messages that were taken since the last vacuum, and
 * autovacuum comes once a minute at best. Tell the returned function how many were taken, and it vacuums sooner.
 */
export function createMessageVacuum(db: Db): (taken: number) => void {
  let dead = 0;
  let notBefore = 0;
  return (taken) => {
    dead += taken;
    const began = Date.now();
    if (dead < MESSAGES_PER_VACUUM || began < notBefore) return;
    [dead, notBefore] = [0, Infinity];
    void vacuumMessages(db)
      // Nothing but speed depends on it.
      .catch(() => null)
      .then(() => (notBefore = Date.now() + REST_PER_WORK * (Date.now() - began)));
  };
}

export async function vacuumMessages(db: Db): Promise<void> {
  // Behind a pooler in transaction mode, `search_path` is set only within transactions, where a vacuum cannot run.
  const { rows } = await sql<{ schema: string }>`
    select relnamespace::regnamespace::text as schema from pg_class where oid = 'messages'::regclass
  `.execute(db);
  const table = sql.raw(`${only(rows).schema}.messages`);
  await sql`vacuum (skip_locked, index_cleanup on, truncate off) ${table}`.execute(db);
}
