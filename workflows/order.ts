import type { OrderOutcome, OrderRun } from '../domain/order/messages.js';
import { runOrder } from './order/lifecycle.js';

/**
 * One order, from its acceptance until it is delivered. If a step fails, or the order is cancelled before it
 * ships, the undos of the steps so far run in reverse. Cash on delivery skips the three payment steps.
 * A run that replaces a lost one passes through these lines too, to collect the undos without running the steps.
 */
export function order(run: OrderRun): Promise<OrderOutcome> {
  return runOrder(run, async (saga, { stock, payment, shipping }) => {
    await saga.step({ run: stock.reserve, undo: stock.release });
    await saga.step({ run: payment.openCheckout, undo: payment.giveBack });
    await payment.waitForCustomer();
    await saga.step({ run: shipping.book, undo: shipping.cancel });
    await saga.step({ run: payment.capture, undo: payment.giveBack });
  });
}
