import assert from 'node:assert/strict';
import { Webhook } from 'standardwebhooks';
import { Sagather } from '../../dist/client/index.js';
import { ok, refused, withKey } from '../support/http.js';
import { inspect } from '../support/runs.js';
import { readSaga, sagaEnded, sagaWhen, startStepServices, statesOf } from '../support/sagas.js';
import { startScriptedType } from '../support/scripted-service.js';
import { useStack } from '../support/stack.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';
import { declaredStepCases } from './declared-cases.js';
import { typeCases } from './type-cases.js';

const accept = ({ answer }) => answer(202);
const refuse = ({ answer }) => answer(402, { message: 'Card declined' });
/** Fails until `state.mended` is set. */
const brokenUntil =
  (state) =>
  ({ answer, apply }) =>
    state.mended ? answer(apply()) : answer(503, 'Down for now');

describe('a saga over own services', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' });
  let services;
  before(async () => (services = await startStepServices(stack.api)));
  after(() => services.close());

  const act = ({ sagaId }, action, body = {}) => stack.api.post(`/api/sagas/${sagaId}/${action}`, body);
  const ended = (saga) => sagaEnded(stack.api, saga);
  const reaches = (saga, states) => sagaWhen(stack.api, saga, states, (found) => statesOf(found) === states);
  const callBack = ({ body }, outcome) => stack.api.post(new URL(body.callbackUrl).pathname, outcome);
  const runOf = ({ workflowId }) => stack.temporal.workflow.getHandle(workflowId);

  it('runs its steps in order, signs each request, passes results on exactly, and announces its end', async () => {
    const events = await subscription(stack.api, { topic: 'system', patterns: ['saga.*'] });
    const type = await services.define([
      { name: 'a', put: ({ answer }) => answer(201, '{"id":12345678901234567890,"who":"private-result"}') },
      ['b', { name: 'c', put: ({ answer }) => answer(200, 'OK') }],
      { name: 'd', put: ({ answer }) => answer(200, ['x'.repeat(70_000)]) },
    ]);
    const saga = await type.run({ input: { who: 'private-input' }, reference: 7 });
    assert.deepEqual(
      [saga.status, saga.reference, statesOf(saga), saga.steps[1].result],
      ['Completed', '7', 'Done Done Done Done', { by: 'b' }],
    );
    assert.deepEqual(
      saga.steps.slice(2).map(({ result, error }) => [result, /not JSON|over 64 KiB/.exec(error)[0]]),
      [
        [null, 'not JSON'],
        [null, 'over 64 KiB'],
      ],
    );

    const { raw, body, headers } = await type.asked('PUT d');
    assert.match(raw, /"a":\{"id":12345678901234567890,/);
    assert.deepEqual(
      [body.sagaId, body.type, body.step, body.input],
      [saga.sagaId, type.name, 'd', { who: 'private-input' }],
    );
    assert.deepEqual(Object.keys((await type.asked('PUT c')).body.results), ['a']);
    new Webhook((await ok(stack.api.get('/api/webhooks/secret'))).secret).verify(raw, headers);

    assert.deepEqual(await runOf(saga).result(), { status: 'Completed' });
    const history = await inspect(stack, saga).text();
    assert.ok(history.includes(saga.sagaId));
    assert.doesNotMatch(history, /private-|127\.0\.0\.1/);
    const [event] = await events.pull();
    assert.deepEqual([event.routingKey, event.body.sagaId], ['saga.completed', saga.sagaId]);
  });

  describe('with declared steps', () => declaredStepCases(stack));
  describe('with types as code', () => typeCases(stack, () => services));

  it("warns of a 404 to a done step's first DELETE, and takes no error callback after a cancel", async () => {
    const events = await subscription(stack.api, { topic: 'system', patterns: ['saga.rolled_back'] });
    const type = await services.define([
      { name: 'a', delete: ({ answer }) => answer(404) },
      { name: 'b', put: accept },
    ]);
    const saga = await reaches(await type.start(), 'Done Waiting');
    await ok(act(saga, 'cancel'));
    await refused(callBack(await type.asked('PUT b'), { error: 'No' }), 409, /rolling back/);
    const { status, warnings } = await ended(saga);
    assert.match(`${status} ${warnings}`, /^RolledBack The step a was done, but its first DELETE got a 404/);
    assert.deepEqual((await events.pull())[0].body.warnings, warnings);
  });

  it('masks the token of a url that its service echoes, and takes a result from an operator', async () => {
    const echo = ({ answer }) => answer(409, 'Bad token private-token');
    const type = await startScriptedType(stack.api, { '/b': echo }, (url) => ({
      steps: [
        { name: 'a', url: `${url}/a`, undo: false },
        { name: 'b', url: `${url}/b?token=private-token`, retrySeconds: 1 },
      ],
    }));
    const saga = await type.start();
    assert.equal(saga.attention.error, 'Bad token [secret]');
    const decision = { action: 'resolve', outcome: 'done', result: 'private-result' };
    const { status, steps } = await ok(act(saga, 'attention?wait=30', decision));
    assert.deepEqual([status, steps[1].result], ['Completed', 'private-result']);
    assert.doesNotMatch(await inspect(stack, saga).text(), /private-/);
  });

  it('lists the types in pages, each once and in its newest version', async () => {
    for (const name of ['paged-a', 'paged-b', 'paged-c']) await services.define(['a'], name);
    await services.define(['a', 'b'], 'paged-b');
    const { sagas } = new Sagather({ url: stack.api.url });
    const all = await sagas.listTypes();
    assert.deepEqual(
      all.items.filter(({ name }) => name.startsWith('paged-')).map(({ version }) => version),
      [1, 2, 1],
    );
    const pages = [];
    for (let cursor; cursor !== null;) {
      const page = await sagas.listTypes({ limit: 1, cursor });
      pages.push(page.items);
      cursor = page.next;
    }
    assert.deepEqual(
      pages,
      all.items.map((type) => [type]),
    );
    await assert.rejects(sagas.listTypes({ signal: AbortSignal.abort() }), { name: 'AbortError' });
    await refused(stack.api.get('/api/saga-types?limit=0'), 400, /limit/);
  });

  it('undoes every step that was tried when one is refused, that one too, in reverse', async () => {
    const type = await services.define([
      'a',
      { name: 'b', delete: ({ answer }) => answer(404) },
      { name: 'c', put: refuse },
      'd',
    ]);
    const saga = await type.run();
    assert.deepEqual(
      [saga.status, saga.reason, statesOf(saga)],
      ['RolledBack', 'The step c was refused: Card declined', 'Undone Undone Undone Pending'],
    );
    assert.deepEqual(type.lines(), ['PUT a', 'PUT b', 'PUT c', 'DELETE c', 'DELETE b', 'DELETE a']);
  });

  it('waits as long as Retry-After says, before it repeats a step or an undo', async () => {
    const times = [];
    const busyOnce =
      (then) =>
      ({ answer, count }) => {
        times.push(Date.now());
        return count === 1 ? answer(429, 'Busy', { 'retry-after': '2' }) : answer(then);
      };
    const type = await services.define([{ name: 'a', put: busyOnce(402), delete: busyOnce(204) }]);
    assert.equal((await type.run()).status, 'RolledBack');
    assert.deepEqual(type.lines(), ['PUT a', 'PUT a', 'DELETE a', 'DELETE a']);
    assert.ok(times[1] - times[0] >= 1990 && times[3] - times[2] >= 1990, times.join());
  });

  it('rolls back at once when Retry-After points past the end of retrySeconds', async () => {
    const put = ({ answer }) => answer(503, 'Back tomorrow', { 'retry-after': '86400' });
    const type = await services.define([{ name: 'a', put, retrySeconds: 600 }]);
    const saga = await type.run();
    assert.deepEqual([saga.status, type.lines()], ['RolledBack', ['PUT a', 'DELETE a']]);
    assert.match(saga.reason, /503\. Back tomorrow/);
  });

  it('keeps its version, starts once per key and reference, and is listed, streamed and deleted in time', async () => {
    const { sagas } = new Sagather({ url: stack.api.url });
    const first = await services.define([{ name: 'a', put: accept }, 'b'], 'versioned');
    const start = (key) =>
      stack.api.post('/api/sagas', { type: 'versioned', reference: 'r-1' }, withKey(key));
    const saga = await ok(start('one'), 202);
    assert.equal((await ok(start('one'))).sagaId, saga.sagaId);
    await refused(start('two'), 409, /reference "r-1"/);
    const waiting = await first.asked('PUT a');
    assert.equal((await sagas.define('versioned', { steps: first.steps })).version, 1);
    const second = await services.define(['c'], 'versioned');
    assert.deepEqual(
      [
        second.version,
        (await second.run()).version,
        (await sagas.getType('versioned', { version: 1 })).steps,
      ],
      [2, 2, first.steps],
    );
    await reaches(saga, 'Waiting Pending');
    assert.deepEqual(
      (await sagas.list({ type: 'versioned', status: 'Running' })).items.map(({ sagaId }) => sagaId),
      [saga.sagaId],
    );

    const seen = [];
    for await (const each of sagas.watch(saga.sagaId))
      if (seen.push(each) === 1) await ok(callBack(waiting, { result: null }), 204);
    assert.deepEqual(
      [seen[0].status, seen.at(-1).version, statesOf(seen.at(-1))],
      ['Running', 1, 'Done Done'],
    );
    await stack.sql(`update sagas set ended_at = now() - interval '721 hours' where id = $1`, [saga.sagaId]);
    await stack.sweep();
    await until('the deletion', async () => (await sagas.list({ type: 'versioned' })).items.length === 1);
  });

  it('refuses a wrong definition, and names the field', async () => {
    const step = (name, more) => ({ name, url: `${services.url}/${name}`, ...more });
    for (const [steps, cause] of [
      [[], /steps must have at least 1/],
      [[{ name: 'a' }], /steps\[0\]\.url is required/],
      [[step('a', { retry: 3 })], /unknown field "retry"/],
      [
        [step('a'), { parallel: [step('a', { url: `${services.url}/b` })] }],
        /steps\[1\]\.parallel\[0\]\.name is "a"/,
      ],
      [[step('a'), step('b', { url: `${services.url}/a/` })], /steps\[1\]\.url is an earlier/],
      [[{ parallel: [step('a', { undo: false })] }], /undo cannot be false in a parallel group/],
      [[{ parallel: [step('a')], retrySeconds: 1 }], /retrySeconds belongs in the steps/],
      [[step('z'), { parallel: Array.from({ length: 50 }, (_, n) => step(`s${n}`)) }], /at most 50 steps/],
      [[step('a', { url: 'http://127.0.0.2/a' })], /WEBHOOK_ALLOW_CIDRS/],
    ])
      await refused(stack.api.put('/api/saga-types/wrong', { steps }), 400, cause);
    await refused(stack.api.post('/api/sagas', { type: 'wrong' }), 400, /no saga type "wrong"/);
  });

  it('keeps the numbers of a declared type as written, and takes back what it shows', async () => {
    const path = '/api/saga-types/declared';
    const numbers = '[9007199254740993,0.123456789012345678,1.0]';
    const typeWith = (undoUrl) => `{"output":${numbers},"steps":[{"name":"a","timeoutSeconds":5.0,
      "do":{"url":"${services.url}/a","body":${numbers}},"Undo":{"URL":"${undoUrl}","form":{"n":${numbers}}}}]}`;
    await ok(stack.api.put(path, typeWith(`${services.url}/\${result.id}`)), 201);
    const { text } = await stack.api.get(path);
    for (const field of ['output', 'body', 'n']) assert.ok(text.includes(`"${field}":${numbers}`), text);
    assert.equal((await stack.api.put(path, text)).text, text);
    const sagather = new Sagather({ url: stack.api.url, exactNumbers: true });
    assert.equal(
      (await sagather.sagas.define('declared', await sagather.sagas.getType('declared'))).version,
      1,
    );
    assert.equal(
      (await ok(stack.api.put(path, text.replace(`"output":${numbers}`, '"output":1')))).version,
      2,
    );
    await refused(
      stack.api.put(path, typeWith('http://127.0.0.2/')),
      400,
      /undo\.url of a .*WEBHOOK_ALLOW_CIDRS/,
    );
  });

  describe('with a callback', () => {
    it('takes one that comes before the 202, and a repeat, but none that is guessed or contradicts it', async () => {
      const type = await services.define([
        {
          name: 'a',
          put: async ({ callBack, answer }) => (await callBack({ result: { early: true } }), answer(202)),
        },
        'b',
      ]);
      const saga = await type.run();
      assert.deepEqual(
        [saga.status, (await type.asked('PUT b')).body.results],
        ['Completed', { a: { early: true } }],
      );
      const request = await type.asked('PUT a');
      await ok(callBack(request, { result: { early: true } }), 204);
      for (const outcome of [{ result: 2 }, { error: 'No' }])
        await refused(callBack(request, outcome), 409, /already done/);
      await refused(callBack(request, {}), 400, /either result/);
      await refused(
        stack.api.post(`/api/saga-callbacks/${saga.sagaId}.${'A'.repeat(43)}`, { result: 1 }),
        404,
      );
    });

    it('rolls back on its error, and when it does not come in time', async () => {
      const failing = await services.define([
        { name: 'a', put: ({ answer, callBack }) => (answer(202), callBack({ error: 'No lorry' })) },
      ]);
      const silent = await services.define([{ name: 'a', put: accept, waitSeconds: 0.5 }]);
      const sagas = await Promise.all([failing.run(), silent.run()]);
      assert.deepEqual(
        sagas.map(({ status, reason }) => `${status}: ${reason}`),
        [
          'RolledBack: The step a was refused: No lorry',
          'RolledBack: The step a did not succeed in time. No callback came within 0.5 s.',
        ],
      );
      await refused(callBack(await silent.asked('PUT a'), { result: 1 }), 409, /rolling back/);
    });
  });

  describe('with a point of no return', () => {
    it('rolls back if that is refused, without a DELETE for it', async () => {
      const type = await services.define(['a', { name: 'b', undo: false, put: refuse }, 'c']);
      assert.equal(statesOf(await type.run()), 'Undone Failed Pending');
      assert.deepEqual(type.lines(), ['PUT a', 'PUT b', 'DELETE a']);
    });

    it('asks again while its outcome is unknown, takes no cancel, and undoes nothing after it', async () => {
      const state = {};
      const type = await services.define([
        'a',
        { name: 'b', undo: false, retrySeconds: 1, put: brokenUntil(state) },
        { name: 'c', retrySeconds: 1, put: refuse },
        'd',
      ]);
      const saga = await type.start();
      const flagged = (step, error) =>
        sagaWhen(
          stack.api,
          saga,
          `a flag on ${step}`,
          (found) =>
            found.attention?.step === step && error.test(found.steps.find(({ name }) => name === step).error),
        );
      await flagged('b', /503. Down for now/);
      await refused(act(saga, 'cancel'), 409, /step b, which cannot be undone/);
      await runOf(saga).cancel();
      state.mended = true;
      await flagged('c', /Card declined/);
      assert.equal((await ok(stack.api.get('/api/sagas?attention=true'))).items[0].sagaId, saga.sagaId);
      await refused(act(saga, 'attention', { action: 'resolve', step: 'b' }), 409, /step "b" is not stuck/);
      await ok(act(saga, 'attention', { action: 'resolve', step: 'c', note: 'Paid by transfer' }));
      const { status, attention, timeline } = await ended(saga);
      assert.deepEqual(
        [status, attention, type.lines().filter((line) => line.startsWith('DELETE'))],
        ['Completed', null, []],
      );
      assert.ok(timeline.some(({ step, text }) => step === 'c' && /by hand.*Paid by transfer/.test(text)));
      await refused(act(saga, 'attention', { action: 'retry' }), 409, /no step that is stuck/);
    });

    it('asks it again when its callback is overdue', async () => {
      const type = await services.define([
        {
          name: 'a',
          undo: false,
          waitSeconds: 0.3,
          put: ({ count, answer }) => answer(count < 3 ? 202 : 200),
        },
      ]);
      assert.equal((await ended(await type.start())).status, 'Completed');
      assert.deepEqual(type.lines(), ['PUT a', 'PUT a', 'PUT a']);
    });
  });

  it('flags an undo that keeps failing, holds the earlier ones back, and goes on after a retry', async () => {
    const state = {};
    const type = await services.define([
      'a',
      { name: 'b', retrySeconds: 3, put: refuse, delete: brokenUntil(state) },
    ]);
    const events = await subscription(stack.api, {
      topic: 'system',
      patterns: ['saga.attention', 'saga.rolled_back'],
    });
    const saga = await type.run();
    assert.deepEqual(
      [saga.status, saga.attention.step, saga.attention.undo, statesOf(saga)],
      ['RollingBack', 'b', true, 'Done Undoing'],
    );
    assert.match(saga.attention.error, /503. Down for now/);
    const retried = await ok(
      stack.api.post(`/api/sagas/${saga.sagaId}/attention?wait=30`, { action: 'retry' }),
    );
    assert.deepEqual(retried.attention, saga.attention);
    assert.match(retried.timeline.at(-1).text, /^The retry failed.*503/);
    state.mended = true;
    const { steps } = await ended(saga);
    assert.deepEqual(
      steps.map(({ state, outcome, error, undoError }) => [state, outcome, error, undoError]),
      [
        ['Undone', 'Done', null, null],
        ['Undone', 'Refused', 'Card declined', null],
      ],
    );
    const keys = (await events.pull()).map(({ routingKey }) => routingKey);
    assert.deepEqual([keys[0], keys.at(-1)], ['saga.attention', 'saga.rolled_back']);
  });

  it('blames the service, and no worker, when the only try hangs', async () => {
    const type = await services.define([{ name: 'a', retrySeconds: 3, put: () => null }]);
    const { reason } = await type.run();
    assert.equal(reason, 'The step a did not succeed in time. The service did not answer in time.');
  });

  it('goes on from its row when its run is terminated, forward or back, and rolls back when it is cancelled there', async () => {
    const type = await services.define(['a', { name: 'b', put: accept }, 'c']);
    const [forward, back, cancelled] = await Promise.all([type.start(), type.start(), type.start()]);
    for (const saga of [forward, back, cancelled]) await reaches(saga, 'Done Waiting Pending');
    await Promise.all([runOf(forward).terminate(), runOf(back).terminate(), runOf(cancelled).cancel()]);
    await ok(
      callBack(
        type.requests.find(({ sagaId, line }) => sagaId === forward.sagaId && line === 'PUT b'),
        { result: 1 },
      ),
    );
    await ok(act(back, 'cancel', { reason: 'Changed my mind' }));
    await stack.sweep();
    const linesOf = async (saga) => (
      await ended(saga),
      type.requests
        .filter(({ sagaId }) => sagaId === saga.sagaId)
        .map(({ line }) => line)
        .join()
    );
    assert.equal(await linesOf(forward), 'PUT a,PUT b,PUT c');
    for (const saga of [back, cancelled]) assert.equal(await linesOf(saga), 'PUT a,PUT b,DELETE b,DELETE a');
    const { reason, workflowId } = await readSaga(stack.api, back);
    assert.match(`${reason} ${workflowId}`, /Changed my mind .*~2$/);
    await refused(act(forward, 'cancel'), 409, /already completed/);
  });
});
