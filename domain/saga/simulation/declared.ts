// Stands in for the workflow and the activity that run a declared saga. Every decision is made in ../declared/.
import { SECOND } from '../../time.js';
import { advance, agendaOf, jobRanOut, nextMove, type Move } from '../declared/agenda.js';
import { jobId, type Job } from '../declared/job.js';
import { isOwnRequest, taskOf } from '../declared/task.js';
import { beginTry, recordTry, recordUnsent } from '../declared/tries.js';
import { judge, type Verdict } from '../declared/verdict.js';
import { askedDelayMs, type StepResponse } from '../response.js';
import { stepNamed } from '../saga.js';
import { scopeOf } from '../scope.js';
import type { Process } from './clock.js';
import type { World } from './world.js';

function* tryOnce(
  world: World,
  { task, purpose }: Extract<Move, { kind: 'send' }>,
): Process<{ verdict: Verdict; response?: StepResponse }> {
  const { saga, clock } = world;
  const { work, step } = task;
  const request = world.render(task, purpose);
  if ('kind' in request) {
    recordUnsent(saga, work, purpose, request, clock.now);
    return { verdict: request };
  }
  const isGranted = work.undo && world.scenario.undosSucceed;
  // An undo that succeeds needs no check, whose template would then go untried.
  if (isGranted && task.check) world.render(task, 'undoCheck');
  const mark = beginTry(saga, work, purpose, clock.now);
  const scope = scopeOf(saga, step);
  const response = yield* world.send(task, purpose, request);
  const verdict: Verdict = isGranted ? { kind: 'done', result: null } : judge(task, purpose, response, scope);
  recordTry(saga, work, mark.try, verdict, clock.now);
  if (verdict.kind === 'accepted') world.callBack(work);
  return { verdict, response };
}

function* runJob(world: World, job: Job, isCurrent: () => boolean): Process {
  const { saga, clock } = world;
  const currentTask = (): ReturnType<typeof taskOf> => taskOf(stepNamed(saga, job.step), job.undo);
  for (let attempt = 1; isCurrent() && !world.isHopeless(job);) {
    const move = nextMove(saga, job, clock.now);
    if (move.kind === 'stop') return;
    if (move.kind === 'watch') yield { ms: Infinity, until: () => !currentTask().effort.sending };
    else if (move.kind === 'pause') {
      const { effect, waitUntil = 0 } = currentTask().effort;
      const skipped = effect === 'accepted' && world.maySkipAhead(job) ? waitUntil - clock.now : 0;
      yield { ms: Math.max(move.ms, skipped) };
    } else {
      const { verdict, response } = yield* tryOnce(world, move);
      // A check that has found no effect is followed by the request at once.
      if (verdict.kind === 'absent' && !isOwnRequest(move.purpose)) continue;
      if (nextMove(saga, job, clock.now).kind !== 'send') yield { ms: askedDelayMs(response) ?? 0 };
      else if (!job.patient && world.maySkipAhead(job)) return;
      else yield { ms: world.retryDelayMs(move.task, job.patient, attempt++, response) };
    }
  }
}

/** Gives a function that starts what is due. It is called after every move. */
export function declaredRunner(world: World): () => void {
  const { saga, clock } = world;
  const running = new Map<string, Job>();
  const alarms = new Set<number>();

  function start(job: Job): void {
    const isCurrent = (): boolean => running.get(jobId(job)) === job;
    running.set(jobId(job), job);
    clock.start(runJob(world, job, isCurrent));
    if (job.patient) return;
    clock.after(stepNamed(saga, job.step).retrySeconds * SECOND, () => {
      if (isCurrent()) jobRanOut(saga, job, 'No try ended in time.');
    });
  }

  return () => {
    advance(saga, clock.now);
    const { jobs, msLeft } = agendaOf(saga, clock.now);
    for (const id of running.keys()) if (!jobs.some((job) => jobId(job) === id)) running.delete(id);
    for (const job of jobs) if (!running.has(jobId(job))) start(job);
    if (msLeft === null || alarms.has(clock.now + msLeft)) return;
    alarms.add(clock.now + msLeft);
    clock.after(msLeft);
  };
}
