import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';
import { needsUpdate, type UpdateAction } from '../../domain/order/actions.js';
import type { OrderRef, OrderUpdates } from '../../domain/order/messages.js';
import { isSettled, type Order } from '../../domain/order/order.js';
import { updateRun } from '../../runtime/run-messages.js';
import type { Watched } from '../../runtime/watch.js';
import type { Db } from '../../store/db.js';
import { unlessRepeated } from '../../store/idempotency.js';
import { orderChanged } from '../../store/order/change.js';
import { readOrder } from '../../store/order/read.js';
import type { Call, JsonReply, Services } from '../http/route.js';
import { uuid, waitQuery } from '../http/schemas.js';
import { order, type OrderView } from './schemas.js';
import { orderView } from './views.js';

/** What the routes that change an order share. */
export const ORDER_ACTION = {
  method: 'post' as const,
  tag: 'Orders',
  access: 'customer' as const,
  params: z.object({ orderId: uuid }),
  query: waitQuery,
  answer: order,
  refusals: [409],
};

type OrderCall = Call<{ orderId: string }>;

export function watchOrder(db: Db, ref: OrderRef, isDone = isSettled): Watched<Order> {
  return { key: orderChanged(ref.orderId), isSettled: isDone, read: () => readOrder(db, ref) };
}

export const refOf = ({ tenant, caller, params }: OrderCall): OrderRef => ({
  tenant,
  owner: caller.owner,
  orderId: params.orderId,
});

/** Answers with the order, once `isDone` holds or `?wait=` is up. */
export async function answerWithOrder(
  call: OrderCall,
  { db, temporal }: Services,
  isDone = isSettled,
): Promise<JsonReply<OrderView>> {
  return { body: orderView(await call.wait(watchOrder(db, refOf(call), isDone)), temporal, call.caller) };
}

/** Sends an Update to the order's run, unless the row shows that it is refused or done. */
export async function act<Action extends UpdateAction>(
  call: OrderCall,
  services: Services,
  action: Action,
  fields: Omit<OrderUpdates[Action], 'by' | 'claim'>,
  isDone = isSettled,
): Promise<JsonReply<OrderView>> {
  const { caller, claim, params } = call;
  const isNeeded = async (): Promise<boolean> =>
    needsUpdate(await readOrder(services.db, refOf(call)), action, caller.role);
  await unlessRepeated(services.db, claim, async () => {
    if (!(await isNeeded())) return;
    if (await updateRun(services, params.orderId, action, { ...fields, by: caller.role, claim })) return;
    // The run has ended meanwhile, so the row that it left has the answer.
    if (await isNeeded()) throw new Refusal('conflict', 'order_ended', 'The order has ended.');
  });
  return answerWithOrder(call, services, isDone);
}
