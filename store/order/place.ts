import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { quote, Refusal } from '../../domain/errors.js';
import { orderEvent } from '../../domain/order/events.js';
import { chargesFault, priceLines } from '../../domain/order/lines.js';
import { CARRIER, PAYMENT_PROVIDER, type OrderRun } from '../../domain/order/messages.js';
import {
  orderDefaults,
  orderNumberOf,
  searchKeysOf,
  type Item,
  type Order,
  type OrderTerms,
  type PaymentMethod,
  type ShopFields,
} from '../../domain/order/order.js';
import { shortages } from '../../domain/product/product.js';
import type { PostalAddress } from '../../domain/record/record.js';
import { unknownUser } from '../../domain/record/working-set.js';
import { PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import { fillUrl } from '../../domain/url-template.js';
import { counted } from '../../domain/words.js';
import type { Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { enqueueRun, type RunKind } from '../outbox/runs.js';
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
  shopFields: ShopFields;
  terms: OrderTerms;
}

type Customer = Pick<NewOrder, 'tenant' | 'userId'>;

/** Adds the address to the user's unless they have it. */
async function saveAddress(tx: Db, { tenant, userId }: Customer, at: PostalAddress): Promise<void> {
  const values = sql`
    ${at.name}::text, ${at.line1}::text, ${at.line2}::text, ${at.city}::text, ${at.region}::text,
    ${at.postalCode}::text, ${at.country}::text`;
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

/** The address that is given, which is saved to the user, or the saved one that an id names. */
export async function addressFor(
  tx: Db,
  order: Customer,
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

/** Stores the order, priced for now from the catalogue, and enqueues its run. A repeat does not run `check`. */
export const placeOrder = idempotent(async (tx, check: () => NewOrder): Promise<string> => {
  const placed = check();
  const { tenant, requestId, userId, items, paymentMethod, shopFields, terms } = placed;
  const user = await readRecord(tx, 'users', tenant, userId);
  if (!user) throw unknownUser(userId);
  const shippingAddress = await addressFor(tx, placed, 'shipping', placed.shipping);
  const productIds = items.map(({ productId }) => productId);
  const products = await readProducts(tx, tenant, productIds);
  const id = randomUUID();
  const { success, cancel } = shopFields.checkoutUrls;
  const createdAt = new Date().toISOString();
  const document: OrderDocument = {
    ...orderDefaults(),
    ...shopFields,
    checkoutUrls: { success: success && fillUrl(success, id), cancel: cancel && fillUrl(cancel, id) },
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
    ...priceLines(items, products, terms, shopFields.charges),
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

  // With a product missing, the prices say nothing yet, and the reservation gives the true reason.
  const fault = document.lines.every(({ name }) => name !== null) && chargesFault(document);
  if (fault) throw new Refusal('invalid', 'invalid_charges', fault);

  const workflowId = workflowIdOf('order', tenant, id);
  const { rows } = await sql<{ seq: number }>`
    insert into orders (id, tenant, user_id, workflow_id, status, reference, document)
    values (${id}, ${tenant}, ${userId}, ${workflowId}, 'Pending', ${shopFields.reference}, ${JSON.stringify(document)})
    on conflict (tenant, reference) where reference is not null do nothing
    returning seq`.execute(tx);
  const [inserted] = rows;
  if (!inserted) {
    const message = `There is already an order with the reference ${quote(shopFields.reference ?? '')}. GET /api/orders?reference= finds it.`;
    throw new Refusal('conflict', 'reference_taken', message);
  }
  const order: Order = { ...document, id, seq: inserted.seq, tenant, userId, workflowId, status: 'Pending' };

  const { holdSeconds, stepRetrySeconds } = terms;
  const input: OrderRun = {
    keys: searchKeysOf(order),
    tenant,
    orderId: id,
    paymentMethod,
    holdSeconds,
    outcomeOnlyAtEnd: true,
    stepRetrySeconds,
    requestId,
  };
  const summary = `${orderNumberOf(order)}: ${counted(items.length, 'line')}, ${paymentMethod}`;
  const firstCalled = paymentMethod === 'Card' ? PAYMENT_PROVIDER : CARRIER;
  await enqueueRun(tx, {
    kind: ORDER_RUNS.name,
    tenant,
    subject: id,
    workflowId,
    priority: PRIORITY_KEYS.normal,
    summary,
    input,
    // An order that will be refused for stock calls nobody.
    needs: shortages(items, products).length > 0 ? undefined : firstCalled,
  });
  await announce(tx, tenant, [orderEvent(order, 'order.placed')]);
  return id;
});
