import type { OrderRef } from '../../domain/order/messages.js';
import { isSettled, type Order } from '../../domain/order/order.js';
import type { Watched } from '../../runtime/watch.js';
import type { Db } from '../../store/db.js';
import { orderChanged } from '../../store/order/change.js';
import { readOrder } from '../../store/order/read.js';
import type { Call } from '../http/route.js';

export function watchOrder(db: Db, ref: OrderRef, isDone = isSettled): Watched<Order> {
  return { key: orderChanged(ref.orderId), isSettled: isDone, read: () => readOrder(db, ref) };
}

export const refOf = ({ tenant, caller, params }: Call<{ orderId: string }>): OrderRef => ({
  tenant,
  owner: caller.owner,
  orderId: params.orderId,
});
