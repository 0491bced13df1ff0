import { z } from 'zod';
import { isVisible } from '../../domain/access.js';
import { notFound } from '../../domain/errors.js';
import type { Todo } from '../../domain/record/record.js';
import { listTodos, readRecord } from '../../store/record/read.js';
import { route, type Route } from '../http/route.js';
import { flag, listOf, listView, pageQuery } from '../http/schemas.js';
import { newTodo, pathId, todo, todoChanges } from './schemas.js';
import { userOf } from './users.js';

const shared = { tag: 'Todo items', access: 'customer' } as const;
const one = { ...shared, path: '/api/todoitems/{todoId}', params: z.object({ todoId: pathId }) };

export const todoRoutes: Route[] = [
  route({
    ...shared,
    method: 'post',
    path: '/api/todoitems',
    operationId: 'createTodoItem',
    summary: 'Create a todo item',
    body: newTodo,
    statuses: [201],
    answer: todo,
    async handle(call, { writeRecord }) {
      const { userId, ...fields } = call.body;
      const body = (await writeRecord(call, { op: 'createTodo', userId, fields })) as Todo;
      return { location: `/api/todoitems/${body.id}`, body };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/todoitems/user/{userId}',
    operationId: 'listTodoItems',
    summary: "List a user's todo items, newest first",
    params: z.object({ userId: pathId }),
    query: pageQuery.extend({ deleted: flag.default(false).meta({ description: 'Include deleted items' }) }),
    answer: listOf(todo),
    async handle(call, { db }) {
      const { id } = await userOf(call, db);
      return { body: listView(await listTodos(db, call.tenant, id, call.query), (row) => row) };
    },
  }),

  route({
    ...one,
    method: 'get',
    operationId: 'getTodoItem',
    summary: 'Read a todo item',
    answer: todo,
    async handle({ tenant, caller, params: { todoId } }, { db }) {
      const body = await readRecord(db, 'todos', tenant, todoId);
      if (!body || body.deletedAt || !isVisible(caller.owner, body.userId))
        throw notFound('todo item', todoId);
      return { body };
    },
  }),

  route({
    ...one,
    method: 'put',
    operationId: 'updateTodoItem',
    summary: 'Change the given fields of a todo item',
    idempotent: true,
    body: todoChanges,
    answer: todo,
    handle: async (call, { writeRecord }) => ({
      body: (await writeRecord(call, {
        op: 'updateTodo',
        ...call.params,
        owner: call.caller.owner,
        fields: call.body,
      })) as Todo,
    }),
  }),

  route({
    ...one,
    method: 'delete',
    operationId: 'deleteTodoItem',
    summary: 'Delete a todo item, so that it can be restored',
    idempotent: true,
    statuses: [204],
    async handle(call, { writeRecord }) {
      await writeRecord(call, { op: 'deleteTodo', ...call.params, owner: call.caller.owner });
      return { body: undefined };
    },
  }),

  route({
    ...one,
    method: 'post',
    path: `${one.path}/restore`,
    operationId: 'restoreTodoItem',
    summary: 'Restore a deleted todo item',
    answer: todo,
    handle: async (call, { writeRecord }) => ({
      body: (await writeRecord(call, {
        op: 'restoreTodo',
        ...call.params,
        owner: call.caller.owner,
      })) as Todo,
    }),
  }),
];
