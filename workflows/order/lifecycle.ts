import {
  allHandlersFinished,
  ApplicationFailure,
  CancellationScope,
  condition,
  patched,
  sleep,
} from '@temporalio/workflow';
import { STEPS, type OrderOutcome, type OrderRun } from '../../domain/order/messages.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import { reportsOutcome } from '../report.js';
import { Compensator } from '../compensation/compensator.js';
import { shippingQueue } from './activities.js';
import { OrderState } from './state.js';
import { orderSteps, type OrderSteps } from './steps.js';
import { handleUpdates } from './updates.js';

/** Runs `confirm`, and then waits for delivery. It rolls back if a step fails, or on a cancellation before shipping. */
export async function runOrder(
  run: OrderRun,
  confirm: (saga: Pick<Compensator, 'step'>, steps: OrderSteps) => Promise<void>,
): Promise<OrderOutcome> {
  const state = new OrderState(run);
  handleUpdates(state);
  const saga = new Compensator(state.attention, run.stepRetrySeconds, state.report);
  const steps = orderSteps(state);
  const replacesLostRun = (run.attempt ?? 1) > 1;

  if (replacesLostRun) await state.goForward(() => takeOver(state, () => confirm(saga.undosOnly(), steps)));
  else await state.goForward(() => confirm(saga, steps));
  await state.goForward(() => condition(() => !state.is('Confirmed')));

  // From here there is no way back: the order has left the warehouse, or is being undone.
  return CancellationScope.nonCancellable(async () => {
    if (state.is('Cancelling')) await rollBack(state, saga, steps);
    if (state.is('Cancelling') || (state.is('Cancelled') && replacesLostRun)) {
      const { bookingMayLand } = await state.endCancelled();
      if (bookingMayLand) await cancelShipmentAgain(state);
    }
    const cancelled = state.is('Cancelled') && reportsOutcome() ? await state.readOutcome() : undefined;
    await condition(() => state.is('Delivered', 'Cancelled') && allHandlersFinished());
    // A parcel that was not delivered cancels the order only now.
    if (!cancelled && state.is('Cancelled') && reportsOutcome()) return state.readOutcome();
    return cancelled ?? { status: state.status, reason: null, failedItems: [] };
  });
}

/** A confirmed order's parcel may have left, so its money stays until the shipment is cancelled. */
function rollBack(state: OrderState, saga: Compensator, { payment, shipping }: OrderSteps): Promise<void> {
  if (state.mayBeConfirmed && patched('shipment-before-refund')) {
    saga.registerUndo(shipping.cancel);
    payment.giveBack.onlyAfter = shipping.cancel;
  }
  return saga.rollBack(() => !state.is('Cancelling'));
}

/** After a run was terminated or lost: a confirmed order goes on from its row, and an earlier one is undone. */
async function takeOver(state: OrderState, registerUndos: () => Promise<void>): Promise<void> {
  state.mayBeConfirmed = true;
  // The read is queued first, so that an Update that came with the start finds the row's status.
  const reading = state.track(state.recorder.record(() => state.flags.clearAll()));
  await registerUndos();
  await reading;
  if (state.is('Pending', 'AwaitingPayment', 'Confirming')) {
    throw ApplicationFailure.nonRetryable('Its run was terminated or lost before it was confirmed.');
  }
}

/** A booking that was never answered may reach the carrier after its cancellation did. */
async function cancelShipmentAgain({ run, request, attention, report }: OrderState): Promise<void> {
  const pauseMs = Math.min(MINUTE, Math.round(run.stepRetrySeconds * SECOND));
  report.say('Cancelled. Waiting to cancel the shipment again, since a booking was never answered.');
  for (const last of [false, true]) {
    await sleep(last ? 4 * pauseMs : pauseMs, { summary: 'Wait for a late booking to land' });
    const done = await attention.retryUntilResolved(
      STEPS.cancelShipment,
      async (options) => {
        await shippingQueue(options).cancelShipment({ ...request, last });
        return true;
      },
      'Undo again: cancel shipment',
    );
    if (!done) return;
  }
}
