import { isVisible } from '../access.js';
import { notFound, quote, Refusal } from '../errors.js';
import {
  foldCase,
  type Address,
  type AnyRecord,
  type RecordChange,
  type RecordKind,
  type Records,
  type Todo,
  type TodoRef,
  type User,
} from './record.js';

export type RecordSets = { [Kind in RecordKind]: Records[Kind][] };

const UNIQUE_FIELDS = ['username', 'email'] as const;

/** The rows and new ids that a list of changes can come to need. */
export interface RecordNeeds {
  ids: Record<RecordKind, number[]>;
  folded: Record<(typeof UNIQUE_FIELDS)[number], string[]>;
  creations: Record<RecordKind, number>;
}

export function needsOf(changes: RecordChange[]): RecordNeeds {
  const needs: RecordNeeds = {
    ids: { users: [], addresses: [], todos: [] },
    folded: { username: [], email: [] },
    creations: { users: 0, addresses: 0, todos: 0 },
  };
  for (const change of changes) {
    if ('userId' in change) needs.ids.users.push(change.userId);
    if ('addressId' in change) needs.ids.addresses.push(change.addressId);
    if ('todoId' in change) needs.ids.todos.push(change.todoId);
    if (change.op === 'createUser') needs.creations.users++;
    if (change.op === 'createAddress') needs.creations.addresses++;
    if (change.op === 'createTodo') needs.creations.todos++;
    if (change.op !== 'createUser' && change.op !== 'updateUser') continue;
    for (const field of UNIQUE_FIELDS) {
      const value = change.fields[field];
      if (value !== undefined) needs.folded[field].push(foldCase(value));
    }
  }
  return needs;
}

/** One table's rows, and what has been done to them. */
class TrackedTable<Row extends { id: number }> {
  readonly rows: Map<number, Row>;
  readonly #before: Map<number, Row>;

  constructor(
    rows: Row[],
    private readonly freeIds: number[],
  ) {
    this.#before = new Map(rows.map((row) => [row.id, row]));
    this.rows = new Map(this.#before);
  }

  put(row: Row): Row {
    this.rows.set(row.id, row);
    return row;
  }

  nextId(): number {
    const id = this.freeIds.shift();
    if (id === undefined) throw new Error('Too few ids were drawn');
    return id;
  }

  difference(): Difference<Row> {
    const rows = [...this.rows.values()];
    return {
      created: rows.filter(({ id }) => !this.#before.has(id)),
      updated: rows.filter((row) => (this.#before.get(row.id) ?? row) !== row),
      deleted: [...this.#before.keys()].filter((id) => !this.rows.has(id)),
    };
  }
}

export interface Difference<Row> {
  created: Row[];
  updated: Row[];
  deleted: number[];
}

/**
 * The rules of users, addresses and todos, on the rows that `needsOf` names. Changes apply one after
 * another in memory, so that a whole group costs a few statements and each change still fails alone.
 */
export class WorkingSet {
  readonly tables: { [Kind in RecordKind]: TrackedTable<Records[Kind]> };
  readonly #owners = { username: new Map<string, number>(), email: new Map<string, number>() };

  constructor(
    rows: RecordSets,
    freeIds: Record<RecordKind, number[]>,
    private readonly now: string,
  ) {
    this.tables = {
      users: new TrackedTable(rows.users, freeIds.users),
      addresses: new TrackedTable(rows.addresses, freeIds.addresses),
      todos: new TrackedTable(rows.todos, freeIds.todos),
    };
    for (const user of rows.users) this.#takeNames(user);
  }

  /** Returns the record as it now is, or null for a deletion. A `Refusal` leaves the working set as it was. */
  apply(change: RecordChange): AnyRecord | null {
    const { users, addresses, todos } = this.tables;
    switch (change.op) {
      case 'createUser':
        this.#refuseTaken(change.fields);
        return this.#takeNames(users.put({ id: users.nextId(), ...change.fields, createdAt: this.now }));
      case 'updateUser': {
        const user = this.#user(change.userId);
        this.#refuseTaken(change.fields, user.id);
        this.#freeNames(user);
        return this.#takeNames(users.put({ ...user, ...change.fields }));
      }
      case 'deleteUser':
        this.#freeNames(this.#user(change.userId));
        users.rows.delete(change.userId);
        for (const { rows } of [addresses, todos]) {
          for (const { id, userId } of rows.values()) if (userId === change.userId) rows.delete(id);
        }
        return null;
      case 'createAddress':
        return addresses.put({
          userId: this.#user(change.userId).id,
          id: addresses.nextId(),
          ...change.fields,
        });
      case 'updateAddress':
        return addresses.put({ ...this.#address(change), ...change.fields });
      case 'deleteAddress':
        addresses.rows.delete(this.#address(change).id);
        return null;
      case 'createTodo': {
        const { userId, fields } = change;
        if (!users.rows.has(userId)) throw unknownUser(userId);
        const open = { isCompleted: false, createdAt: this.now, completedAt: null, deletedAt: null };
        return todos.put({ id: todos.nextId(), userId, ...fields, ...open });
      }
      case 'updateTodo': {
        const todo = { ...this.#todo(change), ...change.fields };
        return todos.put({ ...todo, completedAt: todo.isCompleted ? (todo.completedAt ?? this.now) : null });
      }
      case 'deleteTodo':
        todos.put({ ...this.#todo(change), deletedAt: this.now });
        return null;
      case 'restoreTodo':
        return todos.put({ ...this.#todo(change, { evenDeleted: true }), deletedAt: null });
    }
  }

  #user(id: number): User {
    const user = this.tables.users.rows.get(id);
    if (!user) throw notFound('user', id);
    return user;
  }

  #address({ userId, addressId }: { userId: number; addressId: number }): Address {
    const address = this.tables.addresses.rows.get(addressId);
    if (address?.userId !== userId) throw notFound('address', addressId);
    return address;
  }

  #todo({ todoId: id, owner }: TodoRef, { evenDeleted = false } = {}): Todo {
    const todo = this.tables.todos.rows.get(id);
    if (!todo || !isVisible(owner, todo.userId) || (todo.deletedAt && !evenDeleted))
      throw notFound('todo item', id);
    return todo;
  }

  #refuseTaken(fields: Partial<User>, ownId?: number): void {
    for (const field of UNIQUE_FIELDS) {
      const value = fields[field];
      if (value === undefined || (this.#owners[field].get(foldCase(value)) ?? ownId) === ownId) continue;
      throw new Refusal(
        'conflict',
        `${field}_taken`,
        `The ${field} ${quote(value)} is taken, ignoring case. Choose another.`,
      );
    }
  }

  #takeNames(user: User): User {
    for (const field of UNIQUE_FIELDS) this.#owners[field].set(foldCase(user[field]), user.id);
    return user;
  }

  #freeNames(user: User): void {
    for (const field of UNIQUE_FIELDS) this.#owners[field].delete(foldCase(user[field]));
  }
}

export function unknownUser(userId: number): Refusal {
  return new Refusal('invalid', 'unknown_user', `userId ${userId} is no user. Create the user first.`);
}
