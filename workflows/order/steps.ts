import { ApplicationFailure, type ActivityOptions } from '@temporalio/workflow';
import { STEPS } from '../../domain/order/messages.js';
import type { OrderStatus } from '../../domain/order/status.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import { stepOptions } from '../compensation/retries.js';
import type { ForwardStep, Undo } from '../compensation/compensator.js';
import { paymentQueue, shippingQueue, stockQueue } from './activities.js';
import type { OrderState } from './state.js';

export interface OrderSteps {
  stock: { reserve: ForwardStep; release: Undo };
  payment: {
    openCheckout: ForwardStep;
    waitForCustomer: () => Promise<void>;
    capture: ForwardStep;
    giveBack: Undo;
  };
  shipping: { book: ForwardStep; cancel: Undo };
}

/**
 * An order's steps and undos. A step runs only from its own status, so an order skips what it does not need:
 * cash on delivery has no checkout and no capture, and an order that is refused for stock goes no further.
 */
export function orderSteps(state: OrderState): OrderSteps {
  const { request } = state;
  let openedCheckout = false;
  const from = (
    summary: string,
    status: OrderStatus,
    activity: (options: ActivityOptions) => Promise<OrderStatus>,
  ): ForwardStep => ({
    summary,
    when: () => state.is(status),
    execute: (options) => state.track(activity(options)),
  });
  const cancel: Undo = {
    name: STEPS.cancelShipment,
    execute: (options) => shippingQueue(options).cancelShipment(request),
  };

  return {
    stock: {
      reserve: from('Reserve stock', 'Pending', (options) => stockQueue(options).reserveStock(request)),
      release: {
        name: STEPS.release,
        execute: (options) => stockQueue(options).releaseStock(request),
        // Stock that may still leave with the shipment must not be sold again.
        onlyAfter: cancel,
      },
    },
    payment: {
      openCheckout: from('Open the checkout', 'Pending', (options) => {
        openedCheckout = true;
        return paymentQueue(options).openCheckout(request);
      }),
      // Without a checkout of this run's there is nothing to wait for, as when it takes over a lost run.
      waitForCustomer: () => (openedCheckout ? waitForAuthorization(state) : Promise.resolve()),
      capture: from('Capture the payment', 'Confirming', (options) => {
        state.mayBeConfirmed = true;
        return paymentQueue(options).capturePayment(request);
      }),
      giveBack: {
        name: STEPS.returnPayment,
        execute: (options) => paymentQueue(options).returnPayment(request),
      },
    },
    shipping: {
      book: from('Book the shipment', 'Confirming', (options) =>
        shippingQueue(options).bookShipment(request),
      ),
      cancel,
    },
  };
}

/** The last check is at the end of the hold. A payment that lands after it is voided by the rollback. */
async function waitForAuthorization(state: OrderState): Promise<void> {
  const { holdSeconds, stepRetrySeconds } = state.run;
  const { checkPayment } = paymentQueue(stepOptions('Check whether the customer has paid', stepRetrySeconds));
  const holdEnds = Date.now() + Math.round(holdSeconds * SECOND);
  state.report.say(`Waiting for the customer to pay, until ${new Date(holdEnds).toISOString()}.`);
  while (state.is('AwaitingPayment')) {
    const last = await state.paymentSignals.nextCheck(
      'Wait for the payment',
      Math.min(5 * MINUTE, holdEnds - Date.now()),
      async () => {
        const holdHasEnded = Date.now() >= holdEnds;
        await state.track(checkPayment(state.request));
        return holdHasEnded;
      },
    );
    if (last && state.is('AwaitingPayment'))
      throw ApplicationFailure.nonRetryable('The payment was not made in time.');
  }
}
