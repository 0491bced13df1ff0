import { z } from 'zod';
import { Refusal } from '../../domain/errors.js';
import type { OrderUpdates } from '../../domain/order/messages.js';
import { isSettled, type Order } from '../../domain/order/order.js';
import type { Requester } from '../../domain/compensation.js';
import { updateRun } from '../../runtime/run-messages.js';
import { readOrder } from '../../store/order/read.js';
import { unlessRepeated } from '../http/repeats.js';
import type { Call, JsonReply, Services } from '../http/route.js';
import { uuid, waitQuery } from '../http/schemas.js';
import { order, type OrderView } from './schemas.js';
import { orderView } from './views.js';
import { refOf, watchOrder } from './watched.js';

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

/** Answers with the order, once `isDone` holds or `?wait=` is up. */
export async function answerWithOrder(
  call: OrderCall,
  { db, temporal }: Services,
  isDone = isSettled,
): Promise<JsonReply<OrderView>> {
  return { body: orderView(await call.wait(watchOrder(db, refOf(call), isDone)), temporal, call.caller) };
}

type Message = {
  [Name in keyof OrderUpdates]: { name: Name; update: Omit<OrderUpdates[Name], keyof Requester> };
}[keyof OrderUpdates];

/** Sends an Update to the order's run. `decide` judges from the row: it throws the refusal, or gives nothing if all is done. */
export async function act(
  call: OrderCall,
  services: Services,
  decide: (order: Order) => Message | undefined,
  isDone = isSettled,
): Promise<JsonReply<OrderView>> {
  const ref = refOf(call);
  await unlessRepeated(call, services, async () => {
    const message = decide(await readOrder(services.db, ref));
    if (!message) return;
    const update = { ...message.update, by: call.caller.role, claim: call.claim };
    // If the run has ended meanwhile, the row that it left has the answer.
    if (
      !(await updateRun(services, ref.orderId, message.name, update)) &&
      decide(await readOrder(services.db, ref))
    )
      throw new Refusal('conflict', 'order_ended', 'The order has ended.');
  });
  return answerWithOrder(call, services, isDone);
}
