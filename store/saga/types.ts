import { sql } from 'kysely';
import type { SagaDefinition } from '../../domain/saga/type.js';
import type { Db } from '../db.js';

export interface SagaType extends SagaDefinition {
  name: string;
  version: number;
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
    select name, version, stages, output, created_at from saga_types
    where tenant = ${tenant} and name = ${name} ${version === undefined ? sql`` : sql`and version = ${version}`}
    order by version desc limit 1`.execute(db);
  return rows[0];
}

/** The newest version of each, by name. A page's `next` is its last name, and without a limit there is one page. */
export async function listSagaTypes(
  db: Db,
  tenant: string,
  { limit, cursor = '' }: { limit?: number | undefined; cursor?: string | undefined },
): Promise<{ rows: SagaType[]; next: string | null }> {
  const { rows } = await sql<SagaType>`
    select distinct on (name) name, version, stages, output, created_at from saga_types
    where tenant = ${tenant} and name > ${cursor}
    order by name, version desc limit ${limit ? limit + 1 : null}`.execute(db);
  const page = rows.slice(0, limit);
  return { rows: page, next: page.length < rows.length ? (page.at(-1)?.name ?? null) : null };
}

/** Adds a version, unless the newest has this very definition. */
export async function defineSagaType(
  db: Db,
  tenant: string,
  name: string,
  { stages, output }: SagaDefinition,
): Promise<{ type: SagaType; added: boolean }> {
  for (;;) {
    const newest = await findSagaType(db, tenant, name);
    if (newest?.output === output && JSON.stringify(newest.stages) === JSON.stringify(stages))
      return { type: newest, added: false };
    const { rows } = await sql<SagaType>`
      insert into saga_types (tenant, name, version, stages, output)
      values (${tenant}, ${name}, ${(newest?.version ?? 0) + 1}, ${JSON.stringify(stages)},
        ${output === null ? null : JSON.stringify(output)})
      on conflict do nothing returning name, version, stages, output, created_at`.execute(db);
    if (rows[0]) return { type: rows[0], added: true };
  }
}
