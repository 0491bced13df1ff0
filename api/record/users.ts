import { z } from 'zod';
import type { User } from '../../domain/record/record.js';
import type { Db } from '../../store/db.js';
import { listUsers, readRecord } from '../../store/record/read.js';
import { orNotFound } from '../../store/rows.js';
import { route, type Call, type Route } from '../http/route.js';
import { listOf, listView } from '../http/schemas.js';
import { newUser, pathId, user, userChanges, userFilter } from './schemas.js';

const shared = { tag: 'Users', access: 'customer' } as const;
const params = z.object({ userId: pathId });

export async function userOf({ tenant, params }: Call<{ userId: number }>, db: Db): Promise<User> {
  return orNotFound(await readRecord(db, 'users', tenant, params.userId), 'user', params.userId);
}

export const userRoutes: Route[] = [
  route({
    ...shared,
    method: 'post',
    path: '/api/users',
    operationId: 'createUser',
    summary: 'Create a user',
    access: 'service',
    body: newUser,
    statuses: [201],
    answer: user,
    refusals: [409],
    async handle(call, { writeRecord }) {
      const body = (await writeRecord(call, { op: 'createUser', fields: call.body })) as User;
      return { location: `/api/users/${body.id}`, body };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/users',
    operationId: 'listUsers',
    summary: 'List users, oldest first',
    query: userFilter,
    answer: listOf(user),
    handle: async ({ tenant, caller, query }, { db }) => ({
      body: listView(await listUsers(db, tenant, caller.owner, query), (row) => row),
    }),
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/users/{userId}',
    operationId: 'getUser',
    summary: 'Read a user',
    params,
    answer: user,
    handle: async (call, { db }) => ({ body: await userOf(call, db) }),
  }),

  route({
    ...shared,
    method: 'put',
    path: '/api/users/{userId}',
    operationId: 'updateUser',
    summary: 'Change the given fields of a user',
    idempotent: true,
    params,
    body: userChanges,
    answer: user,
    refusals: [409],
    handle: async (call, { writeRecord }) => ({
      body: (await writeRecord(call, { op: 'updateUser', ...call.params, fields: call.body })) as User,
    }),
  }),

  route({
    ...shared,
    method: 'delete',
    path: '/api/users/{userId}',
    operationId: 'deleteUser',
    tag: 'Clean-up',
    summary: 'Delete a user with their addresses and todo items',
    idempotent: true,
    params,
    statuses: [204],
    async handle(call, { writeRecord }) {
      await writeRecord(call, { op: 'deleteUser', ...call.params });
      return { body: undefined };
    },
  }),
];
