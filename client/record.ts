import type { List } from '../api/http/schemas.js';
import type {
  Address,
  NewAddress,
  NewTodo,
  NewUser,
  Todo,
  TodoChanges,
  User,
} from '../api/record/schemas.js';
import { path, type PageQuery, type RequestOptions, type Transport } from './transport.js';

/** Reading, changing and deleting, which are the same for every kind of record. */
class Records<Row, Changes> {
  constructor(
    protected readonly transport: Transport,
    protected readonly base: string,
  ) {}

  get(id: number, options?: RequestOptions): Promise<Row> {
    return this.transport.json('GET', this.base + path`/${id}`, options);
  }

  update(id: number, changes: Changes, options?: RequestOptions): Promise<Row> {
    return this.transport.json('PUT', this.base + path`/${id}`, { ...options, body: changes, keyed: true });
  }

  delete(id: number, options?: RequestOptions): Promise<void> {
    return this.transport.json('DELETE', this.base + path`/${id}`, { ...options, keyed: true });
  }
}

export class Collection<Row, New> extends Records<Row, Partial<New>> {
  create(fields: New, options?: RequestOptions): Promise<Row> {
    return this.transport.json('POST', this.base, { ...options, body: fields });
  }

  list(query?: PageQuery, options?: RequestOptions): Promise<List<Row>> {
    return this.transport.json('GET', this.base, { ...options, query });
  }
}

export class Users extends Collection<User, NewUser> {
  override list(
    query?: PageQuery & {
      email?: string | undefined;
      username?: string | undefined;
      search?: string | undefined;
    },
    options?: RequestOptions,
  ): Promise<List<User>> {
    return super.list(query, options);
  }

  addresses(userId: number): Collection<Address, NewAddress> {
    return new Collection(this.transport, path`/users/${userId}/addresses`);
  }
}

export class Todos extends Records<Todo, TodoChanges> {
  create(fields: NewTodo, options?: RequestOptions): Promise<Todo> {
    return this.transport.json('POST', this.base, { ...options, body: fields });
  }

  list(
    userId: number,
    query?: PageQuery & { deleted?: boolean },
    options?: RequestOptions,
  ): Promise<List<Todo>> {
    return this.transport.json('GET', this.base + path`/user/${userId}`, { ...options, query });
  }

  restore(id: number, options?: RequestOptions): Promise<Todo> {
    return this.transport.json('POST', this.base + path`/${id}/restore`, options);
  }
}
