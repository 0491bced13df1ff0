import { sql } from 'kysely';
import { only, type Db } from './db.js';
import { notify } from './listener.js';
import { STARTED } from './outbox/states.js';
import { SWEEP_CHANGED } from './outbox/sweeps.js';

export interface Namespace {
  /** Temporal gives a new one to a namespace that is made anew under the same name. */
  id: string;
  name: string;
  /** Null for the embedded server. */
  address: string | null;
}

/** The namespace that holds this database's runs, if it has one yet. It works before the migrations too. */
export async function readNamespace(db: Db): Promise<Namespace | undefined> {
  const table = await sql`select where to_regclass('temporal_namespace') is not null`.execute(db);
  return table.rows.length > 0 ? (await selectNamespace(db))[0] : undefined;
}

async function selectNamespace(db: Db): Promise<Namespace[]> {
  return (await sql<Namespace>`select id, name, address from temporal_namespace`.execute(db)).rows;
}

/** Gives the database's namespace, which becomes `first` if it has none. Of two first processes, one wins. */
export async function readOrAdoptNamespace(db: Db, first: Namespace): Promise<Namespace> {
  const [known] = await selectNamespace(db);
  if (known) return known;
  await sql`
    insert into temporal_namespace (id, name, address) values (${first.id}, ${first.name}, ${first.address})
    on conflict do nothing`.execute(db);
  return only(await selectNamespace(db));
}

/** Moves the database to a namespace, and makes a sweep due, which replaces the runs that are not there. */
export async function adoptNamespace(db: Db, { id, name, address }: Namespace): Promise<void> {
  await sql`
    with due as (update sweeps set started_at = 'epoch')
    insert into temporal_namespace (id, name, address) values (${id}, ${name}, ${address})
    on conflict (single) do update
    set id = excluded.id, name = excluded.name, address = excluded.address, adopted_at = now()
    returning ${notify(SWEEP_CHANGED)}`.execute(db);
}

/** How many pieces of unfinished work have been given to Temporal. */
export async function countStartedRuns(db: Db): Promise<number> {
  const { rows } = await sql<{ count: number }>`select count(*) from outbox where ${STARTED}`.execute(db);
  return only(rows).count;
}
