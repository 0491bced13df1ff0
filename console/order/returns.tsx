import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError, type Order } from '../../client/index.js';
import type { ReturnOptions } from '../../client/order.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { Badge, Card, textOf, Time } from '../parts/basics.js';
import { Confirm } from '../parts/confirm.js';
import { Problem } from '../parts/states.js';
import type { DialogProps, OrderDialog } from './dialogs.js';
import { howItGoesBack, isZero, withCurrency } from './money.js';

type Return = Order['returns'][number];
type Item = Return['items'][number];

interface Goods {
  items: Item[];
  shipping: boolean;
  restock: boolean;
  expectedRefund?: string;
}

export const productName = ({ items }: Order, id: string): string =>
  items.find(({ productId }) => productId === id)?.name ?? id;

const inList = (order: Order, items: Item[]): string =>
  items.map(({ productId, quantity }) => `${quantity} × ${productName(order, productId)}`).join(', ');

/** The units that are neither returned nor part of a requested return, by product. */
export function returnable({ items, returns }: Order): Item[] {
  const left = new Map<string, number>();
  const add = (id: string, units: number): unknown => left.set(id, (left.get(id) ?? 0) + units);
  for (const { productId, quantity, returned } of items) add(productId, quantity - returned);
  for (const request of returns.filter(({ status }) => status === 'Requested'))
    for (const { productId, quantity } of request.items) add(productId, -quantity);
  return [...left]
    .filter(([, quantity]) => quantity > 0)
    .map(([productId, quantity]) => ({ productId, quantity }));
}

const mayReturnShipping = ({ shipping, returns }: Order, own?: Return): boolean =>
  !isZero(shipping) &&
  !returns.some((each) => each.shipping && each.status !== 'Rejected' && each.returnId !== own?.returnId);

/** Takes goods back: those of the return `received`, or else as a new return. A dry run gives the amount. */
export function TakeBack({ order: live, received, ...dialog }: DialogProps & { received?: Return }): VNode {
  // A try whose answer was lost changes the order, and must still be repeatable as it was.
  const [order] = useState(live);
  const { orderId } = order;
  const most = received?.items ?? returnable(order);
  const paidBefore = received !== undefined && received.status !== 'Requested';
  const [typed, setTyped] = useState(
    most.map(({ quantity }) => (received || most.length === 1 ? String(quantity) : '0')),
  );
  const [shipping, setShipping] = useState(received?.shipping ?? false);
  const [later, setLater] = useState(false);
  const items = most
    .map(({ productId }, index) => ({ productId, quantity: Number(typed[index]) }))
    .filter(({ quantity }) => quantity > 0);

  const send = (goods: Goods, options: ReturnOptions): Promise<Order> =>
    received
      ? api.orders.receiveReturn(orderId, received.returnId, goods, options)
      : api.orders.returnItems(orderId, { ...goods, awaitReceipt: later }, options);

  const [refusals, setRefusals] = useState(0);
  const paysNow = !later && !paidBefore;
  const quote = useLoad(
    async (signal) => {
      if (items.length === 0) return undefined;
      if (!paysNow) return '0';
      return (await send({ items, shipping, restock: false }, { dryRun: true, signal })).refunds.at(-1)
        ?.amount;
    },
    JSON.stringify([items, shipping, later, refusals]),
  );
  const amount = quote.value;
  const pays = amount !== undefined && !isZero(amount);
  const verb = received ? 'Receive' : 'Return';

  return (
    <Confirm
      {...dialog}
      title={received ? 'What has come back?' : `Return items of ${order.orderNumber}`}
      label={later ? 'Request the return' : pays ? `${verb} and refund ${withCurrency(amount, order)}` : verb}
      ready={amount !== undefined}
      scope={`return/${received?.returnId ?? orderId}`}
      send={(fields, options) =>
        send({ items, shipping, restock: fields.has('restock'), expectedRefund: amount }, options).catch(
          (error: unknown) => {
            if (error instanceof ApiError && error.code === 'unexpected_refund') setRefusals(refusals + 1);
            throw error;
          },
        )
      }
    >
      {most.map(({ productId, quantity }, index) => (
        <label class="units">
          <span>
            {productName(order, productId)} <span class="quiet">(up to {quantity})</span>
          </span>
          <input
            type="number"
            min={0}
            max={quantity}
            value={typed[index]}
            onInput={(event) => setTyped(typed.with(index, event.currentTarget.value))}
          />
        </label>
      ))}
      {!paidBefore && mayReturnShipping(order, received) && (
        <label class="check">
          <input type="checkbox" checked={shipping} onChange={() => setShipping(!shipping)} /> Refund the
          shipping too
        </label>
      )}
      {!received && (
        <label class="check">
          <input type="checkbox" checked={later} onChange={() => setLater(!later)} /> Refund only when the
          goods arrive
        </label>
      )}
      {!later && (
        <label class="check">
          <input type="checkbox" name="restock" defaultChecked /> Put the units back on sale
        </label>
      )}
      <Problem error={quote.error} retry={quote.reload} />
      <p role="status">
        {items.length === 0 && 'Enter how many units come back.'}
        {items.length > 0 && amount === undefined && quote.error === undefined && 'Working out the refund…'}
        {pays && howItGoesBack(amount, order)}
        {amount !== undefined &&
          !pays &&
          (later
            ? 'Nothing is paid until you receive the return.'
            : paidBefore
              ? 'This return has been refunded already, so nothing more is paid.'
              : 'There is no money to refund.')}
      </p>
    </Confirm>
  );
}

function Reject({ order, rejected, ...dialog }: DialogProps & { rejected: Return }): VNode {
  return (
    <Confirm
      {...dialog}
      title="Reject this return?"
      label="Reject the return"
      scope={`reject/${rejected.returnId}`}
      send={(fields, options) =>
        api.orders.rejectReturn(
          order.orderId,
          rejected.returnId,
          { reason: textOf(fields, 'reason') || undefined },
          options,
        )
      }
    >
      <p>The customer gets no refund for {inList(order, rejected.items)}.</p>
      <label>
        Reason (optional)
        <input name="reason" maxLength={500} />
      </label>
    </Confirm>
  );
}

export function Returns({ order, ask }: { order: Order; ask: (dialog: OrderDialog) => void }): VNode | null {
  if (order.returns.length === 0) return null;
  return (
    <Card title="Returns">
      <ul class="order-rows">
        {order.returns.map((each) => {
          const { status, received, restocked, reason } = each;
          const notes = [
            !isZero(each.amount) && withCurrency(each.amount, order),
            each.shipping && 'with shipping',
            received && (restocked ? 'received and restocked' : 'received'),
            reason,
          ];
          return (
            <li key={each.returnId}>
              <div>
                {inList(order, each.items)} <Badge status={status} />
                <div class="quiet">
                  <Time at={each.createdAt} />
                  {notes.map((note) => note && ` · ${note}`)}
                </div>
              </div>
              <div class="buttons">
                {status !== 'Rejected' && !received && (
                  <button onClick={() => ask((props) => <TakeBack {...props} received={each} />)}>
                    Receive
                  </button>
                )}
                {status === 'Requested' && (
                  <button onClick={() => ask((props) => <Reject {...props} rejected={each} />)}>
                    Reject
                  </button>
                )}
              </div>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
