import { sql } from 'kysely';
import { quote, Refusal } from '../../domain/errors.js';
import { applyDraft, type ListingChange, type ListingEdit } from '../../domain/product/import.js';
import {
  MAX_UNITS,
  type DescribedProduct,
  type Product,
  type Replacement,
} from '../../domain/product/product.js';
import type { Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { orNotFound } from '../rows.js';
import { readProduct } from './read.js';
import { lockProducts, moveStock } from './stock.js';

/**
 * A row that does not exist cannot be locked, so creators of products meet here, before they lock any row.
 * An import holds it alone, and no product appears in the middle of its order of locks.
 */
export async function lockCreation(tx: Db, tenant: string, mode: 'shared' | 'alone'): Promise<void> {
  const lock = mode === 'shared' ? sql`pg_advisory_xact_lock_shared` : sql`pg_advisory_xact_lock`;
  await sql`select ${lock}(hashtextextended(${`products/${tenant}`}, 0))`.execute(tx);
}

/** Creates or changes products, and gives how many it created. Rows that would stay the same are not written. */
export async function writeListings(tx: Db, tenant: string, listings: ListingChange[]): Promise<number> {
  const undescribed = listings.filter(({ description }) => description === undefined).map(({ id }) => id);
  const description = sql`case when excluded.id in (select unnest(${undescribed}::text[]))
    then products.description else excluded.description end`;
  const given = sql`(
    excluded.name, ${description}, excluded.price, excluded.discounted_price, excluded.currency,
    excluded.max_stock, excluded.active)`;
  const { rows } = await sql<{ created: boolean }>`
    insert into products (tenant, id, name, description, price, discounted_price, currency, max_stock, active)
    select ${tenant}, listing.* from json_to_recordset(${JSON.stringify(listings)}) as listing
      (id text, name text, description text, price bigint, "discountedPrice" bigint, currency text, "maxStock" bigint,
        active boolean)
    on conflict (tenant, id) do update
    set (name, description, price, discounted_price, currency, max_stock, active) = ${given}
    where (products.name, products.description, products.price, products.discounted_price, products.currency,
      products.max_stock, products.active) is distinct from ${given}
    returning xmax = 0 as created`.execute(tx);
  return rows.filter(({ created }) => created).length;
}

/** Makes the response to a write, which is kept with its idempotency key. */
type Respond<Response> = (product: DescribedProduct, created?: boolean) => Response;

export const putProduct = idempotent(
  async <Response>(
    tx: Db,
    tenant: string,
    listing: Replacement,
    { stock, onlyNew }: { stock: number | undefined; onlyNew: boolean | undefined },
    respond: Respond<Response>,
  ) => {
    const { id } = listing;
    const lock = async (): Promise<Product | undefined> => (await lockProducts(tx, tenant, [id])).get(id);
    let existing = await lock();
    if (!existing) {
      await lockCreation(tx, tenant, 'shared');
      // The import that this waited for may have created it.
      existing = await lock();
    }
    const active = listing.active ?? existing?.active ?? true;
    const created = await writeListings(tx, tenant, [{ ...listing, active }]);
    if (created === 0 && onlyNew)
      throw new Refusal('conflict', 'product_exists', `There is already a product with the id ${quote(id)}.`);
    if (stock !== undefined) {
      const before = (await lock())?.availableStock ?? 0;
      await moveStock(tx, tenant, [{ productId: id, available: stock - before, reserved: 0 }], {
        kind: 'set',
      });
    }
    return respond(await readProduct(tx, tenant, id), created > 0);
  },
);

/** Changes the given fields under the product's lock, by the rules of an import's row. */
export const changeProduct = idempotent(
  async (tx: Db, tenant: string, id: string, edit: ListingEdit, currency: string) => {
    const product = orNotFound((await lockProducts(tx, tenant, [id])).get(id), 'product', id);
    const applied = applyDraft({ ...edit, id, line: 0 }, product, { currency, stock: 'keep' });
    if ('reason' in applied) throw new Refusal('invalid', 'invalid_field', applied.reason);
    await writeListings(tx, tenant, [applied.listing]);
    return readProduct(tx, tenant, id);
  },
);

export const adjustStock = idempotent(
  async <Response>(
    tx: Db,
    tenant: string,
    id: string,
    { delta, reason }: { delta: number; reason: string },
    respond: Respond<Response>,
  ) => {
    const product = orNotFound((await lockProducts(tx, tenant, [id])).get(id), 'product', id);
    const after = product.availableStock + delta;
    const most = product.maxStock ?? MAX_UNITS;
    const has = `Product ${quote(id)} has ${product.availableStock} available`;
    if (after < 0)
      throw new Refusal('conflict', 'insufficient_stock', `${has}, so ${-delta} cannot be removed.`);
    // Returns may have left it above the maximum, and it must be able to come down.
    if (delta > 0 && after > most) {
      const message = `${has}, so ${delta} more would pass its maxStock of ${most}.`;
      throw new Refusal('conflict', 'above_max_stock', message);
    }
    await moveStock(tx, tenant, [{ productId: id, available: delta, reserved: 0 }], {
      kind: 'adjust',
      reason,
    });
    return respond(await readProduct(tx, tenant, id));
  },
);
