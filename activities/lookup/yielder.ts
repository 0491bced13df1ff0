import { setImmediate as nextTurn } from 'node:timers/promises';

const CALLS_PER_TURN = 32;

/** Lets only so many callers through in one turn of the event loop, which an offline source would otherwise keep. */
export function createYielder(): () => Promise<void> {
  let left = CALLS_PER_TURN;
  let refill: Promise<void> | undefined;
  return async () => {
    for (;;) {
      refill ??= nextTurn().then(() => {
        left = CALLS_PER_TURN;
        refill = undefined;
      });
      if (left-- > 0) return;
      await refill;
    }
  };
}
