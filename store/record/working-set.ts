import { sql } from 'kysely';
import { foldCase, type RecordChange, type RecordKind, type Records } from '../../domain/record/record.js';
import { needsOf, WorkingSet, type Difference, type RecordSets } from '../../domain/record/working-set.js';
import { only, type Db } from '../db.js';
import { selectRecords } from './read.js';

/** A worker that freezes while it holds a tenant's lock loses it after this long. */
const LOCK_IDLE_TIMEOUT = '3s';

/** Each kind's columns beside `id` and `tenant`, with the row that goes in them. */
const SHAPES: { [Kind in RecordKind]: { columns: string[]; values: (row: Records[Kind]) => unknown[] } } = {
  users: {
    columns: [
      'username',
      'username_folded',
      'email',
      'email_folded',
      'full_name',
      'phone_number',
      'created_at',
    ],
    values: (user) => [
      user.username,
      foldCase(user.username),
      user.email,
      foldCase(user.email),
      user.fullName,
      user.phoneNumber,
      user.createdAt,
    ],
  },
  addresses: {
    columns: ['user_id', 'name', 'line1', 'line2', 'city', 'region', 'postal_code', 'country'],
    values: (at) => [at.userId, at.name, at.line1, at.line2, at.city, at.region, at.postalCode, at.country],
  },
  todos: {
    columns: ['user_id', 'title', 'description', 'created_at', 'completed_at', 'deleted_at'],
    values: (todo) => [
      todo.userId,
      todo.title,
      todo.description,
      todo.createdAt,
      todo.completedAt,
      todo.deletedAt,
    ],
  },
};

/** Makes a tenant's groups take turns until the transaction ends, so that none reads what another is changing. */
export async function lockRecords(tx: Db, tenant: string): Promise<void> {
  await sql`
    select set_config('idle_in_transaction_session_timeout', ${LOCK_IDLE_TIMEOUT}, true),
           pg_advisory_xact_lock(hashtext('sagather records'), hashtext(${tenant}))`.execute(tx);
}

/** Reads what the changes need. Call it under `lockRecords`. */
export async function loadWorkingSet(tx: Db, tenant: string, changes: RecordChange[]): Promise<WorkingSet> {
  const { ids, folded, creations } = needsOf(changes);
  const draw = (kind: RecordKind): ReturnType<typeof sql> =>
    sql`to_json(array(select nextval(${sql.lit(`${kind}_id_seq`)}) from generate_series(1, ${creations[kind]})))`;
  const { rows } = await sql<Record<RecordKind, number[]> & { now: Date; namesakes: number[] }>`
    select clock_timestamp() as now, ${draw('users')} as users, ${draw('addresses')} as addresses,
      ${draw('todos')} as todos,
      to_json(array(
        select (select id from users where username_folded = name and tenant = ${tenant})
        from unnest(${folded.username}::text[]) name
        union
        select (select id from users where email_folded = name and tenant = ${tenant})
        from unnest(${folded.email}::text[]) name
        except select null
      )) as namesakes`.execute(tx);
  const { now, namesakes, ...freeIds } = only(rows);

  const read = async <Kind extends RecordKind>(kind: Kind, wanted: number[]): Promise<Records[Kind][]> =>
    wanted.length === 0 ? [] : selectRecords(tx, kind, tenant, sql`id = any(${wanted})`);
  const sets: RecordSets = {
    users: await read('users', [...ids.users, ...namesakes]),
    addresses: await read('addresses', ids.addresses),
    todos: await read('todos', ids.todos),
  };
  return new WorkingSet(sets, freeIds, now.toISOString());
}

/** Writes what has changed in the working set: at most three statements a table, however many changes there were. */
export async function saveWorkingSet(tx: Db, tenant: string, { tables }: WorkingSet): Promise<void> {
  await save(tx, tenant, 'users', tables.users.difference());
  await save(tx, tenant, 'addresses', tables.addresses.difference());
  await save(tx, tenant, 'todos', tables.todos.difference());
}

async function save<Kind extends RecordKind>(
  tx: Db,
  tenant: string,
  kind: Kind,
  difference: Difference<Records[Kind]>,
): Promise<void> {
  const { created, updated, deleted } = difference;
  const { columns, values } = SHAPES[kind];
  const table = sql.table(kind);
  const asRows = (records: Records[Kind][]): ReturnType<typeof sql> => {
    const rows = records.map((record) => {
      const row: Record<string, unknown> = { id: record.id, tenant };
      for (const [index, value] of values(record).entries()) row[columns[index] ?? ''] = value;
      return row;
    });
    return sql`json_populate_recordset(null::${table}, ${JSON.stringify(rows)})`;
  };

  // In this order, so that a name is free before it is taken again.
  if (deleted.length > 0) await sql`delete from ${table} where id = any(${deleted})`.execute(tx);
  if (updated.length > 0) {
    const assignments = sql.raw(columns.map((column) => `${column} = changed.${column}`).join(', '));
    await sql`
      update ${table} set ${assignments} from ${asRows(updated)} changed where ${table}.id = changed.id
    `.execute(tx);
  }
  if (created.length > 0) await sql`insert into ${table} select * from ${asRows(created)}`.execute(tx);
}
