import { sql, type RawBuilder } from 'kysely';
import { isVisible } from '../../domain/access.js';
import { notFound } from '../../domain/errors.js';
import type { OrderRef } from '../../domain/order/messages.js';
import { orderDefaults, type Order } from '../../domain/order/order.js';
import type { OrderStatus } from '../../domain/order/status.js';
import type { Db } from '../db.js';
import type { Page, PageRequest } from '../page.js';
import { newestFirst } from '../rows.js';
import { hasReferenceInAnyCase, type ReferenceSearch } from '../search.js';

type Columns = Pick<Order, 'id' | 'seq' | 'tenant' | 'userId' | 'workflowId' | 'status'>;
export type OrderDocument = Omit<Order, keyof Columns>;

async function selectOrders(db: Db, where: RawBuilder<unknown>): Promise<Order[]> {
  const { rows } = await sql<Columns & { document: OrderDocument }>`
    select id, seq, tenant, user_id, workflow_id, status, document from orders where ${where}`.execute(db);
  return rows.map(({ document, ...columns }) => ({ ...orderDefaults(), ...document, ...columns }));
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

export function listOrders(db: Db, tenant: string, filter: OrderFilter): Promise<Page<Order>> {
  const { orderNumber, reference, status, userId, attention } = filter;
  const columns = {
    tenant,
    seq: orderNumber,
    reference,
    status,
    user_id: userId,
    needs_attention: attention,
  };
  return newestFirst((where) => selectOrders(db, where), filter, columns);
}

export function searchOrders(
  db: Db,
  tenant: string,
  owner: number | undefined,
  search: ReferenceSearch,
): Promise<Page<Order>> {
  // The owner is compared in a form that has no index, since one customer may have any number of orders.
  const matches = sql`${hasReferenceInAnyCase(search.reference)} and coalesce(user_id = ${owner ?? null}, true)`;
  return newestFirst((where) => selectOrders(db, sql`${matches} and ${where}`), search, { tenant });
}
