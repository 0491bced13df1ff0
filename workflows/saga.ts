import type { SagaStatus } from '../domain/saga/saga.js';
import type { SagaRun } from '../domain/saga/type.js';
import { runDeclaredSaga } from './saga/declared.js';
import { runSaga } from './saga/lifecycle.js';

/**
 * A saga over the user's own services. Its stages run in order, and the steps of one stage side by side. If a step is
 * refused or keeps failing, or the saga is cancelled, every step that was tried is undone in reverse. From the first
 * step that has no undo, it only goes forward. Steps that declare their requests cannot be undone so blindly, and
 * their sagas follow the rules of domain/saga/declared/.
 */
export function saga(run: SagaRun): Promise<{ status: SagaStatus }> {
  if (run.declared) return runDeclaredSaga(run);
  return runSaga(run, async (steps) => {
    let mayRollBack = true;
    for (const stage of run.stages) {
      mayRollBack &&= stage.every(({ undo }) => undo);
      await Promise.all(
        stage.map((step) => (mayRollBack ? steps.runWithUndo(step) : steps.runUntilDone(step))),
      );
    }
  });
}
