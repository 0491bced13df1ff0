import { allHandlersFinished, CancellationScope, condition, setHandler } from '@temporalio/workflow';
import { STEPS, type RefundRun } from '../../domain/order/messages.js';
import { HOUR } from '../../domain/time.js';
import { statusQuery } from '../presets.js';
import { Recorder } from '../recorder.js';
import { Attention } from '../saga/attention.js';
import { flagsOf, paymentQueue, stockQueue } from './activities.js';
import { PaymentSignals } from './payment-signals.js';

/** Pays a refund and follows it until the money has arrived, and puts returned units back in stock. */
export async function refund(run: RefundRun): Promise<void> {
  const { tenant, orderId, refundId, requestId, stepRetrySeconds, attempt = 1 } = run;
  const request = { tenant, orderId, refundId, requestId };
  const flags = flagsOf(request, refundId);
  const recorder = new Recorder();
  const attention = new Attention(flags, stepRetrySeconds, recorder);
  const signals = new PaymentSignals();
  const open = { refund: true, restock: run.restock };
  setHandler(statusQuery, () => ({ open, needsAttention: attention.stuckSteps }));

  async function payBack(): Promise<void> {
    const check = (): Promise<string | undefined> =>
      attention.retryUntilResolved(STEPS.refund, (options) => paymentQueue(options).payRefund(request));
    let state = await check();
    while (state === 'pending') state = await signals.nextCheck(6 * HOUR, check);
    open.refund = false;
  }

  async function restock(): Promise<void> {
    if (open.restock)
      await attention.retryUntilResolved(STEPS.restock, (options) =>
        stockQueue(options).restockReturn(request),
      );
    open.restock = false;
  }

  // The money must go back whatever anyone does to the run.
  await CancellationScope.nonCancellable(async () => {
    if (attempt > 1) await recorder.record(() => flags.clearAll());
    await Promise.all([payBack(), restock()]);
    await condition(allHandlersFinished);
  });
}
