import { sql } from 'kysely';
import type { SagaTypeDefinition } from '../../domain/saga/type.js';
import type { Db } from '../db.js';

export interface SagaType extends SagaTypeDefinition {
  name: string;
  version: number;
  createdAt: Date;
  retiredAt: Date | null;
}

const COLUMNS = sql`name, version, description, input_schema, stages, output, created_at, retired_at`;

/** The newest version, unless one is named. It may be retired. */
export async function findSagaType(
  db: Db,
  tenant: string,
  name: string,
  version?: number,
): Promise<SagaType | undefined> {
  const { rows } = await sql<SagaType>`
    select ${COLUMNS} from saga_types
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
    select distinct on (name) ${COLUMNS} from saga_types
    where tenant = ${tenant} and name > ${cursor} and retired_at is null
    order by name, version desc limit ${limit ? limit + 1 : null}`.execute(db);
  const page = rows.slice(0, limit);
  return { rows: page, next: page.length < rows.length ? (page.at(-1)?.name ?? null) : null };
}

/** A type before and after it is defined. The two are the same object if nothing changes. */
export interface SagaTypeChange {
  /** Undefined for a type that is new or retired. */
  before: SagaType | undefined;
  after: SagaType;
}

const textOf = ({ description, inputSchema, stages, output }: SagaTypeDefinition): string =>
  JSON.stringify([description, inputSchema, stages, output]);

/** What `defineSagaType` would do. */
export async function planSagaType(
  db: Db,
  tenant: string,
  name: string,
  definition: SagaTypeDefinition,
): Promise<SagaTypeChange> {
  const newest = await findSagaType(db, tenant, name);
  const before = newest?.retiredAt ? undefined : newest;
  if (before && textOf(before) === textOf(definition)) return { before, after: before };
  const version = (newest?.version ?? 0) + 1;
  return { before, after: { ...definition, name, version, createdAt: new Date(), retiredAt: null } };
}

/** Adds a version, unless the newest has this very definition. */
export async function defineSagaType(
  db: Db,
  tenant: string,
  name: string,
  definition: SagaTypeDefinition,
): Promise<SagaTypeChange> {
  const { description, inputSchema, stages, output } = definition;
  for (;;) {
    const { before, after } = await planSagaType(db, tenant, name, definition);
    if (before === after) return { before, after };
    const { rows } = await sql<SagaType>`
      insert into saga_types (tenant, name, version, description, input_schema, stages, output)
      values (${tenant}, ${name}, ${after.version}, ${description}, ${inputSchema}, ${JSON.stringify(stages)},
        ${output === null ? null : JSON.stringify(output)})
      on conflict do nothing returning ${COLUMNS}`.execute(db);
    if (rows[0]) return { before, after: rows[0] };
  }
}

/** Retires every version, and tells whether any was in use. */
export async function retireSagaType(db: Db, tenant: string, name: string): Promise<boolean> {
  const { rows } = await sql`
    update saga_types set retired_at = now()
    where tenant = ${tenant} and name = ${name} and retired_at is null returning version`.execute(db);
  return rows.length > 0;
}
