import {
  allHandlersFinished,
  ApplicationFailure,
  CancellationScope,
  condition,
  sleep,
} from '@temporalio/workflow';
import type { StepRequest } from '../activities/order/step.js';
import { STEPS, type OrderRun } from '../domain/order/messages.js';
import type { OrderStatus } from '../domain/order/status.js';
import { MINUTE, SECOND } from '../domain/time.js';
import { OrderDesk } from './order/state.js';
import { Saga, type Undo } from './saga/saga.js';
import { stepsOf } from './saga/retries.js';

type Undos = Record<'releaseStock' | 'returnPayment' | 'cancelShipment', Undo>;

/** One order, from its acceptance until it is delivered or all of it is undone. */
export async function order(run: OrderRun): Promise<OrderStatus> {
  const desk = new OrderDesk(run);
  const saga = new Saga(desk.attention);
  const undos = undosOf(desk.request);

  await desk.goForward(() =>
    (run.attempt ?? 1) > 1 ? takeOver(desk, saga, undos) : place(run, desk, saga, undos),
  );
  await desk.goForward(() => condition(() => !desk.is('Confirmed')));

  // From here there is no way back: the order has left the warehouse, or is being undone.
  await CancellationScope.nonCancellable(async () => {
    const replacesLostRun = (run.attempt ?? 1) > 1;
    if (desk.is('Cancelling')) await saga.rollBack();
    if (desk.is('Cancelling') || (desk.is('Cancelled') && replacesLostRun)) {
      const { bookingMayLand } = await desk.endCancelled();
      if (bookingMayLand) await cancelShipmentAgain(run, desk);
    }
    await condition(() => desk.is('Delivered', 'Cancelled') && allHandlersFinished());
  });
  return desk.status;
}

function undosOf(request: StepRequest): Undos {
  const cancelShipment: Undo = {
    name: STEPS.cancelShipment,
    run: ({ shipping }) => shipping.cancelShipment(request),
  };
  return {
    // Stock that may still leave with the shipment must not be sold again.
    releaseStock: {
      name: STEPS.release,
      run: ({ stock }) => stock.releaseStock(request),
      onlyAfter: cancelShipment,
    },
    returnPayment: { name: STEPS.returnPayment, run: ({ payment }) => payment.returnPayment(request) },
    cancelShipment,
  };
}

async function place(run: OrderRun, desk: OrderDesk, saga: Saga, undos: Undos): Promise<void> {
  const { stock, payment, shipping } = stepsOf(run.stepRetrySeconds);
  const { request } = desk;

  await desk.follow(saga.step({ run: () => stock.reserveStock(request), undo: undos.releaseStock }));
  if (desk.is('Pending')) {
    await desk.follow(saga.step({ run: () => payment.openCheckout(request), undo: undos.returnPayment }));
    await awaitAuthorization(run, desk);
  }
  if (desk.is('Confirming')) {
    await desk.follow(saga.step({ run: () => shipping.bookShipment(request), undo: undos.cancelShipment }));
  }
  // Booking has confirmed an order that has nothing to capture.
  if (desk.is('Confirming')) {
    await desk.follow(saga.step({ run: () => payment.capturePayment(request), undo: undos.returnPayment }));
  }
}

/** The last look is at the end of the hold. A payment that lands after it is voided by the rollback. */
async function awaitAuthorization(
  { holdSeconds, stepRetrySeconds }: OrderRun,
  desk: OrderDesk,
): Promise<void> {
  const { payment } = stepsOf(stepRetrySeconds);
  const holdEnds = Date.now() + Math.round(holdSeconds * SECOND);
  while (desk.is('AwaitingPayment')) {
    const last = await desk.notices.next(Math.min(5 * MINUTE, holdEnds - Date.now()), async () => {
      const holdHasEnded = Date.now() >= holdEnds;
      await desk.follow(payment.checkPayment(desk.request));
      return holdHasEnded;
    });
    if (last && desk.is('AwaitingPayment'))
      throw ApplicationFailure.nonRetryable('The payment was not made in time.');
  }
}

/** After a run was terminated or lost: a confirmed order goes on from its row, and an earlier one is undone. */
async function takeOver(desk: OrderDesk, saga: Saga, undos: Undos): Promise<void> {
  for (const undo of [undos.releaseStock, undos.cancelShipment, undos.returnPayment]) saga.owe(undo);
  await desk.follow(desk.attention.takeOver());
  if (desk.is('Pending', 'AwaitingPayment', 'Confirming')) {
    throw ApplicationFailure.nonRetryable('Its run was terminated or lost before it was confirmed.');
  }
}

/** A booking that was never answered may reach the carrier after its cancellation did. */
async function cancelShipmentAgain({ stepRetrySeconds }: OrderRun, desk: OrderDesk): Promise<void> {
  const pauseMs = Math.min(MINUTE, Math.round(stepRetrySeconds * SECOND));
  for (const last of [false, true]) {
    await sleep(last ? 4 * pauseMs : pauseMs);
    const done = await desk.attention.insist(STEPS.cancelShipment, async ({ shipping }) => {
      await shipping.cancelShipment({ ...desk.request, last });
      return true;
    });
    if (!done) return;
  }
}
