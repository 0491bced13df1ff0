import { sql } from 'kysely';
import type { ListCopy, ListSource } from '../../domain/list/list.js';
import { transact, type Db } from '../db.js';
import { notify } from '../listener.js';
import { listChanged, lockLists, REFRESH_DUE, replaceCopy } from './write.js';

/** After this long, the refresh of a worker that died goes to another. */
const CLAIM_SECONDS = 300;
const RETRY_HOURS = 1;

export interface Refresh {
  id: number;
  tenant: string;
  name: string;
  source: ListSource;
  claim: string;
}

/** Gives the list that has been due longest to one caller. */
export async function claimRefresh(db: Db): Promise<Refresh | undefined> {
  const { rows } = await sql<Refresh>`
    update lists set claim = gen_random_uuid(), due_at = now() + make_interval(secs => ${CLAIM_SECONDS})
    where id = (select id from lists where due_at <= now() order by due_at limit 1 for update skip locked)
    returning id, tenant, name, source, claim`.execute(db);
  return rows[0];
}

/** False if the claim is lost: the list was deleted or put again, or another worker has taken over. */
async function endRefresh(
  db: Db,
  refresh: Refresh,
  nextHours: number,
  error: string | null,
): Promise<boolean> {
  const { rows } = await sql`
    update lists
    set claim = null, error = ${error}, checked_at = now(), due_at = now() + make_interval(secs => ${nextHours * 3600})
    where id = ${refresh.id} and claim = ${refresh.claim}
    returning ${notify(listChanged(refresh.tenant, refresh.name))}`.execute(db);
  return rows.length > 0;
}

export function completeRefresh(db: Db, refresh: Refresh, copy: ListCopy): Promise<void> {
  return transact(db, async (tx) => {
    await lockLists(tx, refresh.tenant);
    if (await endRefresh(tx, refresh, refresh.source.refreshHours, null))
      await replaceCopy(tx, refresh.tenant, refresh.id, copy);
  });
}

export async function failRefresh(db: Db, refresh: Refresh, error: string): Promise<void> {
  await endRefresh(
    db,
    refresh,
    Math.min(RETRY_HOURS, refresh.source.refreshHours),
    error.replaceAll('\0', ''),
  );
}

/** Hands a refresh back untried, as when its worker stops. */
export async function releaseRefresh(db: Db, { id, claim }: Refresh): Promise<void> {
  await sql`
    update lists set claim = null, due_at = now() where id = ${id} and claim = ${claim}
    returning ${notify(REFRESH_DUE)}`.execute(db);
}
