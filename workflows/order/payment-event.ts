import { setHandler } from '@temporalio/workflow';
import type { PaymentEventRun } from '../../domain/order/messages.js';
import { statusQuery } from '../presets.js';
import { RunReport } from '../report.js';
import { stepOptions } from '../compensation/retries.js';
import { paymentQueue } from './activities.js';

const { recordPaymentEvent } = paymentQueue(
  stepOptions("Find the event's order, and record what happened", 300, { forEver: true }),
);

/** Records a refund or a dispute that began at Stripe. `orderNumber` is null for a payment that is not ours. */
export async function paymentEvent(event: PaymentEventRun): Promise<{ orderNumber: string | null }> {
  const report = new RunReport();
  setHandler(statusQuery, () => ({ paymentIntent: event.paymentIntent }));
  report.say('Waiting for Stripe to say which order the payment is for.');
  const orderNumber = await recordPaymentEvent(event);
  report.outcome(
    'Completed',
    orderNumber ? `Recorded on ${orderNumber}.` : 'The payment is for none of our orders.',
  );
  return { orderNumber };
}
