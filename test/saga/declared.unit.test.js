import assert from 'node:assert/strict';
import { takeCallback } from '../../dist/domain/saga/callback.js';
import { beginStep, beginUndo, cancel, recordAnswer, recordUndo } from '../../dist/domain/saga/changes.js';
import { advance, agendaOf, jobRanOut } from '../../dist/domain/saga/declared/agenda.js';
import { reasonIn, resultOf } from '../../dist/domain/saga/response.js';
import { DAY, MINUTE } from '../../dist/domain/time.js';
import {
  beginMove,
  CALLS_BACK,
  decide,
  memorySaga,
  POLL,
  request,
  responseOf,
} from '../support/declared-rules.js';

const check = request('GET');
const URL = 'https://service.example/';

/**
 * Sends what is due until nothing is. `script` has the responses to each request in turn, and then it succeeds. `late`
 * in their place says that the job's time is up. Gives the requests.
 */
function play(saga, script = {}, now = 0) {
  const sent = [];
  for (;;) {
    advance(saga, now);
    const [job] = agendaOf(saga, now).jobs;
    if (!job) return sent.join(', ');
    const move = beginMove(saga, job, now);
    if (move.kind === 'pause') now += move.ms;
    if (move.kind === 'watch') return sent.join(', ');
    if (move.kind !== 'send') continue;
    sent.push(move.line);
    const responses = script[move.line] ?? [];
    move.record(responseOf(responses.shift() ?? 200));
    if (responses[0] === 'late') jobRanOut(saga, job, responses.shift());
    if (responses[0] === 'stop') return sent.join(', ');
  }
}

const flags = ({ progress }) =>
  progress.attention.map(({ step, undo, cause }) =>
    [undo && 'undo', step, cause && '?'].filter(Boolean).join(' '),
  );
const standing = (saga) => [saga.progress.status, ...flags(saga)].join(', ');
const firstMove = (saga, now = 0) => (advance(saga, now), beginMove(saga, agendaOf(saga, now).jobs[0], now));

describe('the rules of declared steps', () => {
  const refusedIf = "body.state == 'FAILED'";
  const put = { do: request('PUT') };
  /** Step b stands between a and c: its definition, the script, the requests after `do a`, and how the saga stands. */
  const CASES = {
    'a refused step is not undone': [{}, { 'do b': [409] }, 'do b, undo a', 'RolledBack'],
    'a redirect is a refusal': [{}, { 'do b': [302] }, 'do b, undo a', 'RolledBack'],
    'undo.always follows a refusal': [
      { undo: request('POST', { always: true }) },
      { 'do b': [409] },
      'do b, undo b, undo a',
      'RolledBack',
    ],
    'a request that was turned away is sent again': [
      {},
      { 'do b': [401, 403, 408, 425, 429, 503, 'unsent'] },
      `${'do b, '.repeat(8)}do c`,
      'Completed',
    ],
    'one that is only turned away rolls back without its undo': [
      {},
      { 'do b': [503, 'late'] },
      'do b, undo a',
      'RolledBack',
    ],
    'refusedIf comes before the status': [
      { refusedIf },
      { 'do b': [[200, { state: 'FAILED' }]] },
      'do b, undo a',
      'RolledBack',
    ],
    'retryIf comes before the status': [
      { retryIf: 'status == 500' },
      { 'do b': [500] },
      'do b, do b, do c',
      'Completed',
    ],
    'a condition that fails on a 503 leaves it a 503': [
      { refusedIf },
      {
        'do b': [
          [503, 'Down'],
          [200, { state: 'OK' }],
        ],
      },
      'do b, do b, do c',
      'Completed',
    ],
    'a condition that fails on a 200 is no success': [
      { ...put, refusedIf },
      { 'do b': [[200, {}]] },
      'do b',
      'Running, b ?',
    ],
    'a POST with a lost response needs a person': [{}, { 'do b': ['lost'] }, 'do b', 'Running, b ?'],
    'so does one with a 500, even if it is optional': [
      { optional: true },
      { 'do b': [500] },
      'do b',
      'Running, b ?',
    ],
    'a PUT is repeated': [put, { 'do b': ['lost', 500, 503] }, 'do b, do b, do b, do b, do c', 'Completed'],
    'an idempotent POST is repeated': [
      { do: request('POST', { idempotent: true }) },
      { 'do b': ['lost'] },
      'do b, do b, do c',
      'Completed',
    ],
    'a repeat is flagged, and not given up, when its time is up': [
      put,
      { 'do b': ['lost', 503, 'late', 'stop'] },
      'do b, do b',
      'Running, b ?',
    ],
    'a refusal after a lost response is unknown': [
      put,
      { 'do b': ['lost', 409] },
      'do b, do b',
      'Running, b ?',
    ],
    'a check finds the effect': [{ check }, { 'do b': ['lost'] }, 'do b, check b, do c', 'Completed'],
    'a check finds none': [
      { check },
      { 'do b': ['lost'], 'check b': [500, 404] },
      'do b, check b, check b, do b, do c',
      'Completed',
    ],
    'a check is asked before the time is called up': [
      { check },
      { 'do b': ['lost', 'late'], 'check b': [404] },
      'do b, check b, undo a',
      'RolledBack',
    ],
    'check.doneIf judges a 200': [
      { check: { ...check, doneIf: 'body == 1' } },
      { 'do b': ['lost'], 'check b': [[200, 0]] },
      'do b, check b, do b, do c',
      'Completed',
    ],
    'a check confirms a refusal that follows a lost response': [
      { check },
      { 'do b': ['lost', 409], 'check b': [404, 404] },
      'do b, check b, do b, check b, undo a',
      'RolledBack',
    ],
    'or finds that the first try has landed after all': [
      { check },
      { 'do b': ['lost', 409], 'check b': [404, 200] },
      'do b, check b, do b, check b, do c',
      'Completed',
    ],
    'a poll ends the step': [
      { poll: POLL },
      { 'poll b': [[200, 'busy'], 500, [200, 'done']] },
      'do b, poll b, poll b, poll b, do c',
      'Completed',
    ],
    'a poll refuses it': [
      { poll: POLL },
      { 'poll b': [[200, 'failed']] },
      'do b, poll b, undo a',
      'RolledBack',
    ],
    'a poll that does not end is not guessed': [
      { poll: POLL, waitSeconds: 90 },
      {
        'poll b': [
          [200, 'busy'],
          [200, 'busy'],
        ],
      },
      'do b, poll b, poll b',
      'Running, b ?',
    ],
    'a skipped step is not undone': [{ if: 'false' }, { 'do c': [400] }, 'do c, undo a', 'RolledBack'],
    'a skipped point of no return is none': [
      { if: 'false', undo: false },
      { 'do c': [400] },
      'do c, undo a',
      'RolledBack',
    ],
    'an if that cannot be evaluated rolls back': [{ if: 'input.missing' }, {}, 'undo a', 'RolledBack'],
    'an optional step may fail': [{ optional: true }, { 'do b': [400] }, 'do b, do c', 'Completed'],
    'a step may have no undo': [{ undo: 'none' }, { 'do c': [400] }, 'do b, do c, undo a', 'RolledBack'],
    'a step may have only an undo': [
      { do: undefined },
      { 'do c': [400] },
      'do c, undo b, undo a',
      'RolledBack',
    ],
    'a refusal past the point of no return is flagged, and not sent again': [
      { undo: false },
      { 'do c': [400] },
      'do b, do c',
      'Running, c',
    ],
    "an undo's first 404 is flagged": [
      {},
      { 'do c': [400], 'undo b': [404] },
      'do b, do c, undo b',
      'RollingBack, undo b',
    ],
    'its 404 after a lost response is undone': [
      { undo: request('DELETE') },
      { 'do c': [400], 'undo b': ['lost', 404] },
      'do b, do c, undo b, undo b, undo a',
      'RolledBack',
    ],
    'but not after a try that never left': [
      { undo: request('DELETE') },
      { 'do c': [400], 'undo b': ['unsent', 410, 'stop'] },
      'do b, do c, undo b, undo b',
      'RollingBack, undo b',
    ],
    'undo.doneIf accepts a 404': [
      { undo: request('POST', { doneIf: 'status == 404' }) },
      { 'do c': [400], 'undo b': [404] },
      'do b, do c, undo b, undo a',
      'RolledBack',
    ],
    'an undo with a lost response needs a person': [
      {},
      { 'do c': [400], 'undo b': ['lost'] },
      'do b, do c, undo b',
      'RollingBack, undo b ?',
    ],
    'or its own check': [
      { undo: request('POST', { check }) },
      { 'do c': [400], 'undo b': ['lost'] },
      'do b, do c, undo b, undoCheck b, undo a',
      'RolledBack',
    ],
    'a url step is given up and undone blindly': [
      { url: URL },
      { 'do b': ['lost', 'late'] },
      'do b, undo b, undo a',
      'RolledBack',
    ],
    'unless it is optional': [
      { url: URL, optional: true },
      { 'do b': ['lost', 500, 'late', 'stop'] },
      'do b, do b',
      'Running, b ?',
    ],
    'or the point of no return': [
      { url: URL, undo: false },
      { 'do b': ['lost', 'late', 'stop'] },
      'do b',
      'Running, b',
    ],
  };
  for (const [title, [b, script, requests, ending]] of Object.entries(CASES)) {
    it(title, () => {
      const saga = memorySaga([{ name: 'a' }, { name: 'b', ...b }, { name: 'c' }]);
      assert.deepEqual([play(saga, script), standing(saga)], [`do a, ${requests}`, ending]);
    });
  }

  describe('while a person is needed', () => {
    function stuck(b = {}) {
      const saga = memorySaga([{ name: 'a' }, [{ name: 'b', ...b }, { name: 'c' }]]);
      assert.equal(play(saga, { 'do b': ['lost'] }), 'do a, do b');
      return saga;
    }

    it('take no retry of an unsafe request, and no resolve without its outcome', () => {
      const saga = stuck();
      assert.throws(() => decide(saga, 'retry'), /not safe to repeat/);
      assert.throws(() => decide(saga, 'resolve'), /give the outcome/);
      assert.deepEqual([play(saga), saga.progress.steps[1].outcome], ['', 'Unknown']);
    });

    for (const [outcome, forward, back] of [
      ['done', 'do c', 'undo b, undo a'],
      ['notDone', 'do b, do c', 'undo a'],
    ]) {
      it(`send nothing, also when cancelled, until the outcome is ${outcome}`, () => {
        const [going, cancelled] = [stuck(), stuck()];
        cancel(cancelled, 'admin');
        assert.deepEqual([play(cancelled), standing(cancelled)], ['', 'RollingBack, b ?']);
        for (const saga of [going, cancelled]) decide(saga, 'resolve', { outcome });
        assert.deepEqual([play(going), standing(going)], [forward, 'Completed']);
        assert.deepEqual([play(cancelled), standing(cancelled)], [back, 'RolledBack']);
      });
    }

    it('send an undo.always when cancelled', () => {
      const saga = stuck({ undo: request('POST', { always: true }) });
      cancel(saga, 'admin');
      assert.deepEqual([play(saga), standing(saga)], ['undo b, undo a', 'RolledBack']);
    });
  });

  it('wait for a mark to lapse, read it as unknown, and still take its response', () => {
    const saga = memorySaga([{ name: 'a' }]);
    const first = firstMove(saga);
    assert.equal(firstMove(saga, 14_999).kind, 'watch');
    advance(saga, 15_000);
    assert.equal(standing(saga), 'Running, a ?');
    assert.ok(first.record(responseOf([201, 7])));
    assert.deepEqual([standing(saga), saga.results], ['Completed', ['7']]);
  });

  it('take no response to a try that another has followed', () => {
    const saga = memorySaga([{ name: 'a', do: request('PUT') }]);
    const [first, second] = [firstMove(saga), firstMove(saga, MINUTE)];
    assert.deepEqual([first.record(responseOf(409)), second.record(responseOf(200))], [false, true]);
  });

  it('let a request end when the saga is cancelled, and settle it with no new send', () => {
    const saga = memorySaga([{ name: 'a' }, { name: 'b', check, do: request('PUT') }]);
    firstMove(saga).record(responseOf(200));
    const underWay = firstMove(saga);
    cancel(saga, 'admin');
    assert.equal(play(saga), '');
    underWay.record(responseOf('lost'));
    assert.deepEqual([play(saga, { 'check b': [404] }), standing(saga)], ['check b, undo a', 'RolledBack']);
  });

  it('flag a callback that is overdue, take it later, and wait for that of an undo', () => {
    const saga = memorySaga([{ name: 'a', do: CALLS_BACK, undo: CALLS_BACK }]);
    const callBack = (undo) => takeCallback(saga, { step: 'a', undo }, { kind: 'done', result: '1' }, DAY);
    play(saga);
    cancel(saga, 'admin');
    assert.deepEqual([play(saga, {}, DAY), standing(saga)], ['', 'RollingBack, a ?']);
    callBack(false);
    assert.deepEqual([play(saga, {}, DAY), standing(saga)], ['undo a', 'RollingBack']);
    callBack(true);
    callBack(true);
    assert.equal(standing(saga), 'RolledBack');
  });

  it('render the output, or warn that they cannot', () => {
    const outputOf = (output) => {
      const saga = memorySaga([{ name: 'a' }], { output });
      play(saga, { 'do a': [[200, { id: 7 }]] });
      return [standing(saga), saga.output, saga.progress.warnings?.length];
    };
    assert.deepEqual(outputOf('{"n":"${results.a.id}"}'), ['Completed', '{"n":7}', undefined]);
    assert.deepEqual(outputOf('"${results.a.missing}"'), ['Completed', null, 1]);
  });

  it("warn of a url step's 404 only if it was done, and no earlier DELETE may have arrived", () => {
    for (const [put, deletes, warnings] of [
      [200, [404], 1],
      [200, ['unsent', 503, 404], 1],
      [200, ['lost', 404], 0],
      [409, [404], 0],
    ]) {
      const [plain, mixed] = [{ url: URL }, {}].map((b) =>
        memorySaga([
          { name: 'a', url: URL },
          { name: 'b', ...b },
        ]),
      );
      play(mixed, { 'do a': [put], 'do b': [400], 'undo a': [...deletes] });
      beginStep(plain, 'a', 0);
      recordAnswer(plain, 'a', { kind: put === 200 ? 'done' : 'refused', result: null, error: 'No' }, 0);
      cancel(plain, 'admin');
      for (const response of deletes) if (beginUndo(plain, 'a')) recordUndo(plain, 'a', responseOf(response));
      for (const saga of [plain, mixed])
        assert.deepEqual([standing(saga), saga.progress.warnings?.length ?? 0], ['RolledBack', warnings]);
    }
  });

  it('find a reason in nested shapes, and take no result that is nested too deep', () => {
    const shapes = [
      { error: { message: 'No' } },
      { errors: [{ detail: 'No' }] },
      { error: 'x', error_description: 'No' },
      { detail: [{ msg: 'No' }] },
    ];
    assert.deepEqual(shapes.map(reasonIn), ['No', 'No', 'No', 'No']);
    const nested = (depth) => resultOf({ status: 200, text: '['.repeat(depth) + ']'.repeat(depth) });
    assert.equal(nested(100).result.length, 200);
    for (const depth of [101, 20_000]) assert.match(nested(depth).error, /more than 100 levels/);
  });
});
