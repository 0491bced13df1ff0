import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { Refusal } from '../../domain/errors.js';
import { orderEvent } from '../../domain/order/events.js';
import { priceLines } from '../../domain/order/lines.js';
import type { OrderRun } from '../../domain/order/messages.js';
import {
  orderNumberOf,
  searchKeysOf,
  type Item,
  type Order,
  type OrderTerms,
  type PaymentMethod,
} from '../../domain/order/order.js';
import type { PostalAddress } from '../../domain/record/record.js';
import { unknownUser } from '../../domain/record/working-set.js';
import { PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import { only, type Db } from '../db.js';
import { enqueueRun, type RunKind } from '../outbox.js';
import { readProducts } from '../product/stock.js';
import { readRecord } from '../record/read.js';
import { announce } from '../topic/publish.js';
import type { OrderDocument } from './read.js';

export const ORDER_RUNS: RunKind = { name: 'order', slotSeconds: 5, table: 'orders' };

export interface NewOrder {
  tenant: string;
  requestId: string;
  by: string;
  userId: number;
  items: Item[];
  paymentMethod: PaymentMethod;
  /** Each is an address, or the id of one of the user's. */
  shipping: PostalAddress | number;
  billing: PostalAddress | number | undefined;
}

/** Adds the address to the user's unless they have it. */
async function saveAddress(tx: Db, { tenant, userId }: NewOrder, at: PostalAddress): Promise<void> {
  const values = sql`${at.name}::text, ${at.line1}::text, ${at.line2}::text, ${at.city}::text, ${at.region}::text, ${at.postalCode}::text, ${at.country}::text`;
  const columns = sql`name, line1, line2, city, region, postal_code, country`;
  const known = sql`select from addresses where user_id = ${userId} and (${columns}) is not distinct from (${values})`;
  if ((await known.execute(tx)).rows.length > 0) return;
  // Orders that bring the same new address take turns here.
  const { rows } = await sql`select from users where id = ${userId} for no key update`.execute(tx);
  if (rows.length === 0) throw unknownUser(userId);
  await sql`
    insert into addresses (tenant, user_id, ${columns})
    select ${tenant}::text, ${userId}::bigint, ${values} where not exists (${known})`.execute(tx);
}

async function addressFor(
  tx: Db,
  order: NewOrder,
  use: 'shipping' | 'billing',
  given: PostalAddress | number,
): Promise<PostalAddress> {
  if (typeof given !== 'number') {
    await saveAddress(tx, order, given);
    return given;
  }
  const saved = await readRecord(tx, 'addresses', order.tenant, given);
  if (saved?.userId !== order.userId) {
    throw new Refusal(
      'invalid',
      'unknown_address',
      `${use}AddressId ${given} is not an address of user ${order.userId}.`,
    );
  }
  const { id, userId, ...address } = saved;
  return address;
}

/** Stores the order, priced for now from the catalogue, and enqueues its run. */
export async function placeOrder(tx: Db, placed: NewOrder, terms: OrderTerms): Promise<string> {
  const { tenant, requestId, userId, items, paymentMethod } = placed;
  const user = await readRecord(tx, 'users', tenant, userId);
  if (!user) throw unknownUser(userId);
  const shippingAddress = await addressFor(tx, placed, 'shipping', placed.shipping);
  const createdAt = new Date().toISOString();
  const document: OrderDocument = {
    createdAt,
    requestId,
    customer: { name: user.fullName || user.username, email: user.email, phone: user.phoneNumber },
    shippingAddress,
    billingAddress: placed.billing
      ? await addressFor(tx, placed, 'billing', placed.billing)
      : shippingAddress,
    terms,
    reason: null,
    failedItems: [],
    ...priceLines(
      items,
      await readProducts(
        tx,
        tenant,
        items.map(({ productId }) => productId),
      ),
      terms,
    ),
    stock: 'none',
    payment: {
      method: paymentMethod,
      stage: 'unpaid',
      closed: false,
      amount: 0,
      amountStep: 1,
      requestedAt: null,
      reference: null,
      url: null,
    },
    shipment: { state: 'none', remote: false, unanswered: 0, trackingNumber: null },
    refunds: [],
    attention: [],
    history: [{ at: createdAt, status: 'Pending', by: placed.by, reason: null }],
    timeline: [{ at: createdAt, kind: 'status', text: 'Pending' }],
  };

  const id = randomUUID();
  const workflowId = workflowIdOf('order', tenant, id);
  const { rows } = await sql<{ seq: number }>`
    insert into orders (id, tenant, user_id, workflow_id, status, document)
    values (${id}, ${tenant}, ${userId}, ${workflowId}, 'Pending', ${JSON.stringify(document)})
    returning seq`.execute(tx);
  const order: Order = {
    ...document,
    id,
    seq: only(rows).seq,
    tenant,
    userId,
    workflowId,
    status: 'Pending',
  };

  const { holdSeconds, stepRetrySeconds } = terms;
  const input: OrderRun = {
    keys: searchKeysOf(order),
    tenant,
    orderId: id,
    paymentMethod,
    holdSeconds,
    stepRetrySeconds,
    requestId,
  };
  const summary = `${orderNumberOf(order)}: ${items.length} ${items.length === 1 ? 'line' : 'lines'}, ${paymentMethod}`;
  await enqueueRun(tx, {
    kind: ORDER_RUNS.name,
    tenant,
    subject: id,
    workflowId,
    priority: PRIORITY_KEYS.normal,
    summary,
    input,
  });
  await announce(tx, tenant, [orderEvent(order, 'order.placed')]);
  return id;
}
