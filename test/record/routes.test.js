import assert from 'node:assert/strict';
import { ok, refused, withKey } from '../support/http.js';
import { ADDRESS, createUser, userBody } from '../support/records.js';
import { useStack } from '../support/stack.js';

describe('users and todo items', () => {
  const stack = useStack({}, ['api', 'worker records']);
  const createTodo = (userId, more) =>
    ok(stack.api.post('/api/todoitems', { userId, title: 'Buy tea', ...more }), 201);
  const idsAt = async (path) => (await ok(stack.api.get(path))).items.map(({ id }) => id);

  it('creates, reads, lists and changes a user', async () => {
    const answer = await stack.api.post('/api/v1/Users', {
      username: 'first',
      email: 'first@example.test',
      phoneNumber: '1',
    });
    const { createdAt, ...fields } = await ok(answer, 201);
    assert.deepEqual(fields, {
      id: 1,
      username: 'first',
      email: 'first@example.test',
      fullName: null,
      phoneNumber: '1',
    });
    assert.deepEqual(await ok(stack.api.get(answer.headers.get('location'))), answer.body);

    const changed = await ok(
      stack.api.put('/api/users/1', { username: 'FIRST', fullName: "'; drop table users --" }),
      200,
    );
    assert.deepEqual(changed, {
      ...fields,
      createdAt,
      username: 'FIRST',
      fullName: "'; drop table users --",
    });
    assert.equal((await ok(stack.api.put('/api/users/1', { phoneNumber: null }))).phoneNumber, null);
    assert.deepEqual(await ok(stack.api.get('/api/users')), {
      items: [{ ...changed, phoneNumber: null }],
      next: null,
    });
  });

  it('refuses a username or e-mail address that is taken in any case or composition', async () => {
    await createUser(stack.api, { username: 'Émile', email: 'Straße@example.test' });
    const other = await createUser(stack.api);
    for (const username of ['éMILE', 'E\u0301mile', ' émile ']) {
      await refused(stack.api.post('/api/users', userBody({ username })), 409, /username .* is taken/);
    }
    await refused(stack.api.put(`/api/users/${other.id}`, { email: 'STRASSE@example.test' }), 409, /email/);
    await createUser(stack.api, { username: 'Emile' });
  });

  it('takes a username of 100 characters of any kind, and names a bad field', async () => {
    for (const letter of ['a', '😀', 'ΐ']) await createUser(stack.api, { username: letter.repeat(100) });
    await refused(
      stack.api.post('/api/users', userBody({ username: 'b'.repeat(101) })),
      400,
      /username must have at most 100/,
    );
    await refused(
      stack.api.post('/api/users', userBody({ username: ' ' })),
      400,
      /username must not be blank/,
    );
    await refused(
      stack.api.post('/api/users', userBody({ email: 'nobody' })),
      400,
      /email must be an e-mail address/,
    );
    await refused(stack.api.put('/api/users/1', { username: 7 }), 400, /username must be text/);
    await refused(stack.api.post('/api/todoitems', { userId: 1e20, title: 'x' }), 400, /userId/);
    for (const id of ['0', '1.5', 'x', '9'.repeat(30), '99999'])
      await refused(stack.api.get(`/api/users/${id}`), 404);
  });

  it("keeps a user's addresses apart from another's", async () => {
    const [user, other] = [await createUser(stack.api), await createUser(stack.api)];
    const all = `/api/users/${user.id}/addresses`;
    const { id } = await ok(stack.api.post(all, ADDRESS), 201);
    const moved = await ok(stack.api.put(`${all}/${id}`, { city: 'Elsewhere' }), 200);
    assert.deepEqual(moved, {
      ...ADDRESS,
      id,
      userId: user.id,
      city: 'Elsewhere',
      line2: null,
      region: null,
      postalCode: null,
    });
    assert.deepEqual(await ok(stack.api.get(`${all}/${id}`)), moved);
    for (const [method, body] of [['GET'], ['PUT', {}], ['DELETE']]) {
      await refused(stack.api.send(method, `/api/users/${other.id}/addresses/${id}`, body), 404);
    }
    assert.deepEqual(await idsAt(all), [id]);
    await ok(stack.api.delete(`${all}/${id}`), 204);
    assert.deepEqual(await idsAt(all), []);
    await refused(stack.api.post('/api/users/99999/addresses', ADDRESS), 404, /user/);
  });

  it('sets completedAt once, clears it on undo, and ends done after done, undone, done', async () => {
    const path = `/api/todoitems/${(await createTodo(1)).id}`;
    const set = (isCompleted) => ok(stack.api.put(path, { isCompleted }));
    const done = await set(true);
    assert.ok(done.completedAt);
    assert.deepEqual(await set(true), done);
    assert.equal((await ok(stack.api.put(path, { title: 'New' }))).completedAt, done.completedAt);
    assert.equal((await set(false)).completedAt, null);
    const again = await set(true);
    assert.deepEqual([await ok(stack.api.get(path)), again.isCompleted], [again, true]);
  });

  it('keeps two equal todos, hides a deleted one, and restores it', async () => {
    const user = await createUser(stack.api);
    const [older, newer] = [await createTodo(user.id), await createTodo(user.id)];
    const [list, path] = [`/api/todoitems/user/${user.id}`, `/api/todoitems/${newer.id}`];
    await ok(stack.api.delete(path), 204);
    for (const [method, body] of [['GET'], ['PUT', {}], ['DELETE']])
      await refused(stack.api.send(method, path, body), 404);
    assert.deepEqual(
      [await idsAt(list), await idsAt(`${list}?deleted=true`)],
      [[older.id], [newer.id, older.id]],
    );
    assert.deepEqual(await ok(stack.api.post(`${path}/restore`), 200), newer);
    assert.deepEqual(await idsAt(`${list}?cursor=${(await ok(stack.api.get(`${list}?limit=1`))).next}`), [
      older.id,
    ]);
    await refused(stack.api.post('/api/todoitems', { userId: 99999, title: 'x' }), 400, /userId 99999/);
  });

  it('deletes a user with their things, frees the name, and answers a repeat as the first time', async () => {
    const { id, username } = await createUser(stack.api);
    await Promise.all([createTodo(id), ok(stack.api.post(`/api/users/${id}/addresses`, ADDRESS))]);
    for (let round = 0; round < 2; round++)
      await ok(stack.api.delete(`/api/users/${id}`, withKey('delete')), 204);
    await refused(stack.api.delete(`/api/users/${id}`), 404);
    await refused(stack.api.delete('/api/users/1', withKey('delete')), 422);
    assert.deepEqual(
      await stack.sql(
        'select from todos where user_id = $1 union all select from addresses where user_id = $1',
        [id],
      ),
      [],
    );
    await createUser(stack.api, { username });
  });

  it('makes one user of twenty requests at once, under one key or under none', async () => {
    const body = userBody();
    const keyed = await Promise.all(
      Array.from({ length: 20 }, () => ok(stack.api.post('/api/users', body, withKey('twenty')), 201)),
    );
    assert.equal(new Set(keyed.map(({ id }) => id)).size, 1);
    const rival = userBody();
    const answers = await Promise.all(Array.from({ length: 20 }, () => stack.api.post('/api/users', rival)));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [201, ...Array(19).fill(409)]);
  });

  it("stays under Temporal's payload limit with the largest writes, and with small writes that have large answers", async () => {
    const description = '\x01'.repeat(100_000);
    const todos = await Promise.all(Array.from({ length: 8 }, () => createTodo(1, { description })));
    const changed = await Promise.all(
      todos.map(({ id }) => ok(stack.api.put(`/api/todoitems/${id}`, { isCompleted: true }))),
    );
    assert.ok(changed.every((todo) => todo.description === description && todo.isCompleted));
  });

  it('shows Temporal nothing of a user', async () => {
    await createUser(stack.api, { username: 'confidential' });
    let checked = 0;
    for await (const { activityId } of stack.temporal.activity.list('')) {
      const request = {
        namespace: stack.env.TEMPORAL_NAMESPACE,
        activityId,
        includeInput: true,
        includeOutcome: true,
      };
      const { input, outcome } = await stack.temporal.workflowService.describeActivityExecution(request);
      for (const { data } of [...input.payloads, ...outcome.result.payloads])
        assert.doesNotMatch(String(data), /confidential|username/);
      checked++;
    }
    assert.ok(checked > 0);
  });
});
