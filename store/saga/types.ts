import { sql } from 'kysely';
import type { Stage } from '../../domain/saga/type.js';
import type { Db } from '../db.js';

export interface SagaType {
  name: string;
  version: number;
  stages: Stage[];
  createdAt: Date;
}

/** The newest version, unless one is named. */
export async function findSagaType(
  db: Db,
  tenant: string,
  name: string,
  version?: number,
): Promise<SagaType | undefined> {
  const { rows } = await sql<SagaType>`
    select name, version, stages, created_at from saga_types
    where tenant = ${tenant} and name = ${name} ${version === undefined ? sql`` : sql`and version = ${version}`}
    order by version desc limit 1`.execute(db);
  return rows[0];
}

/** The newest version of each, by name. */
export async function listSagaTypes(db: Db, tenant: string): Promise<SagaType[]> {
  const { rows } = await sql<SagaType>`
    select distinct on (name) name, version, stages, created_at from saga_types
    where tenant = ${tenant} order by name, version desc`.execute(db);
  return rows;
}

/** Adds a version, unless the newest has these very steps. */
export async function defineSagaType(
  db: Db,
  tenant: string,
  name: string,
  stages: Stage[],
): Promise<{ type: SagaType; added: boolean }> {
  for (;;) {
    const newest = await findSagaType(db, tenant, name);
    if (newest && JSON.stringify(newest.stages) === JSON.stringify(stages))
      return { type: newest, added: false };
    const { rows } = await sql<SagaType>`
      insert into saga_types (tenant, name, version, stages)
      values (${tenant}, ${name}, ${(newest?.version ?? 0) + 1}, ${JSON.stringify(stages)})
      on conflict do nothing returning name, version, stages, created_at`.execute(db);
    if (rows[0]) return { type: rows[0], added: true };
  }
}
