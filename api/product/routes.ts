import { z } from 'zod';
import { openProductFile } from '../../formats/products/file.js';
import { shortages } from '../../domain/product/product.js';
import { importProducts, type ImportOutcome } from '../../store/product/import.js';
import { listMovements, listProducts, readProduct } from '../../store/product/read.js';
import { readProducts } from '../../store/product/stock.js';
import { adjustStock, changeProduct, putProduct } from '../../store/product/write.js';
import { CSV_TYPES, MIB } from '../http/body.js';
import { route, type Route } from '../http/route.js';
import { listOf, listView } from '../http/schemas.js';
import {
  availability,
  availabilityRequest,
  importQuery,
  importReport,
  movement,
  movementQuery,
  pathProductId,
  product,
  productChanges,
  productFields,
  productFilter,
  putQuery,
  stockChange,
} from './schemas.js';
import { editOf, listingOf, productView, withActive } from './views.js';

const MAX_IMPORT_BYTES = 64 * MIB;

const reads = { tag: 'Products', access: 'customer' } as const;
const writes = { tag: 'Products', access: 'service' } as const;
const params = z.object({ id: pathProductId });

export const productRoutes: Route[] = [
  route({
    ...reads,
    method: 'get',
    path: '/api/products',
    operationId: 'listProducts',
    summary: 'List products, oldest first',
    query: productFilter,
    answer: listOf(product),
    handle: async ({ tenant, query }, { db }) => ({
      body: listView(await listProducts(db, tenant, query), productView),
    }),
  }),

  route({
    ...reads,
    method: 'post',
    path: '/api/products/availability',
    operationId: 'checkAvailability',
    summary: 'Tell whether items are in stock, without reserving them',
    idempotent: false,
    body: availabilityRequest,
    answer: availability,
    async handle({ tenant, body: { items } }, { db }) {
      const ids = items.map(({ productId }) => productId);
      const failedItems = shortages(items, await readProducts(db, tenant, ids));
      return { body: { available: failedItems.length === 0, failedItems } };
    },
  }),

  route({
    ...writes,
    method: 'post',
    path: '/api/products/import',
    operationId: 'importProducts',
    summary: 'Create and update products from a CSV file',
    description:
      'Takes columns named as the fields of a product, or as Shopify, WooCommerce, Magento, PrestaShop and shopkeepers name them.',
    query: importQuery,
    upload: CSV_TYPES,
    maxBytes: MAX_IMPORT_BYTES,
    answer: importReport,
    async handle(call, { db, settings: { CURRENCY: currency } }) {
      const { bytes = new Uint8Array(), charset } = call.upload ?? {};
      const { decimal, stock, columns, dryRun = false } = call.query;
      const now = new Date();
      const file = await openProductFile(bytes, { charset, columns, currency, decimal, stock, now });
      // A dry run leaves its Idempotency-Key free for the import itself.
      const claim = dryRun ? undefined : call.claim;
      const outcome = await importProducts(db, claim, call.tenant, file, { currency, stock, dryRun });
      // An outcome that release 1 kept under the key has no warnings.
      const kept: Partial<ImportOutcome> = outcome;
      return { body: { ...outcome, columns: file.columns, warnings: kept.warnings ?? [] } };
    },
  }),

  route({
    ...reads,
    method: 'get',
    path: '/api/products/{id}',
    operationId: 'getProduct',
    summary: 'Read a product',
    params,
    answer: product,
    handle: async ({ tenant, params: { id } }, { db }) => ({
      body: productView(await readProduct(db, tenant, id)),
    }),
  }),

  route({
    ...writes,
    method: 'put',
    path: '/api/products/{id}',
    operationId: 'putProduct',
    summary: 'Create or replace a product',
    idempotent: true,
    params,
    query: putQuery,
    body: productFields,
    statuses: [200, 201],
    answer: product,
    refusals: [409],
    async handle({ tenant, claim, params: { id }, query, body }, { db, settings }) {
      const listing = listingOf(id, body, settings.CURRENCY);
      const options = { stock: body.availableStock, onlyNew: query.onlyNew };
      const answer = await putProduct(db, claim, tenant, listing, options, (stored, created) => ({
        ...(created && { status: 201, location: `/api/products/${encodeURIComponent(id)}` }),
        body: productView(stored),
      }));
      return { ...answer, body: withActive(answer.body) };
    },
  }),

  route({
    ...writes,
    method: 'post',
    path: '/api/products/{id}/changes',
    operationId: 'changeProduct',
    summary: 'Change the given fields of a product',
    params,
    body: productChanges,
    answer: product,
    handle: async ({ tenant, claim, params: { id }, body }, { db, settings: { CURRENCY: currency } }) => ({
      body: productView(await changeProduct(db, claim, tenant, id, editOf(body, currency), currency)),
    }),
  }),

  route({
    ...writes,
    method: 'post',
    path: '/api/products/{id}/stock',
    operationId: 'adjustStock',
    summary: 'Add or remove available units',
    params,
    body: stockChange,
    answer: product,
    refusals: [409],
    async handle({ tenant, claim, params: { id }, body }, { db }) {
      const answer = await adjustStock(db, claim, tenant, id, body, (stored) => ({
        body: productView(stored),
      }));
      return { body: withActive(answer.body) };
    },
  }),

  route({
    ...reads,
    method: 'get',
    path: '/api/products/{id}/movements',
    operationId: 'listStockMovements',
    // The ledger names other customers' orders.
    access: 'service',
    summary: "List the changes of a product's stock, oldest first",
    params,
    query: movementQuery,
    answer: listOf(movement),
    async handle({ tenant, query, params: { id } }, { db }) {
      await readProduct(db, tenant, id);
      return { body: listView(await listMovements(db, tenant, id, query), (row) => row) };
    },
  }),
];
