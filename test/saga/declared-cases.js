import assert from 'node:assert/strict';
import { ok, refused, withKey } from '../support/http.js';
import { inspect } from '../support/runs.js';
import { readSaga, sagaEnded, sagaWhen, statesOf } from '../support/sagas.js';
import { startScriptedType } from '../support/scripted-service.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

const step = (url, name, more) => ({
  name,
  do: { url: `${url}/${name}` },
  undo: { url: `${url}/undo-${name}` },
  ...more,
});
const refuse = ({ answer }) => answer(402, { error: { message: 'private-reason' } });

/** The tests of declared steps, for a `describe` that has a stack. */
export function declaredStepCases(stack) {
  const define = (routes, steps, more) =>
    startScriptedType(stack.api, routes, (url) => ({ steps: steps(url), ...more }));
  const act = ({ sagaId }, action, body = {}, headers) =>
    stack.api.post(`/api/sagas/${sagaId}/${action}`, body, headers);
  const ended = (saga) => sagaEnded(stack.api, saga);
  async function historyOf(saga) {
    await stack.temporal.workflow.getHandle(saga.workflowId).result();
    return inspect(stack, saga).text();
  }

  it('waits for a missing secret, masks its echo, keeps numbers, and undoes only what was done', async () => {
    const echo = ({ headers, answer }) =>
      answer(201, `{"id":12345678901234567890,"${headers.authorization}":1}`);
    const type = await define({ '/a': echo, '/b': refuse }, (url) => [
      {
        name: 'a',
        do: {
          url: `${url}/a`,
          headers: { Authorization: 'Bearer ${secrets.late}' },
          body: { n: '${input.n}' },
        },
        undo: { method: 'DELETE', url: `${url}/a/\${result.id}` },
      },
      step(url, 'skipped', { if: 'input.n > 1' }),
      step(url, 'b', { do: { url: `${url}/b`, headers: { 'Idempotency-Key': 'mine' } } }),
    ]);
    const started = await type.start(0, '{"n":0.123456789012345678}');
    await sagaWhen(stack.api, started, 'the error', ({ steps }) => /no secret "late"/.test(steps[0].error));
    assert.deepEqual(type.lines(), []);
    await ok(stack.api.put('/api/secrets/late', { value: 'private-secret', origins: [type.url] }));

    const saga = await ended(started);
    assert.deepEqual(type.lines(), ['POST /a', 'POST /b', 'DELETE /a/12345678901234567890']);
    assert.deepEqual(
      [statesOf(saga), saga.reason],
      ['Undone Skipped Failed', 'The step b was refused: private-reason'],
    );
    const [made, second, undone] = type.requests;
    assert.deepEqual(
      [made.raw, made.headers.authorization, made.headers.connection, made.headers['webhook-signature']],
      ['{"n":0.123456789012345678}', 'Bearer private-secret', 'close', undefined],
    );
    assert.deepEqual(
      [made, second, undone].map(({ headers }) => headers['idempotency-key']),
      [`${saga.sagaId}:a:do`, 'mine', `${saga.sagaId}:a:undo`],
    );
    assert.deepEqual(
      saga.steps[0].exchanges.map(({ purpose, headers, response }) => [
        purpose,
        headers.authorization,
        response.status,
      ]),
      [
        ['do', 'Bearer [secret]', 201],
        ['undo', undefined, 200],
      ],
    );
    assert.equal(saga.steps[2].lastResponse.status, 402);
    const { text } = await stack.api.get(`/api/sagas/${saga.sagaId}`);
    assert.match(text, /"result":\{"id":12345678901234567890,"Bearer \[secret\]":1\}/);
    assert.match(text, /"input":\{"n":0.123456789012345678\}/);
    assert.doesNotMatch(text, /private-secret/);
    assert.doesNotMatch(await historyOf(saga), /private-|127\.0\.0\.1|1234567890/);
  });

  it("flags a lost response at once, and undoes the step with the operator's result", async () => {
    const events = await subscription(stack.api, { topic: 'system', patterns: ['saga.attention'] });
    const type = await define({ '/b': ({ drop }) => drop() }, (url) => [
      step(url, 'a'),
      step(url, 'b', { undo: { url: `${url}/undo-b/\${result.id}` } }),
    ]);
    const saga = await type.start();
    const { cause, canRetry, halted } = saga.attention;
    assert.deepEqual(
      [cause, canRetry, halted, saga.steps[1].outcome],
      ['unknownOutcome', false, true, 'Unknown'],
    );
    assert.equal((await events.pull())[0].body.attention.cause, 'unknownOutcome');
    await refused(act(saga, 'attention', { action: 'retry' }), 409, /not safe to repeat/);
    await refused(act(saga, 'attention', { action: 'resolve' }), 400, /give the outcome/);
    assert.equal((await ok(act(saga, 'cancel'))).attention.step, 'b');
    const decision = { action: 'resolve', outcome: 'done', result: { id: 'private-id' } };
    for (let times = 0; times < 2; times++) await ok(act(saga, 'attention', decision, withKey(saga.sagaId)));
    assert.equal((await ended(saga)).steps[1].doneByHand, true);
    assert.deepEqual(type.lines(), ['POST /a', 'POST /b', 'POST /undo-b/private-id', 'POST /undo-a']);
    assert.doesNotMatch(await historyOf(saga), /private-|127\.0\.0\.1/);
  });

  it('lets a request end and records it, although its time is up and the saga is cancelled', async () => {
    let release;
    const type = await define({ '/a': ({ answer }) => (release = answer) }, (url) => [
      step(url, 'a', { retrySeconds: 1, timeoutSeconds: 60 }),
    ]);
    const saga = await type.start(0);
    await until('the request', () => release);
    await until('its time to be up', async () =>
      /ACTIVITY_TASK_TIMED_OUT|activityTaskTimedOut/.test(await inspect(stack, saga).text()),
    );
    assert.equal((await ok(act(saga, 'cancel'))).status, 'RollingBack');
    release(201);
    assert.deepEqual([statesOf(await ended(saga)), type.lines()], ['Undone', ['POST /a', 'POST /undo-a']]);
  });

  it('checks, polls and is called back side by side, and gives the output', async () => {
    const routes = {
      '/a': ({ drop }) => drop(),
      '/a/found': ({ answer }) => answer(200, 'null'),
      '/b': ({ answer }) => answer(202, { job: 7 }),
      '/jobs/7': ({ answer, count }) => answer(200, { ready: count > 1 }),
      '/c': ({ answer, raw }) => (
        answer(202),
        stack.api.post(new URL(JSON.parse(raw).to).pathname, '{"result":1.50}')
      ),
      '/d': refuse,
    };
    const type = await define(
      routes,
      (url) => [
        {
          parallel: [
            step(url, 'a', { check: { url: `${url}/a/found` } }),
            step(url, 'b', {
              poll: { url: `${url}/jobs/\${result.job}`, everySeconds: 1, doneIf: 'body.ready' },
            }),
            step(url, 'c', { do: { url: `${url}/c`, body: { to: '${callbackUrl}' } } }),
            step(url, 'd', { optional: true }),
          ],
        },
      ],
      { output: { b: '${results.b.ready}', c: '${results.c}', d: '${results.d}' } },
    );
    const saga = await type.start();
    assert.deepEqual([saga.status, statesOf(saga)], ['Completed', 'Done Done Done Failed']);
    assert.match(
      (await stack.api.get(`/api/sagas/${saga.sagaId}`)).text,
      /"output":\{"b":true,"c":1.50,"d":null\}/,
    );
    assert.match(saga.steps[2].exchanges[0].body, /\.\[secret\]"/);
    assert.deepEqual(type.lines().sort(), [
      'GET /a/found',
      'GET /jobs/7',
      'GET /jobs/7',
      'POST /a',
      'POST /b',
      'POST /c',
      'POST /d',
    ]);
  });

  it("rolls back on a step's faulty template, and flags an undo's at once", async () => {
    const type = await define({}, (url) => [
      step(url, 'a', { undo: { method: 'DELETE', url: `${url}/a/\${result.id}` } }),
      step(url, 'b', { do: { url: `${url}/b/\${input.id}` } }),
    ]);
    const saga = await type.start();
    assert.match(saga.reason, /step b .*input\.id is missing/);
    assert.match(saga.attention.error, /undo cannot be rendered.*result\.id is missing/);
    const retried = await ok(act(saga, 'attention?wait=30', { action: 'retry' }));
    assert.deepEqual(retried.attention, saga.attention);
    await ok(act(saga, 'attention', { action: 'resolve' }));
    assert.deepEqual([(await readSaga(stack.api, saga)).status, type.lines()], ['RolledBack', ['POST /a']]);
  });
}
