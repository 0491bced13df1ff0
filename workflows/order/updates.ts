import { CancellationScope, condition, defineUpdate, setHandler } from '@temporalio/workflow';
import type { RequestedChanges } from '../../activities/order/status.js';
import type { OrderUpdates } from '../../domain/order/messages.js';
import {
  isBefore,
  requireStatusFor,
  unpaid,
  type OrderAction,
  type OrderStatus,
} from '../../domain/order/status.js';
import { updateActivities } from '../presets.js';
import { failureOf, refusing } from '../compensation/failures.js';
import type { OrderState } from './state.js';

const { recordCancelling, recordShipped, recordDelivered, recordUndelivered } =
  updateActivities<RequestedChanges>({
    recordCancelling: 'Record the request to cancel',
    recordShipped: 'Record that the order has shipped',
    recordDelivered: 'Record that the order was delivered',
    recordUndelivered: 'Record that the parcel was not delivered',
  });

/** Each costs history, and a run takes only so many Updates: `cancel` must never be the one too many. */
const MAX_CONFIRMS = 200;

type Action = OrderAction & keyof OrderUpdates;

/** The first status in which the run judges an action. Before it, the run may just lag, so the row decides. */
const JUDGED_FROM: Record<Action, OrderStatus> = {
  cancel: 'Pending',
  confirm: 'Pending',
  ship: 'Confirmed',
  deliver: 'Shipped',
  undelivered: 'Shipped',
};

/** Handles what people ask of an order while its run is open. */
export function handleUpdates(state: OrderState): void {
  let confirms = 0;

  function check(action: Action): void {
    if (!isBefore(state.status, JUDGED_FROM[action])) refusing(() => requireStatusFor(action, state.status));
  }

  function handle<Name extends Action>(
    action: Name,
    handler: (update: OrderUpdates[Name]) => Promise<void>,
  ): void {
    const validator = (_update: OrderUpdates[Name]): void => {
      check(action);
      if (action === 'confirm' && confirms >= MAX_CONFIRMS) throw failureOf(unpaid());
    };
    setHandler(defineUpdate<unknown, [OrderUpdates[Name]]>(action), handler, { validator });
  }

  /** Checks again when its turn has come, so that of two racing requests one wins and the other is told. */
  function record(action: Action, write: () => Promise<OrderStatus>): Promise<void> {
    return state.recorder.record(() => {
      check(action);
      return state.track(write());
    });
  }

  handle('cancel', async (update) => {
    await record('cancel', () => recordCancelling({ ...update, ...state.request }));
    state.interrupt();
  });
  handle('ship', (update) => record('ship', () => recordShipped({ ...update, ...state.request })));
  handle('deliver', (update) => record('deliver', () => recordDelivered({ ...update, ...state.request })));
  handle('undelivered', (update) =>
    record('undelivered', () => recordUndelivered({ ...update, ...state.request })),
  );
  handle('confirm', async () => {
    confirms++;
    const checked = state.paymentSignals.requestCheck();
    await CancellationScope.nonCancellable(() =>
      condition(() => checked() || !state.is('Pending', 'AwaitingPayment')),
    );
    check('confirm');
    if (state.is('AwaitingPayment')) throw failureOf(unpaid());
  });
}
