import { allHandlersFinished, CancellationScope, condition, setHandler } from '@temporalio/workflow';
import { STEPS, type RefundRun } from '../../domain/order/messages.js';
import { HOUR } from '../../domain/time.js';
import { Notices } from './payment-signals.js';
import { statusQuery } from '../presets.js';
import { Attention } from '../saga/attention.js';
import { Recorder } from '../recorder.js';

/** Pays a refund and follows it until the money has arrived, and puts returned units back in stock. */
export async function refund(run: RefundRun): Promise<void> {
  const { tenant, orderId, refundId, requestId, stepRetrySeconds, attempt = 1 } = run;
  const request = { tenant, orderId, refundId, requestId };
  const attention = new Attention({ ...request, subject: refundId }, stepRetrySeconds, new Recorder());
  const notices = new Notices();
  const open = { refund: true, restock: run.restock };
  setHandler(statusQuery, () => ({ open, needsAttention: attention.stuckSteps }));

  async function payBack(): Promise<void> {
    const look = (): Promise<string | undefined> =>
      attention.insist(STEPS.refund, ({ payment }) => payment.payRefund(request));
    let state = await look();
    while (state === 'pending') state = await notices.next(6 * HOUR, look);
    open.refund = false;
  }

  async function restock(): Promise<void> {
    if (open.restock) await attention.insist(STEPS.restock, ({ stock }) => stock.restockReturn(request));
    open.restock = false;
  }

  // The money is owed whatever anyone does to the run.
  await CancellationScope.nonCancellable(async () => {
    if (attempt > 1) await attention.takeOver();
    await Promise.all([payBack(), restock()]);
    await condition(allHandlersFinished);
  });
}
