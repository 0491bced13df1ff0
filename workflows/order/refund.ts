import { allHandlersFinished, CancellationScope, condition, setHandler } from '@temporalio/workflow';
import { STEPS, type RefundRun } from '../../domain/order/messages.js';
import { HOUR } from '../../domain/time.js';
import { statusQuery } from '../presets.js';
import { Recorder } from '../recorder.js';
import { RunReport } from '../report.js';
import { Attention } from '../compensation/attention.js';
import { flagsOf, paymentQueue, stockQueue } from './activities.js';
import { PaymentSignals } from './payment-signals.js';

interface RefundOutcome {
  status: 'Refunded';
  byHand: boolean;
  restock: boolean;
}

/** Pays a refund and follows it until the money has arrived, and puts returned units back in stock. */
export async function refund(run: RefundRun): Promise<RefundOutcome> {
  const { tenant, orderId, refundId, requestId, stepRetrySeconds, attempt = 1 } = run;
  const request = { tenant, orderId, refundId, requestId };
  const flags = flagsOf(request, refundId);
  const recorder = new Recorder();
  const report = new RunReport();
  const attention = new Attention(flags, stepRetrySeconds, recorder, report);
  const signals = new PaymentSignals();
  const open = { refund: true, restock: run.restock };
  setHandler(statusQuery, () => ({ open, needsAttention: attention.stuckSteps }));

  /** Resolves with false if an operator has paid it by hand. */
  async function payBack(): Promise<boolean> {
    const check = (): Promise<string | undefined> =>
      attention.retryUntilResolved(
        STEPS.refund,
        (options) => paymentQueue(options).payRefund(request),
        'Pay the refund, or check on it',
      );
    report.say('Waiting for the payment provider to complete the refund.');
    let state = await check();
    while (state === 'pending') state = await signals.nextCheck('Wait for the refund to arrive', HOUR, check);
    open.refund = false;
    report.say('Refunded. Waiting for the returned units to be restocked.');
    return state !== undefined;
  }

  async function restock(): Promise<void> {
    if (open.restock)
      await attention.retryUntilResolved(
        STEPS.restock,
        (options) => stockQueue(options).restockReturn(request),
        'Restock the returned units',
      );
    open.restock = false;
  }

  // The money must go back whatever anyone does to the run.
  return CancellationScope.nonCancellable(async () => {
    if (attempt > 1) await recorder.record(() => flags.clearAll());
    const [paid] = await Promise.all([payBack(), restock()]);
    report.outcome('Refunded', 'Refunded.');
    await condition(allHandlersFinished);
    return { status: 'Refunded', byHand: !paid, restock: run.restock };
  });
}
