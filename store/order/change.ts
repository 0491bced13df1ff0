import { sql } from 'kysely';
import { pendingAddressChange } from '../../domain/order/address.js';
import { eventsBetween } from '../../domain/order/events.js';
import type { OrderRef, RefundRun } from '../../domain/order/messages.js';
import { isFinished } from '../../domain/order/money.js';
import {
  isSettled,
  orderNumberOf,
  searchKeysOf,
  type Order,
  type OrderRefund,
} from '../../domain/order/order.js';
import { PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import { observe } from '../../telemetry/observe.js';
import { afterCommit, transact, type Db } from '../db.js';
import { notify } from '../listener.js';
import { enqueueRun, releaseSlot, deleteFinishedRuns, type RunKind } from '../outbox/runs.js';
import { announce } from '../topic/publish.js';
import { readOrder } from './read.js';

export const REFUND_RUNS: RunKind = { name: 'refund', slotSeconds: 3 };

export const orderChanged = (id: string): string => `order:${id}`;

function documentOf({ id, seq, tenant, userId, workflowId, status, ...document }: Order): string {
  return JSON.stringify(document);
}

/** Whether the order's own run has nothing left to do. */
function hasEnded({ status, shipment }: Order): boolean {
  return status === 'Delivered' || (status === 'Cancelled' && shipment.unanswered === 0);
}

function observeEnding({ status, failedItems }: Order): void {
  if (status === 'Confirmed') observe({ kind: 'orderEnded', ending: 'confirmed' });
  if (status === 'Delivered') observe({ kind: 'orderEnded', ending: 'delivered' });
  if (status === 'Cancelled')
    observe({ kind: 'orderEnded', ending: failedItems.length > 0 ? 'refused' : 'cancelled' });
}

/**
 * The one way to change an order: `change` edits it under its row lock, which makes every status write a
 * compare-and-set. It must make no outside call. Locks go order first, then products, then the outbox.
 */
export function changeOrder<T>(
  db: Db,
  ref: OrderRef,
  change: (order: Order, tx: Db) => T | Promise<T>,
): Promise<T> {
  return transact(db, async (tx) => {
    const order = await readOrder(tx, ref, { lock: true });
    const before = structuredClone(order);
    const result = await change(order, tx);
    const document = documentOf(order);
    if (document === documentOf(before)) return result;

    await sql`
      update orders
      set status = ${order.status}, needs_attention = ${order.attention.length > 0}, document = ${document}
      where id = ${order.id} returning ${notify(orderChanged(order.id))}`.execute(tx);
    if (hasEnded(order) && !hasEnded(before)) await deleteFinishedRuns(tx, [order.id]);
    else if (isSettled(order) && !isSettled(before)) await releaseSlot(tx, order.id);
    const addressChange = before.addressChange && pendingAddressChange(before, before.addressChange.id);
    if (addressChange && !pendingAddressChange(order, addressChange.id))
      await deleteFinishedRuns(tx, [addressChange.id]);
    await announce(tx, order.tenant, eventsBetween(before, order));
    if (order.status !== before.status) afterCommit(tx, () => observeEnding(order));
    return result;
  });
}

/** Call it within `changeOrder` after each change to a refund: one that is unfinished has a run, and no other. */
export async function syncRefundRun(tx: Db, order: Order, refund: OrderRefund): Promise<void> {
  if (refund.running !== isFinished(refund)) return;
  refund.running = !refund.running;
  if (!refund.running) return deleteFinishedRuns(tx, [refund.id]);

  const { tenant, id: orderId, requestId } = order;
  const { stepRetrySeconds } = order.terms;
  const input: RefundRun = {
    keys: searchKeysOf(order),
    tenant,
    orderId,
    refundId: refund.id,
    restock: refund.restock === 'pending',
    stepRetrySeconds,
    requestId,
  };
  await enqueueRun(tx, {
    kind: REFUND_RUNS.name,
    tenant,
    subject: refund.id,
    workflowId: workflowIdOf('refund', tenant, refund.id, ++refund.runs),
    priority: PRIORITY_KEYS.normal,
    summary: `Refund for ${orderNumberOf(order)} (${refund.kind})`,
    input,
  });
}
