import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Order as OrderView } from '../../client/index.js';
import { sleep } from '../../client/transport.js';
import { count } from '../../domain/words.js';
import { api } from '../api.js';
import { useStream } from '../hooks.js';
import { linkTo } from '../location.js';
import { Badge, RunLink, Time } from '../parts/basics.js';
import { ignoreSecondClick } from '../parts/confirm.js';
import { KeepsFocus } from '../parts/keeps-focus.js';
import { Loaded } from '../parts/states.js';
import { withStepLabels } from '../words.js';
import { OrderActions } from './actions.js';
import { AddressChange } from './address.js';
import { Attention } from './attention.js';
import { Customer, CustomerLink, Lines, Payment, Timeline } from './cards.js';
import type { OrderDialog } from './dialogs.js';
import { NewOrder } from './new.js';
import { productName, Returns } from './returns.js';

const REFRESH_MS = 3000;
const REFUND_REFRESH_MS = 500;

/** The API's stream ends with delivery or cancellation, but returns and refunds go on. */
async function* follow(id: string, signal: AbortSignal): AsyncGenerator<OrderView> {
  let order: OrderView | undefined;
  for await (order of api.orders.watch(id, { signal })) yield order;
  for (let round = 0; !signal.aborted; round++) {
    const soon = round < 5 && order?.payment.status === 'RefundPending';
    await sleep(soon ? REFUND_REFRESH_MS : REFRESH_MS, signal);
    if (!document.hidden) yield (order = await api.orders.get(id, { signal }));
  }
}

function Shortages({ order }: { order: OrderView }): VNode[] {
  return order.failedItems.map(({ productId, requested, available, reason }) => {
    const known = order.items.some((line) => line.productId === productId && line.name !== null);
    return (
      <p class="problem">
        {known ? (
          <a href={linkTo('products', productId)}>{productName(order, productId)}</a>
        ) : (
          `“${productId}”`
        )}
        {reason === 'Insufficient stock'
          ? ` was short: ${count(requested)} ordered, ${count(available)} in stock.`
          : ' does not exist, or is not on sale.'}
      </p>
    );
  });
}

function OrderPage({ order, reload }: { order: OrderView; reload: () => void }): VNode {
  const [asked, setAsked] = useState<{ Dialog: OrderDialog; status: OrderView['status'] }>();
  const ask = (Dialog: OrderDialog): void => setAsked({ Dialog, status: order.status });
  return (
    <div class="shop" onClickCapture={ignoreSecondClick}>
      <h1 tabIndex={-1}>
        {order.orderNumber} <Badge status={order.status} />
      </h1>
      <p>
        Placed by <CustomerLink order={order} /> on <Time at={order.createdAt} />. <RunLink of={order} />
      </p>
      <Shortages order={order} />
      {order.reason && order.failedItems.length === 0 && (
        <p>Why it was cancelled: {withStepLabels(order.reason)}</p>
      )}
      {order.warnings.map((warning) => (
        <p class="warning">{warning}</p>
      ))}
      <AddressChange order={order} />
      <OrderActions key={order.status} order={order} ask={ask} />
      <Attention order={order} ask={ask} />
      <div class="cards">
        <div>
          <Lines order={order} />
          <Returns order={order} ask={ask} />
          <Payment order={order} />
        </div>
        <div>
          <Customer order={order} />
          <Timeline order={order} />
        </div>
      </div>
      {/* A question lapses with the status that it was asked about. */}
      {asked?.status === order.status && (
        <asked.Dialog order={order} close={() => setAsked(undefined)} tried={reload} />
      )}
    </div>
  );
}

function PlacedOrder({ id }: { id: string }): VNode {
  const loading = useStream((signal) => follow(id, signal), id);
  return (
    <KeepsFocus>
      <Loaded of={loading}>{(order) => <OrderPage order={order} reload={loading.reload} />}</Loaded>
    </KeepsFocus>
  );
}

export const Order = ({ id }: { id: string }): VNode =>
  id === 'new' ? <NewOrder /> : <PlacedOrder id={id} />;
