import { allHandlersFinished, CancellationScope, condition, setHandler } from '@temporalio/workflow';
import { STEPS, type AddressChangeRun } from '../../domain/order/messages.js';
import type { AddressChange } from '../../domain/order/order.js';
import { statusQuery } from '../presets.js';
import { Recorder } from '../recorder.js';
import { RunReport } from '../report.js';
import { Attention } from '../compensation/attention.js';
import { flagsOf, shippingQueue } from './activities.js';

/** Asks the warehouse to take another address, until it has agreed or refused. */
export function addressChange(run: AddressChangeRun): Promise<Pick<AddressChange, 'status'>> {
  const { tenant, orderId, changeId, requestId, stepRetrySeconds, attempt = 1 } = run;
  const request = { tenant, orderId, changeId, requestId };
  const [flags, recorder, report] = [flagsOf(request, changeId), new Recorder(), new RunReport()];
  const attention = new Attention(flags, stepRetrySeconds, recorder, report);
  setHandler(statusQuery, () => ({ needsAttention: attention.stuckSteps }));
  report.say('Waiting for the warehouse to answer.');

  // Only the warehouse's answer tells which address the parcel has.
  return CancellationScope.nonCancellable(async () => {
    if (attempt > 1) await recorder.record(() => flags.clearAll());
    const answer = await attention.retryUntilResolved(
      STEPS.changeAddress,
      (options) => shippingQueue(options).sendAddress(request),
      'Send the new address',
    );
    const status = answer ?? 'Applied';
    report.outcome(status, `${status}.`);
    await condition(allHandlersFinished);
    return { status };
  });
}
