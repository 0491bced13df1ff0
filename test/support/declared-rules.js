// A saga with declared steps whose row is in memory, changed by the product's own rules.
import { advance, nextMove } from '../../dist/domain/saga/declared/agenda.js';
import { decideDeclared, flagToDecide } from '../../dist/domain/saga/declared/decisions.js';
import { beginTry, recordTry } from '../../dist/domain/saga/declared/tries.js';
import { judge } from '../../dist/domain/saga/declared/verdict.js';
import { scopeOf } from '../../dist/domain/saga/scope.js';

export const request = (method, more) => ({ method, url: 'https://service.example/', ...more });
export const CALLS_BACK = request('POST', { body: '"${callbackUrl}"' });
export const POLL = request('GET', {
  everySeconds: 60,
  doneIf: "body == 'done'",
  refusedIf: "body == 'failed'",
});

/** A stage is a step or a list of them. A step is a POST with a POST for its undo, unless it says otherwise. */
export function memorySaga(stages, { input = {}, output = null } = {}) {
  const stepOf = (step) => ({
    timeoutSeconds: 10,
    retrySeconds: 60,
    waitSeconds: 86_400,
    ...(step.url ? { undo: true } : { do: request('POST'), undo: request('POST') }),
    ...step,
  });
  return {
    id: 's1',
    reference: null,
    input: JSON.stringify(input),
    stages: stages.map((stage) => ({ parallel: [stage].flat().map(stepOf) })),
    results: [],
    outputTemplate: output,
    output: null,
    progress: { status: 'Pending', reason: null, steps: [], timeline: [], attention: [] },
  };
}

/** Gives the job's next move. One that sends has its mark stored, and `record` takes its response. */
export function beginMove(saga, job, now) {
  advance(saga, now);
  const move = nextMove(saga, job, now);
  if (move.kind !== 'send') return move;
  const { task, purpose } = move;
  const mark = beginTry(saga, job, purpose, now);
  const record = (response, at = now) =>
    recordTry(saga, job, mark.try, judge(task, purpose, response, scopeOf(saga, task.step)), at);
  return { ...move, record, line: `${purpose} ${job.step}` };
}

export function decide(saga, action, more = {}) {
  const decision = { action, by: 'admin', note: '', ...more };
  decideDeclared(saga, flagToDecide(saga, more.step, decision), decision);
}

/** A response from a status, `[status, body]`, `lost` or `unsent`. */
export function responseOf(given) {
  if (typeof given === 'string') return { status: null, cause: given, neverLeft: given === 'unsent' };
  const [status, body] = [given].flat();
  return { status, text: body === undefined ? '' : JSON.stringify(body) };
}
