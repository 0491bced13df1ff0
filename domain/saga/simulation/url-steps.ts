// Stands in for the workflow and the activities that run a saga of plain `url` steps, by the rules of ../changes.ts.
import { SECOND } from '../../time.js';
import { beginStep, beginUndo, giveUp, raiseFlag, recordAnswer, recordUndo } from '../changes.js';
import { taskOf, type Task } from '../declared/task.js';
import { flagOf } from '../progress.js';
import { answerOf, isUndone, type StepResponse } from '../response.js';
import { flagName, hasStepEnded, pointOfNoReturn, stepsOf, stepStatus, stepsToUndo } from '../saga.js';
import type { Process } from './clock.js';
import type { World } from './world.js';

/** A try that did not end its task. `overdue` says why no further try fits into the step's time. */
interface Setback {
  response?: StepResponse | undefined;
  overdue?: string;
}

function* send(world: World, task: Task): Process<StepResponse> {
  const purpose = task.work.undo ? 'undo' : 'do';
  const request = world.render(task, purpose);
  if ('kind' in request) throw new Error(`The step ${task.step.name} has no url`);
  return yield* world.send(task, purpose, request);
}

function* tryStep(world: World, task: Task): Process<Setback | undefined> {
  const { saga, clock } = world;
  const { name, waitSeconds } = task.step;
  const status = (): ReturnType<typeof stepStatus> => stepStatus(saga, name, clock.now);
  const isOver = (): boolean => ['done', 'rollingBack'].includes(status().state);
  const response = beginStep(saga, name, clock.now) ? yield* send(world, task) : undefined;
  if (response) recordAnswer(saga, name, answerOf(response), clock.now);
  const answered = status();
  if (answered.state !== 'waiting') return isOver() ? undefined : { response };
  world.callBack(task.work);
  yield { ms: answered.msLeft, until: () => status().state !== 'waiting' };
  return isOver() ? undefined : { overdue: `No callback came within ${waitSeconds} s.` };
}

function* tryUndo(world: World, task: Task): Process<Setback | undefined> {
  if (!beginUndo(world.saga, task.step.name)) return undefined;
  const response = yield* send(world, task);
  recordUndo(world.saga, task.step.name, response);
  return isUndone(response) ? undefined : { response };
}

/** After `retrySeconds`, a step before the point of no return is given up. Any other task is flagged, and goes on. */
function* runTask(world: World, task: Task): Process {
  const { saga, clock } = world;
  const { step, work } = task;
  const mayGiveUp = !work.undo && step.index < (pointOfNoReturn(saga)?.index ?? Infinity);
  const deadline = clock.now + step.retrySeconds * SECOND;
  for (let attempt = 1; !world.isHopeless(work); attempt++) {
    const setback = yield* (work.undo ? tryUndo : tryStep)(world, task);
    if (!setback) return;
    const isFlagged = !!flagOf(saga, work);
    const ms = world.retryDelayMs(task, isFlagged, attempt, setback.response);
    if (isFlagged || !(setback.overdue || clock.now + ms >= deadline || world.maySkipAhead(work))) {
      yield { ms };
      continue;
    }
    const cause = setback.overdue ?? 'No try ended in time.';
    if (mayGiveUp) giveUp(saga, step.name, cause);
    else raiseFlag(saga, work, cause);
  }
}

/** Gives a function that starts what is due. It is called after every move. */
export function urlStepRunner(world: World): () => void {
  const { saga, clock } = world;
  const started = new Set<string>();
  return () => {
    const undo = saga.progress.status === 'RollingBack';
    const open = stepsOf(saga).filter((step) => !hasStepEnded(step));
    const due = undo ? stepsToUndo(saga).slice(-1) : open.filter(({ stage }) => stage === open[0]?.stage);
    for (const task of due.map((step) => taskOf(step, undo))) {
      if (!started.has(flagName(task.work))) clock.start(runTask(world, task));
      started.add(flagName(task.work));
    }
  };
}
