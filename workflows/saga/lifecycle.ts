import {
  allHandlersFinished,
  CancellationScope,
  condition,
  isCancellation,
  setHandler,
} from '@temporalio/workflow';
import type { SagaDecisions, SagaRecords } from '../../activities/saga/records.js';
import { isRollingBack, needsNoAttention, type SagaStatus } from '../../domain/saga/saga.js';
import type { SagaRun } from '../../domain/saga/type.js';
import { localActivities, updateActivities, statusQuery } from '../presets.js';
import { Recorder } from '../recorder.js';
import { RunReport } from '../report.js';
import { Attention } from '../compensation/attention.js';
import { lastErrorOf } from '../compensation/failures.js';
import { HttpSteps, StepFailure } from './http-steps.js';
import { Compensator } from '../compensation/compensator.js';

const { readSagaStep, recordSagaGivenUp, recordSagaStuck, recordSagaUnstuck } = localActivities<SagaRecords>({
  readSagaStep: 'Read whether the step has called back, or the saga was cancelled',
  recordSagaGivenUp: 'Record the rollback, and read which steps to undo',
  recordSagaStuck: 'Flag the saga for attention',
  recordSagaUnstuck: 'Clear the flag',
});
const { recordSagaDecision } = updateActivities<SagaDecisions>({
  recordSagaDecision: "Record the operator's decision",
});

/** Every step and undo brings its own. */
const DEFAULT_RETRY_SECONDS = 300;

/**
 * Runs `forward`, and rolls back if it fails. The row decides what is done, so a run that replaces a lost one passes
 * the finished steps without a request, and goes on where that one was.
 */
export async function runSaga(
  run: SagaRun,
  forward: (steps: HttpSteps) => Promise<void>,
): Promise<{ status: SagaStatus }> {
  const ref = { tenant: run.tenant, sagaId: run.sagaId };
  const [report, recorder] = [new RunReport(() => true), new Recorder()];
  const attention = new Attention(
    {
      raise: (step, error) => recordSagaStuck({ ...ref, step, error }),
      clear: (step) => recordSagaUnstuck({ ...ref, step }),
      decide: (update) => recordSagaDecision({ ...update, ...ref }),
      notRaised: () => needsNoAttention(),
    },
    DEFAULT_RETRY_SECONDS,
    recorder,
    report,
  );
  const saga = new Compensator(attention, DEFAULT_RETRY_SECONDS, report);
  const steps = new HttpSteps(run, saga, attention, report, (step) =>
    recorder.record(() => readSagaStep({ ...ref, step })),
  );
  let status: SagaStatus = 'Running';
  setHandler(statusQuery, () => ({ status, stuck: attention.stuckSteps }));

  async function goForward(): Promise<SagaStatus> {
    const scope = new CancellationScope();
    steps.interrupt = () => scope.cancel();
    try {
      await scope.run(() => forward(steps));
      return 'Completed';
    } catch (error) {
      // The steps beside the failed one are cut short.
      scope.cancel();
      if (!(error instanceof StepFailure) && !isCancellation(error)) throw error;
      const step = error instanceof StepFailure ? error.step : undefined;
      const cause = step === undefined ? 'Its run was cancelled in Temporal.' : lastErrorOf(error);
      const recorded = await recorder.record(() => recordSagaGivenUp({ ...ref, step, cause }));
      steps.registerUndosFromRow(recorded.undos);
      return recorded.status;
    }
  }

  async function finish(): Promise<void> {
    // The row knows better than the run: the step was done after all, or there is no way back.
    while (status === 'Running') status = await goForward();
    if (isRollingBack(status)) {
      await saga.rollBack();
      status = 'RolledBack';
    }
    await condition(allHandlersFinished);
  }

  if ((run.attempt ?? 1) > 1) await recorder.record(() => recordSagaUnstuck(ref));
  status = await goForward();
  if (status !== 'Completed' || !allHandlersFinished()) await CancellationScope.nonCancellable(finish);
  report.outcome(
    status,
    status === 'Completed' ? 'Every step is done.' : 'Every step that was tried is undone.',
  );
  return { status };
}
