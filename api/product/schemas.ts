import { z } from 'zod';
import { STOCK_MODES } from '../../domain/product/import.js';
import {
  MAX_DESCRIPTION_LENGTH,
  MAX_ID_LENGTH,
  MAX_NAME_LENGTH,
  MAX_UNITS,
  MOVEMENT_KINDS,
  SHORTAGE_REASONS,
} from '../../domain/product/product.js';
import { atMost, flag, pageQuery, text, time } from '../http/schemas.js';

const MAX_LINES = 500;
const MAX_REASON_LENGTH = 500;
const MAX_MAPPING_LENGTH = 2000;

const orRequired = (message: string) => (issue: { input?: unknown }) =>
  issue.input === undefined ? 'is required' : message;

export const pathProductId = text(MAX_ID_LENGTH);

const productId = z
  .union([pathProductId, z.int().min(0)], { error: orRequired('must be text or a whole number') })
  .transform(String)
  .pipe(z.string());

export const lineItems = atMost(
  MAX_LINES,
  z.array(z.strictObject({ productId, quantity: z.int().min(1).max(MAX_UNITS) })).min(1),
);

export const failedItem = z
  .object({ productId: z.string(), requested: z.int(), available: z.int(), reason: z.enum(SHORTAGE_REASONS) })
  .meta({ id: 'FailedItem' });

export const money = z.string().meta({ description: 'A decimal amount', example: '12.50' });

export const amount = z.union([z.string(), z.number()], {
  error: orRequired('must be an amount, as text or a number'),
});
const units = z.int().min(0).max(MAX_UNITS);

export const productFields = z
  .strictObject({
    name: text(MAX_NAME_LENGTH),
    price: amount,
    discountedPrice: amount.nullable().default(null),
    description: z.string().max(MAX_DESCRIPTION_LENGTH).nullable().default(null),
    availableStock: units.optional().meta({ description: 'Unchanged if absent; 0 for a new product' }),
    maxStock: units.nullable().default(null),
    active: z.boolean().optional().meta({ description: 'Unchanged if absent; true for a new product' }),
  })
  .meta({ id: 'ProductFields', example: { name: 'Green tea', price: '12.50', availableStock: 40 } });

export const productChanges = z
  .strictObject({
    name: productFields.shape.name,
    price: amount,
    discountedPrice: amount.nullable(),
    description: productFields.shape.description.unwrap(),
    maxStock: units.nullable(),
    active: z.boolean(),
  })
  .partial()
  .meta({ id: 'ProductChanges', example: { price: '11.00' } });

export const product = z
  .object({
    id: z.string(),
    name: z.string(),
    description: z.string().nullable(),
    price: money,
    discountedPrice: money.nullable(),
    currency: z.string(),
    availableStock: z.int(),
    reservedStock: z.int(),
    maxStock: z.int().nullable(),
    active: z.boolean().meta({ description: 'Whether it can be ordered' }),
  })
  .meta({ id: 'Product' });

export const stockChange = z.strictObject({
  delta: z.int().min(-MAX_UNITS).max(MAX_UNITS),
  reason: text(MAX_REASON_LENGTH),
});

export const movement = z
  .object({
    id: z.int(),
    kind: z.enum(MOVEMENT_KINDS),
    delta: z.int().meta({ description: 'The change of availableStock' }),
    reservedDelta: z.int().meta({ description: 'The change of reservedStock' }),
    reason: z.string().nullable(),
    orderId: z.string().nullable(),
    at: time,
  })
  .meta({ id: 'StockMovement' });

export const availabilityRequest = z.strictObject({ items: lineItems });
export const availability = z.object({ available: z.boolean(), failedItems: z.array(failedItem) });

export const productFilter = pageQuery.extend({
  q: z
    .string()
    .max(500)
    .optional()
    .meta({ description: 'Words of the name or id, or their beginnings, in any case' }),
});

export const putQuery = z.strictObject({
  onlyNew: flag.optional().meta({ description: 'Refuse to replace a product that exists' }),
});

export const movementQuery = pageQuery.extend({ newestFirst: flag.optional() });

export const importQuery = z.strictObject({
  stock: z.enum(STOCK_MODES).default('keep').meta({
    description:
      "What the file's stock does to existing products: nothing, replace availableStock, or replace it less reservedStock",
  }),
  decimal: z
    .enum(['point', 'comma'])
    .optional()
    .meta({ description: 'The decimal mark, for a file whose prices do not show it' }),
  columns: z.string().max(MAX_MAPPING_LENGTH).optional().meta({
    description:
      'The headings of fields, as in `name:Artikel,price:Preis`. A field with no heading is not read',
  }),
  dryRun: flag.optional().meta({ description: 'Answer as the import would, and store nothing' }),
});

export const importReport = z
  .object({
    created: z.int(),
    updated: z.int(),
    skipped: z
      .array(z.object({ line: z.int(), reason: z.string() }))
      .meta({ description: 'The first 1,000 rows that were left out' }),
    moreSkipped: z.int().optional().meta({ description: 'How many more were left out, if any' }),
    columns: z.object({
      used: z
        .record(z.string(), z.string())
        .meta({ description: 'The heading from which each field was read' }),
      ignored: z.array(z.string()).meta({ description: 'The first 1,000 headings that were not read' }),
    }),
    warnings: z.array(z.string()).meta({ description: 'What was guessed, changed or left unused' }),
  })
  .meta({ id: 'ImportReport' });

export type ProductFields = z.input<typeof productFields>;
export type ProductChanges = z.input<typeof productChanges>;
export type ValidProductFields = z.output<typeof productFields>;
export type ProductView = z.output<typeof product>;
export type StockChange = z.input<typeof stockChange>;
export type LineItems = z.input<typeof lineItems>;
export type Availability = z.output<typeof availability>;
export type ImportQuery = Partial<z.output<typeof importQuery>>;
export type ImportReport = z.output<typeof importReport>;
export type { FailedItem, Movement } from '../../domain/product/product.js';
