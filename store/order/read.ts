import { sql, type RawBuilder } from 'kysely';
import { isVisible } from '../../domain/access.js';
import { notFound } from '../../domain/errors.js';
import type { OrderRef } from '../../domain/order/messages.js';
import { laterFields, type Order } from '../../domain/order/order.js';
import type { OrderStatus } from '../../domain/order/status.js';
import type { Db } from '../db.js';
import { toPage, type Page, type PageRequest } from '../page.js';

type Columns = Pick<Order, 'id' | 'seq' | 'tenant' | 'userId' | 'workflowId' | 'status'>;
export type OrderDocument = Omit<Order, keyof Columns>;

async function selectOrders(db: Db, where: RawBuilder<unknown>): Promise<Order[]> {
  const { rows } = await sql<Columns & { document: OrderDocument }>`
    select id, seq, tenant, user_id, workflow_id, status, document from orders where ${where}`.execute(db);
  return rows.map(({ document, ...columns }) => ({ ...laterFields(), ...document, ...columns }));
}

export async function readOrder(
  db: Db,
  { tenant, orderId, owner }: OrderRef,
  { lock = false } = {},
): Promise<Order> {
  // The tenant is compared here, so that the planner has only the primary key to choose.
  const [order] = await selectOrders(db, sql`id = ${orderId} ${sql.raw(lock ? 'for no key update' : '')}`);
  if (order?.tenant !== tenant || !isVisible(owner, order.userId)) throw notFound('order', orderId);
  return order;
}

export interface OrderFilter extends PageRequest {
  /** The digits of the order number, which are the order's `seq`. */
  orderNumber?: number | undefined;
  reference?: string | undefined;
  status?: OrderStatus | undefined;
  userId?: number | undefined;
  attention?: boolean | undefined;
}

/** Newest first. */
export async function listOrders(db: Db, tenant: string, filter: OrderFilter): Promise<Page<Order>> {
  const {
    orderNumber,
    reference,
    status,
    userId,
    attention,
    limit,
    cursor = Number.MAX_SAFE_INTEGER,
  } = filter;
  const conditions = [sql`tenant = ${tenant}`, sql`seq < ${cursor}`];
  if (orderNumber !== undefined) conditions.push(sql`seq = ${orderNumber}`);
  if (reference !== undefined) conditions.push(sql`reference = ${reference}`);
  if (status !== undefined) conditions.push(sql`status = ${status}`);
  if (userId !== undefined) conditions.push(sql`user_id = ${userId}`);
  if (attention !== undefined) conditions.push(attention ? sql`needs_attention` : sql`not needs_attention`);
  const orders = await selectOrders(
    db,
    sql`${sql.join(conditions, sql` and `)} order by seq desc limit ${limit + 1}`,
  );
  return toPage(orders, filter, ({ seq }) => seq);
}
