import type { VNode } from 'preact';
import type { Order } from '../../client/index.js';
import type { Quote } from '../../client/order.js';
import { linkTo } from '../location.js';
import { Badge, Card, Facts, Time } from '../parts/basics.js';
import { inWords, withStepLabels } from '../words.js';
import { addressText } from './address.js';
import { isZero, withCurrency } from './money.js';

interface Props {
  order: Order;
}

const REFUND_KINDS: Record<Order['refunds'][number]['kind'], string> = {
  return: 'For a return',
  cancellation: 'For the cancellation',
  undelivered: 'For the undelivered parcel',
  amount: 'By staff',
  outside: 'Made at Stripe',
};

export const CustomerLink = ({ order }: Props): VNode => (
  <a href={linkTo('users', String(order.userId))}>{order.customer.name}</a>
);

function Sums({ order, of }: { order: { currency: string }; of: Record<string, string | false> }): VNode {
  return (
    <dl class="sums">
      {Object.entries(of).map(
        ([name, amount]) =>
          amount && (
            <div class={name === 'Total' ? 'total' : undefined}>
              <dt>{name}</dt>
              <dd>{withCurrency(amount, order)}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function Totals({ of: order }: { of: Quote }): VNode {
  return (
    <Sums
      order={order}
      of={{
        Subtotal: order.subtotal,
        Discount: !isZero(order.discount) && `−${order.discount}`,
        Shipping: order.shipping,
        [order.pricesIncludeTax ? 'Tax (included)' : 'Tax']: order.tax,
        Total: order.total,
      }}
    />
  );
}

export function Lines({ order }: Props): VNode {
  return (
    <Card title="Lines">
      <ul class="order-rows">
        {order.items.map(({ productId, name, quantity, returned, unitPrice }) => (
          <li>
            <div>
              {name === null ? productId : <a href={linkTo('products', productId)}>{name}</a>}
              {returned > 0 && <div class="quiet">{returned} returned</div>}
            </div>
            <span class="amount">
              {quantity} × {withCurrency(unitPrice, order)}
            </span>
          </li>
        ))}
      </ul>
      <Totals of={order} />
    </Card>
  );
}

export function Payment({ order }: Props): VNode {
  const { provider, status, captured, refunded, refundable } = order.payment;
  return (
    <Card title="Payment">
      <p>
        {provider ? `Card (${provider})` : 'Cash on delivery'}, {inWords(status).toLowerCase()}
      </p>
      <Sums order={order} of={{ Paid: captured, Refunded: refunded, 'Left to refund': refundable }} />
      {order.refunds.length + order.disputes.length > 0 && (
        <ul class="order-rows">
          {order.refunds.map((refund) => (
            <li>
              <div>
                {REFUND_KINDS[refund.kind]} <Badge status={refund.status} />
                <div class="quiet">
                  <Time at={refund.createdAt} />
                  {refund.reason && ` · ${refund.reason}`}
                </div>
              </div>
              <span class="amount">{withCurrency(refund.amount, order)}</span>
            </li>
          ))}
          {order.disputes.map((dispute) => (
            <li>
              <div>
                Dispute
                <div class="quiet">{`${dispute.status} · ${dispute.reason}`.replaceAll('_', ' ')}</div>
              </div>
              <span class="amount">{withCurrency(dispute.amount, order)}</span>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

export function Customer({ order }: Props): VNode {
  const [shipTo, billTo] = [order.shippingAddress, order.billingAddress].map(addressText);
  return (
    <Card title="Customer">
      <Facts
        of={{
          Name: order.customer.name,
          Email: order.customer.email,
          'Ship to': shipTo,
          'Bill to': billTo === shipTo ? null : billTo,
          Tracking: order.shipment.trackingNumber,
          Reference: order.reference,
        }}
      />
    </Card>
  );
}

export function Timeline({ order }: Props): VNode {
  return (
    <Card title="Timeline">
      <ol class="timeline" aria-live="polite">
        {order.timeline.map(({ at, kind, text, byHand }) => (
          <li class={byHand ? 'by-hand' : kind}>
            <Time at={at} withSeconds /> {kind === 'undo' && 'Undo: '}
            {withStepLabels(kind === 'status' ? text.replace(/^\w+/, inWords) : text)}
          </li>
        ))}
      </ol>
    </Card>
  );
}
