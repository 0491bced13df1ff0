import assert from 'node:assert/strict';
import fc from 'fast-check';
import { takeCallback } from '../../dist/domain/saga/callback.js';
import { cancel } from '../../dist/domain/saga/changes.js';
import { advance, agendaOf, jobRanOut } from '../../dist/domain/saga/declared/agenda.js';
import { flagName, hasEnded, stepsOf } from '../../dist/domain/saga/saga.js';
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
const DOS = [
  {},
  { check },
  { do: request('PUT') },
  { do: request('PUT'), check },
  { do: CALLS_BACK },
  { poll: POLL, check },
  { url: 'https://service.example/' },
];
const UNDOS = [
  request('POST'),
  request('POST', { check }),
  request('DELETE'),
  request('DELETE', { always: true }),
  CALLS_BACK,
];
const EXTRAS = [{}, {}, {}, {}, { optional: true }, { if: 'false' }, { undo: false }];

/** Whether the service acts, and the response in place of the true one. */
const FAULTS = {
  none: [true],
  refused: [false, 409],
  busy: [false, 503],
  unsent: [false, 'unsent'],
  lostBefore: [false, 'lost'],
  lostAfter: [true, 'lost'],
  errorBefore: [false, 500],
  errorAfter: [true, 500],
};

function unlessRefused(change) {
  try {
    change();
  } catch (error) {
    if (error.name !== 'Refusal') throw error;
  }
}

/** A saga, its services, its workers and a truthful operator. Each method is one thing that can happen next. */
class World {
  now = 0;
  /** The services' own records by `flagName`: `running`, `done` or `failed`. */
  records = new Map();
  /** Requests that have begun and not yet reached their service, and responses that are not yet recorded. */
  requests = [];
  responses = [];

  constructor(stages) {
    this.saga = memorySaga(stages);
  }

  #agenda() {
    advance(this.saga, this.now);
    return agendaOf(this.saga, this.now);
  }

  begin(n) {
    const { jobs } = this.#agenda();
    const waitsForPerson = this.saga.progress.attention.some(
      ({ cause, step }) => cause && this.#isHalted(step),
    );
    const move = jobs.length > 0 && beginMove(this.saga, jobs[n % jobs.length], this.now);
    if (move.kind !== 'send') return;
    assert.ok(!waitsForPerson || move.task.step.undo.always, 'a request left while a person was needed');
    this.requests.push(move);
  }

  #isHalted(name) {
    const { doing, undoing } = stepsOf(this.saga).find((step) => step.name === name).progress;
    return (undoing ?? doing).halted;
  }

  #serve({ task, purpose }) {
    const { work, step, isUrl } = task;
    const [key, record] = [flagName(work), this.records.get(flagName(work))];
    const stands = record === 'running' || record === 'done';
    if (purpose === 'poll') return [200, record];
    if (purpose !== 'do' && purpose !== 'undo') return stands ? 200 : 404;
    assert.ok(!stands || isUrl || task.request.method !== 'POST', `${key} had its effect twice`);
    if (work.undo && !isUrl && !step.undo.always)
      assert.equal(this.records.get(step.name), 'done', `${key} undid nothing`);
    // Only a `url` step's service fences off a request that comes after its undo.
    if (!work.undo && this.records.has(`undo ${step.name}`)) {
      assert.ok(isUrl, `${key} came after its undo`);
      return 409;
    }
    const isSlow = task.poll || task.request?.body;
    this.records.set(key, isSlow ? 'running' : 'done');
    return 200;
  }

  arrive(n, fault) {
    const [move] = this.requests.splice(n % this.requests.length, 1);
    if (!move) return;
    const [acts, replaced] = FAULTS[fault];
    // A `url` step's service has promised to refuse no PUT that it has done.
    const isBarred = fault === 'refused' && move.task.isUrl && this.records.has(move.task.step.name);
    const served = acts || isBarred ? this.#serve(move) : undefined;
    this.responses.push({ move, response: responseOf(isBarred ? served : (replaced ?? served)) });
  }

  record(n) {
    const [answered] = this.responses.splice(n % this.responses.length, 1);
    answered?.move.record(answered.response, this.now);
  }

  send(n, fault) {
    this.begin(n);
    this.arrive(this.requests.length - 1, fault);
    this.record(this.responses.length - 1);
  }

  die(n) {
    (n % 2 ? this.requests : this.responses).shift();
  }

  /** A request arrives within its time-out or never, but its response may be recorded at any later time. */
  wait(n) {
    this.requests = [];
    this.now += n % 4 === 0 ? 2 * DAY : MINUTE;
    this.#agenda();
  }

  runOut(n) {
    const jobs = this.#agenda().jobs.filter(({ patient }) => !patient);
    if (jobs.length > 0) jobRanOut(this.saga, jobs[n % jobs.length], 'Late.');
  }

  cancel(n) {
    if (n < 3) unlessRefused(() => cancel(this.saga, 'admin'));
  }

  /** The slow work ends. With a fault, it fails or its callback is lost. */
  finish(n, fault) {
    for (const [key, record] of this.records) {
      if (record !== 'running') continue;
      const work = { step: key.replace('undo ', ''), undo: key.startsWith('undo ') };
      const polls = !work.undo && stepsOf(this.saga).find(({ name }) => name === work.step).poll;
      const fails = fault === 'refused';
      this.records.set(key, fails ? 'failed' : 'done');
      const answer = fails ? { kind: 'refused', error: 'No' } : { kind: 'done', result: '1' };
      if (!polls && n % 4 > 0) unlessRefused(() => takeCallback(this.saga, work, answer, this.now));
    }
  }

  attend(n) {
    const { attention } = this.saga.progress;
    const flag = attention[n % attention.length];
    const record = flag && this.records.get(flagName(flag));
    if (!flag || record === 'running') return;
    const [action, outcome] =
      flag.cause && n % 3 > 0 ? ['resolve', record === 'done' ? 'done' : 'notDone'] : ['retry'];
    unlessRefused(() => decide(this.saga, action, { step: flag.step, outcome }));
  }

  /** The faults end, and every flag is attended to if `attended`. */
  recover(attended) {
    for (let n = 0; n < 120 && !hasEnded(this.saga.progress.status); n++) {
      this.send(n, 'none');
      this.finish(1, 'none');
      this.wait(n % 20 === 19 ? 0 : 1);
      if (attended) this.attend(n);
    }
  }

  assertAllOrNothing() {
    const { status } = this.saga.progress;
    for (const { name, optional, if: condition, progress } of stepsOf(this.saga)) {
      const stands = this.records.get(name) === 'done' && this.records.get(`undo ${name}`) !== 'done';
      const isWanted = status === 'Completed' && !condition && !(optional && progress.state === 'Failed');
      assert.equal(stands, isWanted, `${name} in a saga that is ${status}`);
    }
  }
}

function stagesOf(shapes) {
  const stages = [];
  for (const [index, [own, undo, extra, joins]] of shapes.entries()) {
    // An `undo.always` that overtakes slow work needs a service that stops that work.
    const fits = !own.url && !(undo.always && (own.poll || own.do === CALLS_BACK));
    const step = { name: `s${index}`, ...own, ...(fits && { undo }), ...extra };
    const last = stages.at(-1);
    if (joins && last && [step, ...last].every((each) => each.undo !== false)) last.push(step);
    else stages.push([step]);
  }
  return stages;
}

describe('a saga with declared steps, under faults at every point', () => {
  it('repeats no unsafe effect, and ends all done, all undone or flagged', () => {
    const shape = fc.tuple(...[DOS, UNDOS, EXTRAS].map((values) => fc.constantFrom(...values)), fc.boolean());
    const event = fc.tuple(
      fc.constantFrom(
        ...'send send send send begin begin arrive arrive record die wait runOut cancel finish attend'.split(
          ' ',
        ),
      ),
      fc.nat(11),
      fc.constantFrom('none', 'none', 'none', 'none', ...Object.keys(FAULTS)),
    );
    const endings = new Set();
    fc.assert(
      fc.property(
        fc.array(shape, { minLength: 1, maxLength: 4 }),
        fc.array(event, { maxLength: 60, size: 'max' }),
        (shapes, events) => {
          const world = new World(stagesOf(shapes));
          const { progress } = world.saga;
          for (const [kind, n, fault] of events) world[kind](n, fault);
          world.recover(false);
          endings.add(hasEnded(progress.status) ? progress.status : 'flagged');
          assert.equal(
            progress.attention.length > 0,
            !hasEnded(progress.status),
            'it is stuck without a flag',
          );
          world.recover(true);
          assert.ok(hasEnded(progress.status), 'an operator cannot end it');
          world.assertAllOrNothing();
        },
      ),
      { seed: 30, numRuns: 400 },
    );
    assert.deepEqual([...endings].sort(), ['Completed', 'RolledBack', 'flagged']);
  });
});
