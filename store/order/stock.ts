import { noteStep, type Item, type Order } from '../../domain/order/order.js';
import { totalsOf } from '../../domain/product/product.js';
import type { Db } from '../db.js';
import { moveStock } from '../product/stock.js';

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

/** The reserved units leave the warehouse. */
export async function shipItems(tx: Db, order: Order): Promise<void> {
  await moveItems(tx, order, 'ship');
  order.stock = 'shipped';
}
