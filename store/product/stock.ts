import { sql, type RawBuilder } from 'kysely';
import type { MovementKind, Product } from '../../domain/product/product.js';
import type { Db } from '../db.js';

export const PRODUCT_COLUMNS = sql`
  id, name, price, discounted_price, currency, available_stock, reserved_stock, max_stock, active`;

/** Changes, not new values. */
export interface StockMove {
  productId: string;
  available: number;
  reserved: number;
}

export interface StockCause {
  kind: MovementKind;
  reason?: string;
  orderId?: string;
}

/** One index probe per id, in the byte order of the ids, whatever the planner believes of the table. */
async function selectProducts(
  db: Db,
  tenant: string,
  ids: readonly string[],
  locking: RawBuilder<unknown>,
): Promise<Map<string, Product>> {
  const { rows } = await sql<Product>`
    select found.* from (select distinct unnest(${ids}::text[]) collate "C" as id order by 1) asked,
    lateral (
      select ${PRODUCT_COLUMNS} from products where tenant = ${tenant} and id = asked.id limit 1 ${locking}
    ) found`.execute(db);
  return new Map(rows.map((product) => [product.id, product]));
}

/** Those of `ids` that exist. */
export function readProducts(db: Db, tenant: string, ids: readonly string[]): Promise<Map<string, Product>> {
  return selectProducts(db, tenant, ids, sql``);
}

/** Every writer of products locks them here first, so all lock in one order and none can deadlock. */
export function lockProducts(tx: Db, tenant: string, ids: readonly string[]): Promise<Map<string, Product>> {
  return selectProducts(tx, tenant, ids, sql`for no key update`);
}

/**
 * The only writer of stock counts, so the ledger always adds up to them. Moves of one product count together.
 * Throws if a product is unknown or a count would fall below 0. `maxStock` is the caller's to check.
 */
export async function moveStock(
  tx: Db,
  tenant: string,
  moves: readonly StockMove[],
  { kind, reason, orderId }: StockCause,
): Promise<void> {
  const changes = moves.filter(({ available, reserved }) => available !== 0 || reserved !== 0);
  if (changes.length === 0) return;
  const ids = changes.map(({ productId }) => productId);
  const locked = await lockProducts(tx, tenant, ids);
  const unknown = ids.find((id) => !locked.has(id));
  if (unknown !== undefined) throw new Error(`Stock cannot move for the unknown product ${unknown}`);

  await sql`
    with moves as (
      select id, sum(available)::bigint as available, sum(reserved)::bigint as reserved
      from unnest(
        ${ids}::text[],
        ${changes.map(({ available }) => available)}::bigint[],
        ${changes.map(({ reserved }) => reserved)}::bigint[]
      ) as move (id, available, reserved)
      group by id
    ), moved as (
      update products
      set available_stock = available_stock + moves.available, reserved_stock = reserved_stock + moves.reserved
      from moves
      where tenant = ${tenant} and products.id = moves.id
      returning moves.*
    )
    insert into stock_movements (tenant, product_id, kind, delta, reserved_delta, reason, order_id)
    select ${tenant}, id, ${kind}, available, reserved, ${reason ?? null}, ${orderId ?? null} from moved
  `.execute(tx);
}
