export const MAX_ID_LENGTH = 200;
export const MAX_NAME_LENGTH = 500;
export const MAX_DESCRIPTION_LENGTH = 100_000;
/** Bounds a quantity, and the stock that a shop may set. */
export const MAX_UNITS = 1_000_000_000;

/** Prices are minor units of `currency`, which was the service's when they were set. */
export interface Product {
  id: string;
  name: string;
  price: number;
  discountedPrice: number | null;
  currency: string;
  availableStock: number;
  reservedStock: number;
  maxStock: number | null;
  /** An inactive product cannot be ordered. Orders that already hold its stock go on. */
  active: boolean;
}

export interface DescribedProduct extends Product {
  description: string | null;
}

/** What a shop sets outright. Stock changes only through the ledger. */
export type Listing = Omit<DescribedProduct, 'availableStock' | 'reservedStock'>;

/** A listing that may leave `active` as it is. */
export type Replacement = Omit<Listing, 'active'> & { active?: boolean | undefined };

export const MOVEMENT_KINDS = ['set', 'adjust', 'import', 'reserve', 'release', 'ship', 'return'] as const;
export type MovementKind = (typeof MOVEMENT_KINDS)[number];

export interface Movement {
  id: number;
  kind: MovementKind;
  /** The change of available stock. */
  delta: number;
  reservedDelta: number;
  reason: string | null;
  orderId: string | null;
  at: string;
}

export interface LineItem {
  productId: string;
  quantity: number;
}

export const SHORTAGE_REASONS = ['Insufficient stock', 'Product not found'] as const;

export interface FailedItem {
  productId: string;
  requested: number;
  available: number;
  reason: (typeof SHORTAGE_REASONS)[number];
}

/** Why no product may have this id, worded to follow a field's name. */
export function idFault(id: string): string | undefined {
  if (id.length > MAX_ID_LENGTH) return `must have at most ${MAX_ID_LENGTH} characters`;
  if (/\p{Cc}/u.test(id)) return 'must not hold a line break or another control character';
  // Clients resolve these in a URL, so the product could not be read.
  return id === '.' || id === '..' ? 'must not be "." or ".."' : undefined;
}

/** One entry per product, in the order in which they first appear. */
export function totalsOf(items: readonly LineItem[]): LineItem[] {
  const totals = new Map<string, number>();
  for (const { productId, quantity } of items) totals.set(productId, (totals.get(productId) ?? 0) + quantity);
  return [...totals].map(([productId, quantity]) => ({ productId, quantity }));
}

/** To an order, an inactive product is a missing one. */
export function orderable<P extends Pick<Product, 'active'>>(product: P | undefined): P | undefined {
  return product?.active ? product : undefined;
}

/** Every product that cannot be supplied. Lines of one product count together. */
export function shortages(
  items: readonly LineItem[],
  products: ReadonlyMap<string, Pick<Product, 'availableStock' | 'active'>>,
): FailedItem[] {
  return totalsOf(items).flatMap(({ productId, quantity: requested }): FailedItem[] => {
    const available = orderable(products.get(productId))?.availableStock;
    if (available === undefined) return [{ productId, requested, available: 0, reason: 'Product not found' }];
    return available < requested ? [{ productId, requested, available, reason: 'Insufficient stock' }] : [];
  });
}
