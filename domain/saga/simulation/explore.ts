// The rollbacks that could follow from a case that completes.
import { stepNamed } from '../saga.js';
import type { SagaCase, StepResponses } from './case.js';
import { simulate, type Simulation } from './simulate.js';
import type { Subject } from './world.js';

/** Every kind of step takes this status for a refusal. */
const REFUSAL: StepResponses = { do: [{ status: 422, body: { message: 'A made-up refusal.' } }] };

export interface Branch {
  refused: string[];
  cancelDuring?: string;
  simulation: Simulation;
}

const stepsSent = ({ requests }: Simulation): string[] => [
  ...new Set(requests.filter(({ purpose }) => purpose === 'do').map(({ step }) => step)),
];

/**
 * Refuses each step in turn. No refusal leads to the last step's undo, so the saga is also cancelled during that
 * step. The saga goes on without an optional step, whose result later undos may miss, so the steps after such a one
 * are refused once more.
 */
export function explore(subject: Subject, { input, reference, responses }: SagaCase): Branch[] {
  function branch(refused: string[], cancelDuring?: string): Branch {
    const changed = { ...responses, ...Object.fromEntries(refused.map((step) => [step, REFUSAL])) };
    const scenario = { input, reference, responses: changed, undosSucceed: true, cancelDuring };
    return { refused, ...(cancelDuring && { cancelDuring }), simulation: simulate(subject, scenario) };
  }

  function branchesOf({ refused, simulation }: Branch): Branch[] {
    const sent = stepsSent(simulation);
    const later = sent.slice(sent.findLastIndex((step) => refused.includes(step)) + 1);
    const cancelled = later.slice(-1).map((step) => branch(refused, step));
    return [
      ...later.map((step) => branch([...refused, step])),
      // Past the point of no return, a saga cannot be cancelled.
      ...cancelled.filter(({ simulation }) => simulation.saga.progress.reason !== null),
    ];
  }

  return branchesOf(branch([])).flatMap((each) => {
    const isOptional = each.refused.some((step) => stepNamed(each.simulation.saga, step).optional);
    return isOptional ? [each, ...branchesOf(each)] : [each];
  });
}
