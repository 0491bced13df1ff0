import { isDeclared } from '../declared/job.js';
import { hasEnded } from '../saga.js';
import { declaredRunner } from './declared.js';
import { urlStepRunner } from './url-steps.js';
import { NoResponse, World, type Scenario, type Subject } from './world.js';

const MAX_MOVES = 200_000;

export interface Simulation extends Pick<World, 'saga' | 'requests' | 'unrendered'> {
  /** The responses and callbacks that were never used. */
  unused: string[];
  /** Why the saga could not be followed to its end. */
  cutShort: string | undefined;
}

function run(world: World): string | undefined {
  const startWhatIsDue = (isDeclared(world.saga.stages) ? declaredRunner : urlStepRunner)(world);
  try {
    for (let moves = 0; moves < MAX_MOVES; moves++) {
      startWhatIsDue();
      if (hasEnded(world.saga.progress.status) || !world.clock.tick()) return undefined;
    }
    return 'The saga neither ends nor gets stuck with these responses.';
  } catch (error) {
    if (error instanceof NoResponse) return error.message;
    throw error;
  }
}

/** Runs a saga on a made-up clock until it ends, or until only an operator could take it further. */
export function simulate(subject: Subject, scenario: Scenario): Simulation {
  const world = new World(subject, scenario);
  const cutShort = run(world);
  const { saga, requests, unrendered, script } = world;
  return { saga, requests, unrendered, unused: script.unused(), cutShort };
}
