import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { Sagather } from 'sagather';
import { Webhook } from 'standardwebhooks';
import { finished, launch, ROOT } from '../support/command.js';
import { ok, refused, withKey } from '../support/http.js';
import { startReceiver } from '../support/receiver.js';
import { useStack } from '../support/stack.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

describe('gathers', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' }, ['api', 'worker workflows webhooks']);
  let gathers;
  before(async () => {
    await subscription(stack.api, { topic: 'system', patterns: ['gather.*'] });
    ({ gathers } = new Sagather({ url: stack.api.url }));
  });

  async function open(body = {}) {
    const id = randomUUID();
    const path = `/api/gathers/${id}`;
    const post = (action, fields) => stack.api.post(`${path}/${action}`, fields);
    return {
      id,
      path,
      post,
      opened: await ok(stack.api.put(path, body), 201),
      add: (parts) => ok(post('parts', { parts: [...parts] })),
      close: () => ok(post('close')),
      gather: (ids, more) =>
        ok(
          post('gather', {
            parts: [...ids].map((part) => (typeof part === 'string' ? { id: part } : part)),
            ...more,
          }),
        ),
      read: (query = '') => ok(stack.api.get(path + query)),
      announced: async () =>
        (await stack.sql(`select routing_key from messages where body->>'id' = $1 order by seq`, [id])).map(
          (row) => row.routing_key,
        ),
    };
  }

  it('complete at close when nothing was added, with their context', async () => {
    const one = await open({ context: { job: [7] } });
    await ok(stack.api.put(one.path, { context: { job: [7] }, toleratedFailures: 0 }), 200);
    await refused(stack.api.put(one.path, { context: 8 }), 409, /another body/);
    const { status, total, context, completion } = await one.close();
    assert.deepEqual(
      [status, total, context, await one.announced()],
      ['Completed', 0, { job: [7] }, ['gather.completed']],
    );
    assert.ok(completion.token);
    await refused(one.post('parts', { parts: ['a'] }), 409, /until it is closed/);
  });

  it('complete at close and not sooner, count a part once, and keep two requests apart', async () => {
    const [one, other] = [await open(), await open()];
    await Promise.all([one.add('aab'), other.add('a')]);
    const early = await one.gather([{ id: 'a', result: { n: 1 } }, { id: 'a', error: 'late' }, 'b', 'x']);
    assert.deepEqual([early.status, early.total, early.gathered, early.unknown], ['Open', 2, 2, ['x']]);
    await ok(one.post('completion/done', { token: (await one.close()).completion.token }));
    const again = await one.gather([{ id: 'a', result: 2 }]);
    assert.deepEqual([again.gathered, again.completion, again.completionPending], [2, undefined, false]);
    assert.deepEqual((await one.read('/parts?limit=1')).items, [
      { id: 'a', state: 'gathered', result: { n: 1 }, error: null },
    ]);
    assert.deepEqual([await one.announced(), (await other.read()).pending], [['gather.completed'], 1]);
  });

  it('give one lease and one announcement to 20 copies of the last gather racing the close', async () => {
    for (let round = 0; round < 5; round++) {
      const one = await open();
      await one.add('a');
      const calls = Array.from({ length: 21 }, (_, n) => (n === round * 5 ? one.close() : one.gather('a')));
      assert.equal((await Promise.all(calls)).filter(({ completion }) => completion).length, 1);
      assert.deepEqual(await one.announced(), ['gather.completed']);
    }
  });

  it('run the handler on the repeat of a gather whose handler threw', async () => {
    const one = await open({ context: 'mine' });
    await one.add('a');
    await one.close();
    const seen = [];
    const handler = (context) => assert.ok(seen.push(context) > 1, 'not yet');
    await assert.rejects(
      gathers.gather(one.id, 'a', () => 1, handler),
      /not yet/,
    );
    for (let round = 0; round < 2; round++) await gathers.gather(one.id, 'a', () => 1, handler);
    assert.deepEqual(seen, ['mine', 'mine']);
  });

  it('pass a lapsed lease to a client that keeps asking, and then refuse the old token', async () => {
    const one = await open();
    const { token, expiresAt } = (await one.close()).completion;
    assert.ok((await ok(one.post('completion/extend', { token }))).completion.expiresAt > expiresAt);
    let runs = 0;
    const asking = gathers.settle(one.id, [], () => runs++);
    assert.deepEqual([(await one.gather([])).completionPending, runs], [true, 0]);
    await stack.sql('update gathers set completion_expires_at = now() where name = $1', [one.id]);
    assert.deepEqual([(await asking).completionPending, runs], [false, 1]);
    await refused(one.post('completion/done', { token }), 409, /does not hold/);
  });

  it('await only the parts of the newest generation, which one key raises once', async () => {
    const one = await open({ deadlineSeconds: 600 });
    await one.add('abcd');
    await one.close();
    await one.gather('bc');
    for (let round = 0; round < 2; round++)
      assert.equal((await ok(stack.api.put(one.path, { restart: true }, withKey(one.id)))).generation, 2);
    await one.add('cef');
    await one.close();
    assert.deepEqual((await one.gather('cef', { generation: 1 })).unknown, ['c', 'e', 'f']);
    const answers = [];
    for (const part of 'eacf') answers.push(await one.gather(part));
    assert.deepEqual(
      answers.map(({ status, unknown }) => status + unknown),
      ['Closed', 'Closeda', 'Closed', 'Completed'],
    );
    await refused(one.post('close', { generation: 1 }), 409, /generation 2/);
  });

  it('fail on more failures than tolerated, and announce again after a redrive', async () => {
    const one = await open({ toleratedFailures: 1, deadlineSeconds: 600 });
    await one.add('abc');
    await one.close();
    assert.equal(
      (await one.gather(['a', { id: 'b', error: 'no' }, { id: 'c', error: '' }])).status,
      'Failed',
    );
    assert.deepEqual(
      (await one.read('/parts?state=failed')).items.map(({ id, error }) => [id, error]),
      [
        ['b', 'no'],
        ['c', ''],
      ],
    );
    const { status, workflowId } = await ok(one.post('redrive'));
    assert.deepEqual([status, workflowId === one.opened.workflowId], ['Closed', false]);
    assert.deepEqual(
      (await one.read('/parts?state=pending')).items.map(({ id }) => id),
      ['b', 'c'],
    );
    await one.gather(['b', { id: 'c', error: 'again' }]);
    assert.deepEqual(await one.announced(), ['gather.failed', 'gather.completed']);
    await refused(one.post('redrive'), 409, /Completed/);
  });

  it('time out when a part stays silent, also if their run was terminated', async () => {
    const [plain, terminated] = [await open({ deadlineSeconds: 1 }), await open({ deadlineSeconds: 3 })];
    await plain.add('a');
    await until('the run', () => stack.temporal.workflow.getHandle(terminated.opened.workflowId).terminate());
    await until(
      'the sweep',
      async () => (await stack.sweep(), (await terminated.read('?wait=1')).status === 'TimedOut'),
    );
    assert.equal((await plain.read('?wait=60')).status, 'TimedOut');
    assert.deepEqual(
      [(await plain.gather('a')).status, await plain.announced()],
      ['TimedOut', ['gather.timed_out']],
    );
  });

  it('record before they send in a scope, which aborts on a throw', async () => {
    const id = randomUUID();
    const scatter = (scope) =>
      scope.add(['a', 'b'], async () => assert.fail(`${(await gathers.get(id)).total} recorded`));
    await assert.rejects(gathers.scope(id, {}, scatter), /2 recorded/);
    assert.equal((await gathers.get(id)).status, 'Aborted');
  });

  it('follow a simple model through calls in any order', async () => {
    const ids = fc.array(fc.constantFrom(...'abcd'), { maxLength: 3 });
    const call = fc.tuple(
      fc.constantFrom(
        'parts',
        'parts',
        'gather',
        'gather',
        'fail',
        'close',
        'close',
        'redrive',
        'restart',
        'abort',
      ),
      ids,
    );
    async function follows(calls, toleratedFailures) {
      const one = await open({ toleratedFailures });
      let [status, parts] = ['Open', new Map()];
      const announced = [];
      const count = (state) => [...parts.values()].filter((each) => each === state).length;
      for (const [op, named] of calls) {
        const [was, live] = [status, status === 'Open' || status === 'Closed'];
        const allowed =
          { parts: was === 'Open', redrive: live || was === 'Failed', abort: live || was === 'Aborted' }[
            op
          ] ?? true;
        const outcomes = named.map((id) => (op === 'fail' ? { id, error: 'e' } : { id }));
        const answer = await {
          restart: () => stack.api.put(one.path, { toleratedFailures, restart: true }),
          abort: () => stack.api.delete(one.path),
          parts: () => one.post('parts', { parts: named }),
          gather: () => one.post('gather', { parts: outcomes }),
          fail: () => one.post('gather', { parts: outcomes }),
          close: () => one.post('close'),
          redrive: () => one.post('redrive'),
        }[op]();
        assert.equal(answer.status, allowed ? 200 : 409);
        if (!allowed) continue;
        if (op === 'restart') [status, parts] = ['Open', new Map()];
        if (op === 'abort') status = 'Aborted';
        if (op === 'parts') for (const id of named) parts.set(id, parts.get(id) ?? 'pending');
        if (op === 'gather' || op === 'fail')
          for (const id of named) if (parts.get(id) === 'pending') parts.set(id, op);
        if (op === 'redrive') for (const [id, state] of parts) if (state === 'fail') parts.set(id, 'pending');
        if ((op === 'close' && was === 'Open') || (op === 'redrive' && was === 'Failed')) status = 'Closed';
        if (status === 'Closed' && count('pending') === 0)
          status = count('fail') > toleratedFailures ? 'Failed' : 'Completed';
        if (status !== was && status !== 'Open' && status !== 'Closed')
          announced.push(`gather.${status.toLowerCase()}`);
        const { body } = answer;
        assert.deepEqual(
          [body.status, body.gathered, body.failed, body.pending],
          [status, count('gather'), count('fail'), count('pending')],
        );
      }
      assert.deepEqual(await one.announced(), announced);
    }
    await fc.assert(fc.asyncProperty(fc.array(call, { minLength: 5, maxLength: 14 }), fc.nat(1), follows), {
      seed: 7,
      numRuns: 50,
    });
  });

  it('take 10,000 parts a call and no more, and are reclaimed only after they have ended', async () => {
    const [live, ended] = [await open(), await open()];
    const ids = Array.from({ length: 10_000 }, (_, n) => `part-${n}`);
    await refused(live.post('parts', { parts: [...ids, 'one more'] }), 400, /at most 10000/);
    await Promise.all([live.add(ids), ended.add(ids)]);
    await ended.close();
    assert.equal((await ended.gather(ids)).status, 'Completed');
    await stack.sql(
      `update gathers set created_at = '2001-01-01', ended_at = ended_at - interval '8 days' where name = any($1)`,
      [[live.id, ended.id]],
    );
    await stack.sweep();
    await until(
      'the reclaiming',
      async () => (await stack.sql(`select from gather_parts where id like 'part-%'`)).length === 10_000,
    );
    await refused(stack.api.get(ended.path), 404);
    assert.equal((await live.gather(ids)).gathered, 10_000);
  });

  it('are shown by the example: a producer, three workers, and one report', async () => {
    const node = (...args) =>
      launch(
        process.execPath,
        args,
        { SAGATHER_URL: stack.api.url },
        { cwd: `${ROOT}/examples/scatter-gather` },
      );
    const workers = await Promise.all([1, 2, 3].map(() => node('worker.js').printed(/listening/)));
    const producer = await finished(node('producer.js', '40'));
    assert.match(producer.stdout, /Completed, with 40 of 40 parts in/);
    await until('the completion', async () => !(await gathers.list({ limit: 1 })).items[0].completionPending);
    await Promise.all(workers.map((worker) => worker.stop()));
    assert.deepEqual(
      [producer, ...workers].flatMap(({ stdout }) => stdout.match(/The sum.*/g) ?? []),
      ['The sum of 40 squares: 22140'],
    );
  });

  it('still call back when every process is killed just after the last answer', async () => {
    const receiver = await startReceiver();
    const one = await open({ callbackUrl: receiver.url, context: 'mine' });
    const { secret } = await ok(stack.api.get('/api/webhooks/secret'));
    await stack.processes[1].stop('SIGKILL');
    await one.close();
    await stack.processes[0].stop('SIGKILL');
    await stack.run('worker workflows webhooks');
    const [{ body, headers }] = await receiver.got(1);
    const { type, data } = new Webhook(secret).verify(body, headers);
    assert.deepEqual(
      [type, data.id, data.context, data.status],
      ['gather.completed', one.id, 'mine', 'Completed'],
    );
    receiver.close();
  });
});
