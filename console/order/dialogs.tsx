import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Order } from '../../client/index.js';
import { api } from '../api.js';
import { textOf } from '../parts/basics.js';
import { Confirm } from '../parts/confirm.js';
import { AddressChange, AddressFields, addressOf, addressText } from './address.js';
import { howItGoesBack, isZero, typedAmount, withCurrency } from './money.js';

export interface DialogProps {
  order: Order;
  close: () => void;
  tried: () => void;
}

export type OrderDialog = (props: DialogProps) => VNode;

export function Cancel({ order, ...dialog }: DialogProps): VNode {
  const { orderId, payment } = order;
  const refunds = !isZero(payment.refundable);
  const mayBePaid = payment.method === 'Card' && isZero(payment.captured) && !isZero(order.total);
  return (
    <Confirm
      {...dialog}
      title={`Cancel ${order.orderNumber}?`}
      label={refunds ? `Cancel and refund ${withCurrency(payment.refundable, order)}` : 'Cancel the order'}
      scope={`cancel/${orderId}`}
      send={(fields, options) => api.orders.cancel(orderId, { reason: textOf(fields, 'reason') }, options)}
    >
      <p>
        Its shipment is cancelled, and its units go back on sale.{' '}
        {refunds
          ? howItGoesBack(payment.refundable, order)
          : mayBePaid
            ? `If the customer has already paid the ${withCurrency(order.total, order)}, they get it back.`
            : 'There is no money to refund.'}
      </p>
      <label>
        Reason (optional)
        <input name="reason" maxLength={500} />
      </label>
    </Confirm>
  );
}

/** Longer than this, the order's page shows the change as pending. */
const WAREHOUSE_WAIT_SECONDS = 2;

export function ChangeAddress({ order, ...dialog }: DialogProps): VNode {
  const { orderId, orderNumber, userId, shippingAddress } = order;
  return (
    <Confirm
      {...dialog}
      title={`Where should ${orderNumber} go?`}
      label="Change the address"
      scope={`address/${orderId}`}
      send={(fields, options) =>
        api.orders.changeAddress(
          orderId,
          { shippingAddress: addressOf(fields) },
          { ...options, wait: WAREHOUSE_WAIT_SECONDS },
        )
      }
    >
      <AddressFields userId={userId} initial={shippingAddress} />
    </Confirm>
  );
}

export function Ship({ order, ...dialog }: DialogProps): VNode {
  const { orderId, orderNumber, payment } = order;
  const isRefunded = !isZero(payment.captured) && isZero(payment.refundable);
  return (
    <Confirm
      {...dialog}
      title={`Has ${orderNumber} left?`}
      label="Mark as shipped"
      scope={`ship/${orderId}`}
      send={(fields, options) =>
        api.orders.ship(orderId, { trackingNumber: textOf(fields, 'tracking') || undefined }, options)
      }
    >
      <p>
        It goes to {addressText(order.shippingAddress)}. Its units leave the stock, and it can no longer be
        cancelled.
      </p>
      <AddressChange order={order} />
      {isRefunded && (
        <p class="warning">
          All of its {withCurrency(payment.captured, order)} is refunded, so the goods would leave unpaid.
        </p>
      )}
      <label>
        Tracking number (optional)
        <input name="tracking" maxLength={200} />
      </label>
    </Confirm>
  );
}

export function Deliver({ order, ...dialog }: DialogProps): VNode {
  const cash = order.payment.method === 'COD' && withCurrency(order.total, order);
  return (
    <Confirm
      {...dialog}
      title={`Has ${order.orderNumber} arrived?`}
      label={cash ? `Record ${cash} as collected` : 'Mark as delivered'}
      scope={`deliver/${order.orderId}`}
      send={(_, options) => api.orders.deliver(order.orderId, options)}
    >
      <p>
        {cash && `This records that the customer paid ${cash} in cash. `}
        The time in which its items can be returned starts now.
      </p>
    </Confirm>
  );
}

export function Undelivered({ order, ...dialog }: DialogProps): VNode {
  const { orderId, payment } = order;
  const refunds = !isZero(payment.refundable);
  return (
    <Confirm
      {...dialog}
      title={`Was the parcel of ${order.orderNumber} lost or refused?`}
      label={refunds ? `Cancel and refund ${withCurrency(payment.refundable, order)}` : 'Cancel the order'}
      scope={`undelivered/${orderId}`}
      send={(fields, options) => api.orders.undelivered(orderId, { restock: fields.has('restock') }, options)}
    >
      <p>
        The order is cancelled.{' '}
        {refunds ? howItGoesBack(payment.refundable, order) : 'There is no money to refund.'}
      </p>
      <label class="check">
        <input type="checkbox" name="restock" /> The parcel is back: put its units on sale
      </label>
    </Confirm>
  );
}

export function Refund({ order, ...dialog }: DialogProps): VNode {
  const { orderId, payment } = order;
  const [typed, setTyped] = useState('');
  const amount = typedAmount(typed);
  const known = /^\d+(\.\d+)?$/.test(amount);
  return (
    <Confirm
      {...dialog}
      title={`Refund ${order.orderNumber}`}
      label={known ? `Refund ${withCurrency(amount, order)}` : 'Refund'}
      scope={`refund/${orderId}`}
      send={(fields, options) =>
        api.orders.refund(orderId, { amount, reason: textOf(fields, 'reason') }, options)
      }
    >
      <label>
        Amount, up to {withCurrency(payment.refundable, order)}
        <input
          inputMode="decimal"
          required
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <label>
        Reason
        <input name="reason" required maxLength={500} />
      </label>
      <p role="status">{known ? howItGoesBack(amount, order) : 'A refund takes no goods back.'}</p>
    </Confirm>
  );
}
