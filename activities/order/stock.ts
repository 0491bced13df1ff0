import { chargesFault, priceLines, totalFault } from '../../domain/order/lines.js';
import type { RefundRef } from '../../domain/order/messages.js';
import { refundIn } from '../../domain/order/money.js';
import { moveTo, noteStep, SYSTEM, type Order } from '../../domain/order/order.js';
import type { OrderStatus } from '../../domain/order/status.js';
import { shortages } from '../../domain/product/product.js';
import type { Db } from '../../store/db.js';
import { changeOrder, syncRefundRun } from '../../store/order/change.js';
import { moveItems, releaseIfReserved } from '../../store/order/stock.js';
import { lockProducts } from '../../store/product/stock.js';
import { asActivities, isDue, type StepRequest } from './step.js';

export interface StockActivities {
  /** Prices and reserves all lines. If any is short, it cancels the order, which has nothing to undo yet. */
  reserveStock: (request: StepRequest) => Promise<OrderStatus>;
  releaseStock: (request: StepRequest) => Promise<void>;
  restockReturn: (request: StepRequest & RefundRef) => Promise<void>;
}

async function reserve(order: Order, tx: Db): Promise<void> {
  const products = await lockProducts(
    tx,
    order.tenant,
    order.lines.map(({ productId }) => productId),
  );
  Object.assign(order, priceLines(order.lines, products, order.terms, order.charges));
  order.failedItems = shortages(order.lines, products);
  const short = [...new Set(order.failedItems.map(({ reason }) => reason))].join('; ');
  const refusal = short || (chargesFault(order) ?? totalFault(order));
  if (refusal) {
    order.reason = refusal;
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
  return asActivities<StockActivities>(db, {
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
