import { sql, type RawBuilder } from 'kysely';
import { foldCase, type RecordKind, type Records } from '../../domain/record/record.js';
import { isoText, type Db } from '../db.js';
import { toPage, type Page, type PageRequest } from '../page.js';

const COLUMNS = {
  users: sql`id, username, email, full_name, phone_number, ${isoText('created_at')} as created_at`,
  addresses: sql`id, user_id, name, line1, line2, city, region, postal_code, country`,
  todos: sql`
    id, user_id, title, description, completed_at is not null as is_completed,
    ${isoText('created_at')} as created_at, ${isoText('completed_at')} as completed_at,
    ${isoText('deleted_at')} as deleted_at`,
};

export async function selectRecords<Kind extends RecordKind>(
  db: Db,
  kind: Kind,
  tenant: string,
  where: RawBuilder<unknown>,
): Promise<Records[Kind][]> {
  const query = sql<
    Records[Kind]
  >`select ${COLUMNS[kind]} from ${sql.table(kind)} where tenant = ${tenant} and ${where}`;
  return (await query.execute(db)).rows;
}

export async function readRecord<Kind extends RecordKind>(
  db: Db,
  kind: Kind,
  tenant: string,
  id: number,
): Promise<Records[Kind] | undefined> {
  return (await selectRecords(db, kind, tenant, sql`id = ${id}`))[0];
}

async function pageOf<Kind extends RecordKind>(
  db: Db,
  kind: Kind,
  tenant: string,
  request: PageRequest,
  whereAndOrder: RawBuilder<unknown>,
): Promise<Page<Records[Kind]>> {
  const rows = await selectRecords(db, kind, tenant, sql`${whereAndOrder} limit ${request.limit + 1}`);
  return toPage(rows, request, ({ id }) => id);
}

export interface UserFilter extends PageRequest {
  email?: string | undefined;
  username?: string | undefined;
  search?: string | undefined;
}

/** A pattern that spells out each letter's forms, since a database in the C locale folds only ASCII. */
function inAnyCase(text: string): string {
  return Array.from(text.trim().normalize(), (letter) => {
    const cases = [letter, letter.toLowerCase(), letter.toUpperCase()];
    const forms = new Set(cases.flatMap((form) => [form, form.normalize('NFD')]));
    return `(?:${[...forms].map((form) => form.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|')})`;
  }).join('');
}

/** Oldest first. */
export function listUsers(
  db: Db,
  tenant: string,
  only: number | undefined,
  filter: UserFilter,
): Promise<Page<Records['users']>> {
  const conditions = [sql`id > ${filter.cursor ?? 0}`];
  if (only !== undefined) conditions.push(sql`id = ${only}`);
  for (const field of ['email', 'username'] as const) {
    const value = filter[field];
    if (value === undefined) continue;
    // A query of its own, or the planner could prefer the index that gives the order.
    const folded = sql.ref(`${field}_folded`);
    conditions.push(
      sql`id = (select id from users where ${folded} = ${foldCase(value)} and tenant = ${tenant})`,
    );
  }
  if (filter.search !== undefined) {
    const pattern = inAnyCase(filter.search);
    conditions.push(sql`(full_name ~ ${pattern} or username ~ ${pattern} or email ~ ${pattern})`);
  }
  return pageOf(db, 'users', tenant, filter, sql`${sql.join(conditions, sql` and `)} order by id`);
}

/** Oldest first. */
export function listAddresses(
  db: Db,
  tenant: string,
  userId: number,
  request: PageRequest,
): Promise<Page<Records['addresses']>> {
  const where = sql`user_id = ${userId} and id > ${request.cursor ?? 0} order by id`;
  return pageOf(db, 'addresses', tenant, request, where);
}

/** Newest first. */
export function listTodos(
  db: Db,
  tenant: string,
  userId: number,
  request: PageRequest & { deleted: boolean },
): Promise<Page<Records['todos']>> {
  const { cursor = Number.MAX_SAFE_INTEGER, deleted } = request;
  const where = sql`user_id = ${userId} and id < ${cursor} and (${deleted} or deleted_at is null) order by id desc`;
  return pageOf(db, 'todos', tenant, request, where);
}
