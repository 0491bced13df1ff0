/** Times are ISO 8601 text: records travel through Temporal and are stored as answers. */
export interface User {
  id: number;
  username: string;
  email: string;
  fullName: string | null;
  phoneNumber: string | null;
  createdAt: string;
}

export interface PostalAddress {
  name: string;
  line1: string;
  line2: string | null;
  city: string;
  region: string | null;
  postalCode: string | null;
  country: string;
}

export interface Address extends PostalAddress {
  id: number;
  userId: number;
}

export interface Todo {
  id: number;
  userId: number;
  title: string;
  description: string | null;
  isCompleted: boolean;
  createdAt: string;
  completedAt: string | null;
  deletedAt: string | null;
}

export interface Records {
  users: User;
  addresses: Address;
  todos: Todo;
}

export type RecordKind = keyof Records;
export type AnyRecord = Records[RecordKind];

type UserFields = Omit<User, 'id' | 'createdAt'>;

/** A customer's `owner` keeps them to their own items. */
export interface TodoRef {
  todoId: number;
  owner?: number | undefined;
}

/** One write, as the API has validated it. */
export type RecordChange =
  | { op: 'createUser'; fields: UserFields }
  | { op: 'updateUser'; userId: number; fields: Partial<UserFields> }
  | { op: 'deleteUser'; userId: number }
  | { op: 'createAddress'; userId: number; fields: PostalAddress }
  | { op: 'updateAddress'; userId: number; addressId: number; fields: Partial<PostalAddress> }
  | { op: 'deleteAddress'; userId: number; addressId: number }
  | { op: 'createTodo'; userId: number; fields: Pick<Todo, 'title' | 'description'> }
  | ({ op: 'updateTodo'; fields: Partial<Pick<Todo, 'title' | 'description' | 'isCompleted'>> } & TodoRef)
  | ({ op: 'deleteTodo' } & TodoRef)
  | ({ op: 'restoreTodo' } & TodoRef);

/** The form in which usernames and e-mail addresses are compared: `Émile` and `éMILE` give the same. */
export function foldCase(text: string): string {
  // The way through upper case also joins ß with ss, and ς with σ.
  return text.trim().normalize('NFD').toLowerCase().toUpperCase().toLowerCase().normalize('NFC');
}
