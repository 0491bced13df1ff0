import { sql } from 'kysely';
import type { DescribedProduct, Movement } from '../../domain/product/product.js';
import { isoText, type Db } from '../db.js';
import { toPage, type Page, type PageRequest } from '../page.js';
import { orNotFound } from '../rows.js';
import { PRODUCT_COLUMNS } from './stock.js';

export async function readProduct(db: Db, tenant: string, id: string): Promise<DescribedProduct> {
  const { rows } = await sql<DescribedProduct>`
    select ${PRODUCT_COLUMNS}, description from products where tenant = ${tenant} and id = ${id}`.execute(db);
  return orNotFound(rows[0], 'product', id);
}

/** Oldest first. With `q`, those whose name or id has a word that begins with each of its words. */
export async function listProducts(
  db: Db,
  tenant: string,
  request: PageRequest & { q?: string | undefined },
): Promise<Page<DescribedProduct>> {
  const page = sql`seq > ${request.cursor ?? 0} order by seq limit ${request.limit + 1}`;
  const which = request.q?.trim()
    ? sql`seq = any(array(select seq from search_products(${tenant}, ${request.q}) seq where ${page})) order by seq`
    : page;
  const { rows } = await sql<DescribedProduct & { seq: number }>`
    select ${PRODUCT_COLUMNS}, description, seq from products where tenant = ${tenant} and ${which}
  `.execute(db);
  return toPage(rows, request, ({ seq }) => seq);
}

/** Oldest first, unless `newestFirst`. A product's rows are written under its lock, so none appears behind a cursor. */
export async function listMovements(
  db: Db,
  tenant: string,
  productId: string,
  request: PageRequest & { newestFirst?: boolean | undefined },
): Promise<Page<Movement>> {
  const page = request.newestFirst
    ? sql`id < ${request.cursor ?? Number.MAX_SAFE_INTEGER} order by id desc`
    : sql`id > ${request.cursor ?? 0} order by id`;
  const { rows } = await sql<Movement>`
    select id, kind, delta, reserved_delta, reason, order_id, ${isoText('at')} as at from stock_movements
    where tenant = ${tenant} and product_id = ${productId} and ${page} limit ${request.limit + 1}
  `.execute(db);
  return toPage(rows, request, ({ id }) => id);
}
