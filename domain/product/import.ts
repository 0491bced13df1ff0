import { quote } from '../errors.js';
import type { Listing, Product } from './product.js';
import type { Note } from './warnings.js';

const MAX_SKIPS_TOLD = 1000;

/** What one row says of a product. An undefined field is left as it is. */
export interface Draft {
  line: number;
  id: string;
  name?: string;
  /** Stands in where the file has no column for names. */
  nameIfNew?: string;
  description?: string | null;
  price?: number;
  discountedPrice?: number | null;
  maxStock?: number | null;
  active?: boolean;
  stock?: number;
  /** Why the stock cannot be read, which matters only if it would be used. */
  stockFault?: string;
  /** Likewise told only if the stock would be used. */
  stockNote?: Note;
  notes?: Note[];
}

/** The fields that a person has changed. */
export type ListingEdit = Pick<
  Draft,
  'name' | 'description' | 'price' | 'discountedPrice' | 'maxStock' | 'active'
>;

export interface Skip {
  line: number;
  reason: string;
}

/** What a file's stock does to an existing product: nothing, replace what is available, or count the shelf. */
export const STOCK_MODES = ['keep', 'replace', 'onHand'] as const;
export type StockMode = (typeof STOCK_MODES)[number];

export interface ImportTerms {
  currency: string;
  stock: StockMode;
}

/** A listing without a description keeps the one it has. */
export type ListingChange = Omit<Listing, 'description'> & Partial<Pick<Listing, 'description'>>;

/** What no product may be. `stock` is given only where it is being set. */
export function listingFault(
  { price, discountedPrice, maxStock }: Pick<Listing, 'price' | 'discountedPrice' | 'maxStock'>,
  stock: number | undefined,
): string | undefined {
  if (discountedPrice !== null && discountedPrice > price) return 'discountedPrice must not be above price.';
  if (stock !== undefined && maxStock !== null && stock > maxStock) {
    return `availableStock ${stock} must not be above maxStock ${maxStock}.`;
  }
  return undefined;
}

/** The available stock that the row sets, if any. */
function stockAfter(
  { stock, stockNote, stockFault }: Draft,
  existing: Product | undefined,
  mode: StockMode,
): { stock?: number | undefined; fault?: string | undefined; notes: Note[] } {
  if (existing && mode === 'keep') {
    return { notes: stock === undefined || stock === existing.availableStock ? [] : ['stockKept'] };
  }
  const notes: Note[] = stockNote ? [stockNote] : [];
  if (stock === undefined) return { fault: stockFault, notes: existing ? notes : ['startsEmpty'] };
  const reserved = existing?.reservedStock ?? 0;
  if (mode === 'onHand') {
    return {
      stock: Math.max(0, stock - reserved),
      notes: stock < reserved ? [...notes, 'overReserved'] : notes,
    };
  }
  return { stock, notes: reserved > 0 ? [...notes, 'reservedOnTop'] : notes };
}

/** The product as the row leaves it, with the change of its available stock. */
export function applyDraft(
  draft: Draft,
  existing: Product | undefined,
  terms: ImportTerms,
): { listing: ListingChange; delta: number; notes: Note[] } | Skip {
  const skip = (reason: string): Skip => ({ line: draft.line, reason });
  const { id, description, name = existing?.name ?? draft.nameIfNew, price = existing?.price } = draft;
  const { discountedPrice = existing?.discountedPrice ?? null, maxStock = existing?.maxStock ?? null } =
    draft;
  if (name === undefined || price === undefined) {
    return skip(`The new product ${quote(id)} has no ${name === undefined ? 'name' : 'price'}.`);
  }

  const setsPrices = draft.price !== undefined || draft.discountedPrice != null;
  const keepsPrices =
    draft.price === undefined || (draft.discountedPrice === undefined && discountedPrice !== null);
  if (existing && existing.currency !== terms.currency && setsPrices && keepsPrices) {
    return skip(
      `${quote(id)} is priced in ${existing.currency}. Give both of its prices in ${terms.currency}.`,
    );
  }
  const currency = existing && !setsPrices ? existing.currency : terms.currency;

  const { stock, fault: stockFault, notes } = stockAfter(draft, existing, terms.stock);
  const active = draft.active ?? existing?.active ?? true;
  const listing = { id, name, description, price, discountedPrice, currency, maxStock, active };
  const fault = stockFault ?? listingFault(listing, stock);
  if (fault) return skip(fault);
  if (!existing && draft.name === undefined) notes.push('namedByDescription');
  const delta = stock === undefined ? 0 : stock - (existing?.availableStock ?? 0);
  return { listing, delta, notes: [...notes, ...(draft.notes ?? [])] };
}

/** Counts all skipped rows and keeps the earliest, in whatever order they come. */
export class SkipList {
  private kept: Skip[] = [];
  private count = 0;

  add(skip: Skip): void {
    this.count++;
    if (this.kept.push(skip) >= 2 * MAX_SKIPS_TOLD) this.kept = this.earliest();
  }

  report(): { skipped: Skip[]; moreSkipped?: number } {
    const more = this.count - MAX_SKIPS_TOLD;
    return { skipped: this.earliest(), ...(more > 0 && { moreSkipped: more }) };
  }

  private earliest(): Skip[] {
    return this.kept.toSorted((a, b) => a.line - b.line).slice(0, MAX_SKIPS_TOLD);
  }
}

/** The rows of a product file, a few thousand at a time. */
export interface ProductRows extends AsyncIterable<(Draft | Skip)[]> {
  /** These are about the file as a whole. Those about a row come with its draft. */
  warnings: string[];
}
