import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { checkoutClosed } from '../../domain/order/checkout.js';
import type { OrderRef } from '../../domain/order/messages.js';
import type { PaymentState } from '../../domain/order/order.js';
import { only, type Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { orNotFound } from '../rows.js';

export interface SandboxCheckout extends OrderRef {
  /** The secret part of the payment page's address. */
  token: string;
  state: PaymentState;
}

/** The order's one checkout, which is made open if it has none. */
export async function ensureCheckout(db: Db, { tenant, orderId }: OrderRef): Promise<SandboxCheckout> {
  const { rows } = await sql<SandboxCheckout>`
    insert into sandbox_checkouts (order_id, tenant, token)
    values (${orderId}, ${tenant}, ${randomBytes(24).toString('base64url')})
    on conflict (order_id) do update set tenant = excluded.tenant
    returning order_id, tenant, token, state`.execute(db);
  return only(rows);
}

export async function checkoutAt(db: Db, token: string): Promise<SandboxCheckout> {
  const { rows } = await sql<SandboxCheckout>`
    select order_id, tenant, token, state from sandbox_checkouts where token = ${token}
  `.execute(db);
  return orNotFound(rows[0], 'checkout', token);
}

/** Returns whether it was in one of the states `from`. */
export async function moveCheckout(
  db: Db,
  { orderId }: OrderRef,
  from: PaymentState[],
  to: PaymentState,
): Promise<boolean> {
  const { rows } = await sql`
    update sandbox_checkouts set state = ${to} where order_id = ${orderId} and state = any(${from}) returning true
  `.execute(db);
  return rows.length > 0;
}

/** Records the customer's choice on the payment page. */
export const settleCheckout = idempotent(async (tx, checkout: OrderRef, to: PaymentState) => {
  if (!(await moveCheckout(tx, checkout, ['open'], to))) throw checkoutClosed();
});
