import type { VNode } from 'preact';
import type { Order as OrderView } from '../../client/index.js';
import { api } from '../api.js';
import { useStream } from '../hooks.js';
import { Badge, Card, Facts, inWords, RunLink, Time } from '../parts/basics.js';
import { Loaded } from '../parts/states.js';
import { Table } from '../parts/table.js';
import { AttentionCard, OrderActions } from './actions.js';

function Money({ order }: { order: OrderView }): VNode {
  const { payment, currency } = order;
  const amounts = {
    Subtotal: order.subtotal,
    Discount: order.discount,
    Tax: order.tax,
    Shipping: order.shipping,
    Total: order.total,
    Captured: payment.captured,
    Refunded: payment.refunded,
  };
  const method = payment.provider ? `Card (${payment.provider})` : 'Cash on delivery';
  const { name, line1, line2, postalCode, city, country } = order.shippingAddress;
  return (
    <Card title="Money and shipment">
      <Facts
        of={{
          ...Object.fromEntries(
            Object.entries(amounts).map(([label, amount]) => [label, `${amount} ${currency}`]),
          ),
          Payment: `${method}, ${inWords(payment.status).toLowerCase()}`,
          'Ship to': [name, line1, line2, postalCode, city, country].filter(Boolean).join(', '),
          Tracking: order.shipment.trackingNumber,
        }}
      />
    </Card>
  );
}

export function Order({ id }: { id: string }): VNode {
  const loading = useStream((signal) => api.orders.watch(id, { signal }), id);
  return (
    <Loaded of={loading}>
      {(order) => (
        <>
          <h1>
            {order.orderNumber} <Badge status={order.status} />
          </h1>
          <p>
            <RunLink of={order} />
          </p>
          {order.failedItems.map(({ productId, requested, available, reason }) => (
            <p class="problem">
              {reason}: {requested} of {productId} asked for, {available} available.
            </p>
          ))}
          <AttentionCard order={order} changed={loading.reload} />
          <OrderActions order={order} changed={loading.reload} />
          <div class="cards">
            <Card title="Timeline">
              <ol class="timeline" aria-live="polite">
                {order.timeline.map(({ at, kind, text }) => (
                  <li class={kind}>
                    <Time at={at} clockOnly />
                    {kind === 'undo' && 'Undo: '}
                    {kind === 'status' ? text.replace(/^\w+/, inWords) : text}
                  </li>
                ))}
              </ol>
            </Card>
            <Money order={order} />
          </div>
          <Card title="Lines">
            <Table
              rows={order.items}
              columns={{
                Product: ({ name, productId }) => name ?? productId,
                Quantity: ({ quantity, returned }) =>
                  returned > 0 ? `${quantity} (${returned} returned)` : quantity,
                Price: ({ unitPrice }) => unitPrice,
                Discount: ({ discount }) => discount,
                Tax: ({ tax }) => tax,
                Total: ({ total }) => total,
              }}
            />
          </Card>
        </>
      )}
    </Loaded>
  );
}
