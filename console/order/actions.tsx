import type { VNode } from 'preact';
import type { Order } from '../../client/index.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { Button } from '../parts/basics.js';
import { Problem } from '../parts/states.js';
import { Cancel, ChangeAddress, Deliver, Refund, Ship, Undelivered, type OrderDialog } from './dialogs.js';
import { isZero } from './money.js';
import { returnable, TakeBack } from './returns.js';

const UNSHIPPED: Order['status'][] = ['Pending', 'AwaitingPayment', 'Confirming', 'Confirmed'];
/** The API refuses to ship an order with one of these flags. */
const HOLDS_BACK = ['dispute', 'refunded before shipping'];

/** What the order's status allows. Give it the status as its `key`, so that an error does not outlive it. */
export function OrderActions({ order, ask }: { order: Order; ask: (dialog: OrderDialog) => void }): VNode {
  const { orderId, status, payment } = order;
  const check = useAction();
  const offer = (name: string, dialog: OrderDialog, main?: 'main'): VNode => (
    <button class={main} onClick={() => ask(dialog)}>
      {name}
    </button>
  );
  return (
    <>
      <div class="buttons">
        {status === 'AwaitingPayment' && payment.paymentUrl && (
          <>
            <a href={payment.paymentUrl} target="_blank" rel="noreferrer">
              Open the payment page
            </a>
            <Button action={check} work={() => api.orders.confirm(orderId)}>
              Check the payment
            </Button>
          </>
        )}
        {status === 'Confirmed' &&
          !HOLDS_BACK.includes(order.attention?.step ?? '') &&
          offer('Ship', Ship, 'main')}
        {status === 'Shipped' && offer('Mark as delivered', Deliver, 'main')}
        {status === 'Shipped' && offer('Mark as undelivered', Undelivered)}
        {status === 'Delivered' && returnable(order).length > 0 && offer('Return items', TakeBack)}
        {!isZero(payment.refundable) && offer('Refund', Refund)}
        {UNSHIPPED.includes(status) &&
          order.addressChange?.status !== 'Pending' &&
          offer('Change address', ChangeAddress)}
        {UNSHIPPED.includes(status) && offer('Cancel the order', Cancel)}
      </div>
      <Problem error={check.error} />
    </>
  );
}
