import { priceLines } from '../../domain/order/lines.js';
import type { RefundRef } from '../../domain/order/messages.js';
import { refundIn } from '../../domain/order/money.js';
import { moveTo, noteStep, SYSTEM, type Item, type Order } from '../../domain/order/order.js';
import type { OrderStatus } from '../../domain/order/status.js';
import { shortages, totalsOf } from '../../domain/product/product.js';
import type { Db } from '../../store/db.js';
import { changeOrder, syncRefundRun } from '../../store/order/change.js';
import { lockProducts, moveStock } from '../../store/product/stock.js';
import { asActivities, isDue, type StepRequest } from './step.js';

export interface StockActivities {
  /** Prices and reserves all lines. If any is short, it cancels the order, which has nothing to undo yet. */
  reserveStock: (request: StepRequest) => Promise<OrderStatus>;
  releaseStock: (request: StepRequest) => Promise<void>;
  restockReturn: (request: StepRequest & RefundRef) => Promise<void>;
}

/** What each unit does to the available and to the reserved count. */
const MOVES = { reserve: [-1, 1], release: [1, -1], ship: [0, -1], return: [1, 0] } as const;

export function moveItems(
  tx: Db,
  order: Order,
  kind: keyof typeof MOVES,
  items: Item[] = order.lines,
): Promise<unknown> {
  const [available, reserved] = MOVES[kind];
  const moves = totalsOf(items).map(({ productId, quantity }) => ({
    productId,
    available: available * quantity,
    reserved: reserved * quantity,
  }));
  return moveStock(tx, order.tenant, moves, { kind, orderId: order.id });
}

export async function releaseIfReserved(order: Order, tx: Db): Promise<void> {
  if (order.stock !== 'reserved') return;
  await moveItems(tx, order, 'release');
  order.stock = 'released';
  noteStep(order, 'Stock released', { undo: true });
}

async function reserve(order: Order, tx: Db): Promise<void> {
  const products = await lockProducts(
    tx,
    order.tenant,
    order.lines.map(({ productId }) => productId),
  );
  Object.assign(order, priceLines(order.lines, products, order.terms));
  order.failedItems = shortages(order.lines, products);
  if (order.failedItems.length > 0) {
    order.reason = [...new Set(order.failedItems.map(({ reason }) => reason))].join('; ');
    order.payment.closed = true;
    moveTo(order, 'Cancelled', SYSTEM, order.reason);
    return;
  }
  await moveItems(tx, order, 'reserve');
  order.stock = 'reserved';
  order.payment.amount = order.totals.total;
  noteStep(order, 'Stock reserved');
  if (order.payment.method === 'COD' || order.totals.total === 0) moveTo(order, 'Confirming');
}

export function createStockActivities(db: Db): StockActivities {
  return asActivities<StockActivities>({
    reserveStock: (request) =>
      changeOrder(db, request, async (order, tx) => {
        if (isDue(order, 'Pending') && order.stock === 'none') await reserve(order, tx);
        return order.status;
      }),

    releaseStock: (request) => changeOrder(db, request, releaseIfReserved),

    restockReturn: (request) =>
      changeOrder(db, request, async (order, tx) => {
        const refund = refundIn(order, request.refundId);
        if (refund.restock !== 'pending') return;
        await moveItems(tx, order, 'return', refund.items);
        refund.restock = 'done';
        noteStep(order, 'Return restocked');
        await syncRefundRun(tx, order, refund);
      }),
  });
}
