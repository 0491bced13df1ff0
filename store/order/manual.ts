import { quote, Refusal } from '../../domain/errors.js';
import { priceLines, totalFault } from '../../domain/order/lines.js';
import type { Item, Order, OrderTerms } from '../../domain/order/order.js';
import { shortages, type FailedItem } from '../../domain/product/product.js';
import type { RecordChange, User } from '../../domain/record/record.js';
import type { Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { readProducts } from '../product/stock.js';
import { loadWorkingSet, lockRecords, saveWorkingSet } from '../record/working-set.js';
import { placeOrder, type NewOrder } from './place.js';

type NewUser = Omit<User, 'id' | 'createdAt'>;

export type ManualOrder = Omit<NewOrder, 'userId'> & { user: number | NewUser };

/** What the items would cost now, and which of them could not be supplied. */
export async function quoteItems(
  db: Db,
  tenant: string,
  items: Item[],
  terms: OrderTerms,
): Promise<Pick<Order, 'totals' | 'failedItems'>> {
  const ids = items.map(({ productId }) => productId);
  const products = await readProducts(db, tenant, ids);
  return { totals: priceLines(items, products, terms, {}).totals, failedItems: shortages(items, products) };
}

const shortageText = ({ productId, requested, available, reason }: FailedItem): string =>
  reason === 'Insufficient stock'
    ? `Product ${quote(productId)} has ${available} available, not ${requested}.`
    : `Product ${quote(productId)} does not exist, or is not on sale.`;

async function createUser(tx: Db, tenant: string, fields: NewUser): Promise<number> {
  const change: RecordChange = { op: 'createUser', fields };
  await lockRecords(tx, tenant);
  const records = await loadWorkingSet(tx, tenant, [change]);
  const { id } = records.apply(change) as User;
  await saveWorkingSet(tx, tenant, records);
  return id;
}

/** Stores an order and its new user in one transaction, so that a refusal leaves neither. */
export const placeManualOrder = idempotent(async (tx, check: () => ManualOrder): Promise<string> => {
  const { user, ...order } = check();
  const { tenant, items, terms, shopFields } = order;
  const { totals, failedItems } = await quoteItems(tx, tenant, items, terms);
  if (failedItems.length > 0)
    throw new Refusal('conflict', 'insufficient_stock', failedItems.slice(0, 5).map(shortageText).join(' '), {
      details: failedItems,
    });
  const fault = totalFault({ ...shopFields, totals, terms });
  if (fault) throw new Refusal('conflict', 'unexpected_total', fault);
  const userId = typeof user === 'number' ? user : await createUser(tx, tenant, user);
  return placeOrder(tx, undefined, () => ({ ...order, userId }));
});
