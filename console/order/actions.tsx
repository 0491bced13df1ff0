import type { VNode } from 'preact';
import type { Order } from '../../client/index.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { Button, Card, Form, textOf, Time } from '../parts/basics.js';
import { Problem } from '../parts/states.js';

interface Props {
  order: Order;
  changed: () => void;
}

const WAIT = { wait: 10 };
const CANCELLABLE: Order['status'][] = ['Pending', 'AwaitingPayment', 'Confirming', 'Confirmed'];

export function AttentionCard({ order: { orderId, attention }, changed }: Props): VNode | null {
  const action = useAction(changed);
  if (!attention) return null;
  return (
    <Card title="Needs attention">
      <p class="problem">
        The step “{attention.step}” has been stuck since <Time at={attention.since} />: {attention.error}
      </p>
      <Form
        action={action}
        submit={(fields) => api.orders.attend(orderId, { action: 'resolve', note: textOf(fields, 'note') })}
      >
        <div class="row">
          <Button action={action} work={() => api.orders.attend(orderId, { action: 'retry' })} main>
            Retry now
          </Button>
          {attention.step === 'cancel shipment' && (
            <Button action={action} work={() => api.orders.attend(orderId, { action: 'shipped' })}>
              The parcel has left
            </Button>
          )}
          <label>
            Or, if you have done it by hand, say how
            <input name="note" required />
          </label>
          <Button action={action}>Mark as done</Button>
        </div>
      </Form>
      <Problem error={action.error} />
    </Card>
  );
}

/** What the order's status allows. */
export function OrderActions({ order, changed }: Props): VNode {
  const { orderId, status, payment } = order;
  const action = useAction(changed);
  const returnable = order.items.filter(({ quantity, returned }) => returned < quantity);
  function giveBack(fields: FormData): Promise<unknown> {
    const items = [
      { productId: fields.get('product') as string, quantity: Number(textOf(fields, 'quantity')) },
    ];
    return api.orders.returnItems(orderId, { items, restock: fields.has('restock') }, WAIT);
  }
  return (
    <>
      {status === 'Confirmed' && (
        <Form
          action={action}
          submit={(fields) =>
            api.orders.ship(orderId, { trackingNumber: textOf(fields, 'tracking') || undefined })
          }
        >
          <div class="row">
            <label>
              Tracking number, if any
              <input name="tracking" />
            </label>
            <Button action={action} main>
              Ship
            </Button>
          </div>
        </Form>
      )}
      {status === 'Delivered' && returnable.length > 0 && (
        <Form action={action} submit={giveBack}>
          <div class="row">
            <label>
              Item
              <select name="product">
                {returnable.map(({ productId, name }) => (
                  <option value={productId}>{name}</option>
                ))}
              </select>
            </label>
            <label>
              Quantity
              <input name="quantity" type="number" min={1} defaultValue="1" required />
            </label>
            <label class="check">
              <input type="checkbox" name="restock" defaultChecked /> Restock
            </label>
            <Button action={action}>Return and refund</Button>
          </div>
        </Form>
      )}
      <div class="row">
        {status === 'AwaitingPayment' && payment.paymentUrl && (
          <>
            <a href={payment.paymentUrl} target="_blank" rel="noreferrer">
              Open the payment page
            </a>
            <Button action={action} work={() => api.orders.confirm(orderId)}>
              Check the payment
            </Button>
          </>
        )}
        {status === 'Shipped' && (
          <Button action={action} work={() => api.orders.deliver(orderId)} main>
            Mark as delivered
          </Button>
        )}
        {CANCELLABLE.includes(status) && (
          <Button action={action} work={() => api.orders.cancel(orderId)}>
            Cancel the order
          </Button>
        )}
      </div>
      <Problem error={action.error} />
    </>
  );
}
