import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { Client } from '@temporalio/client';
import fc from 'fast-check';
import { encryptingConverter } from '../../runtime/encryption.js';
import { createWriteQueue, MAX_WAITING_WRITES } from '../../api/record/write-queue.js';
import { openDb } from '../../store/db.js';
import { ADDRESS } from '../support/records.js';
import { useStack } from '../support/stack.js';

describe('a group of record writes', () => {
  const stack = useStack({}, ['worker records']);
  let send, db;
  after(() => db.destroy());
  before(() => {
    db = openDb(stack.env.DATABASE_URL, 2);
    const { connection, options } = stack.temporal;
    const client = new Client({
      connection,
      namespace: options.namespace,
      dataConverter: encryptingConverter(db),
    });
    send = (writes) =>
      client.activity.execute('writeRecords', {
        id: randomUUID(),
        taskQueue: 'records',
        args: [writes],
        scheduleToCloseTimeout: '30s',
      });
  });

  const write = (
    change,
    { tenant = 'default', key = randomUUID(), expiresAt = Date.now() + 60_000 } = {},
  ) => ({
    claim: { tenant, customer: '', key, fingerprint: change.op },
    change,
    expiresAt,
    requestId: 'test',
  });
  const createUser = (username) => ({
    op: 'createUser',
    fields: { username, email: `${randomUUID()}@example.test`, fullName: null, phoneNumber: null },
  });
  const rename = (userId, username) => ({ op: 'updateUser', userId, fields: { username } });
  const told = (replies) =>
    replies.map((reply) => reply.refusal?.code ?? reply.status ?? reply.record?.username ?? 'done');

  it('lets a duplicate, an unknown user and a value that Postgres refuses each fail alone', async () => {
    const replies = await send(
      [
        createUser('Émile'),
        createUser('éMILE'),
        { op: 'createTodo', userId: 999, fields: { title: 'x', description: null } },
        createUser('nul\0'),
        createUser('last'),
      ].map((change) => write(change)),
    );
    assert.deepEqual(told(replies), ['Émile', 'username_taken', 'unknown_user', 'failed', 'last']);
    assert.deepEqual(await stack.sql('select username from users order by id'), [
      { username: 'Émile' },
      { username: 'last' },
    ]);
  });

  it('applies writes to one row in order, also where two users swap names', async () => {
    const [a, b] = (await send([write(createUser('a')), write(createUser('b'))])).map(
      ({ record }) => record.id,
    );
    const replies = await send(
      [rename(a, 'b'), rename(a, 'spare'), rename(b, 'a'), rename(a, 'b')].map((change) => write(change)),
    );
    assert.deepEqual(told(replies), ['username_taken', 'spare', 'a', 'b']);
    assert.deepEqual(await stack.sql('select username from users where id = any($1) order by id', [[a, b]]), [
      { username: 'b' },
      { username: 'a' },
    ]);
  });

  it('applies nothing twice when it is delivered again, and drops what is overdue', async () => {
    const [{ record }] = await send([write(createUser('owner'))]);
    const group = [
      write({ op: 'createTodo', userId: record.id, fields: { title: 'x', description: null } }),
      write(rename(record.id, 'early')),
    ];
    const first = await send(group);
    await send([write(rename(record.id, 'later'))]);
    assert.deepEqual(await send(group), first);
    assert.deepEqual(told(await send([write(rename(record.id, 'stale'), { expiresAt: Date.now() - 1 })])), [
      'dropped',
    ]);
    assert.deepEqual(await stack.sql('select username from users join todos on user_id = users.id'), [
      { username: 'later' },
    ]);
  });

  it('ends as the same writes would one at a time', async () => {
    const [name, index] = [fc.constantFrom('a', 'A', 'b', 'c'), fc.nat(1)];
    const step = fc.tuple(fc.nat(9), index, name, fc.boolean());
    async function play(steps, grouped) {
      const tenant = randomUUID();
      const run = async (changes) => send(changes.map((change) => write(change, { tenant })));
      const ids = async (changes) => (await run(changes)).map(({ record }) => record.id);
      const todo = (userId, title) => ({ op: 'createTodo', userId, fields: { title, description: null } });
      const users = await ids([createUser('a'), createUser('b')]);
      const [todoA, todoB, addressId] = await ids([
        ...users.map((id) => todo(id, 't')),
        { op: 'createAddress', userId: users[0], fields: ADDRESS },
      ]);
      const changes = steps.map(([op, at, text, isCompleted]) => {
        const [userId, todoId] = [users[at], [todoA, todoB][at]];
        return [
          createUser(text),
          rename(userId, text),
          { op: 'deleteUser', userId },
          todo(userId, text),
          { op: 'updateTodo', todoId, fields: { isCompleted, title: text } },
          { op: 'deleteTodo', todoId },
          { op: 'restoreTodo', todoId },
          { op: 'createAddress', userId, fields: ADDRESS },
          { op: 'updateAddress', userId, addressId, fields: { city: text } },
          { op: 'deleteAddress', userId, addressId },
        ][op];
      });
      const replies = [];
      for (const group of grouped ? [changes] : changes.map((change) => [change]))
        replies.push(...(await run(group)));
      const rows = await stack.sql(
        `select username,
           array(select (title, completed_at is null, deleted_at is null)::text from todos where user_id = users.id order by id) as todos,
           array(select city from addresses where user_id = users.id order by id) as cities
         from users where tenant = $1 order by id`,
        [tenant],
      );
      return [told(replies), rows];
    }
    const same = async (steps) =>
      assert.deepEqual(...(await Promise.all([play(steps, true), play(steps, false)])));
    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 12 }), same), {
      seed: 4,
      numRuns: 10,
    });
  });

  it('forms behind those in flight, in a queue that is bounded', async () => {
    const sizes = [];
    let open;
    const opened = new Promise((resolve) => (open = resolve));
    const queueWrite = createWriteQueue(async (writes) => {
      sizes.push(writes.length);
      await opened;
      return writes.map(() => ({ record: null }));
    });
    const waiting = Array.from({ length: 2 + MAX_WAITING_WRITES }, () => queueWrite({}));
    await assert.rejects(queueWrite({}), { code: 'too_many_writes' });
    open();
    await Promise.all(waiting);
    assert.deepEqual(sizes, [1, 1, ...Array(10).fill(500)]);
  });
});
