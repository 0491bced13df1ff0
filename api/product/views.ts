import { Refusal } from '../../domain/errors.js';
import { formatMoney } from '../../domain/money.js';
import { listingFault, type ListingEdit } from '../../domain/product/import.js';
import { idFault, type DescribedProduct, type Replacement } from '../../domain/product/product.js';
import { invalidField, minorUnits } from '../http/fields.js';
import type { ProductChanges, ProductView, ValidProductFields } from './schemas.js';

export function productView(product: DescribedProduct): ProductView {
  const { id, name, description, price, discountedPrice, currency, availableStock, reservedStock, maxStock } =
    product;
  return {
    id,
    name,
    description,
    price: formatMoney(price, currency),
    discountedPrice: discountedPrice === null ? null : formatMoney(discountedPrice, currency),
    currency,
    availableStock,
    reservedStock,
    maxStock,
    active: product.active,
  };
}

/** An answer that release 1 kept under an `Idempotency-Key` has no `active`. */
export function withActive(view: Omit<ProductView, 'active'> & { active?: boolean }): ProductView {
  return { ...view, active: view.active ?? true };
}

export function editOf({ price, discountedPrice, ...rest }: ProductChanges, currency: string): ListingEdit {
  return {
    ...rest,
    price: price === undefined ? price : minorUnits('price', price, currency),
    discountedPrice:
      discountedPrice == null ? discountedPrice : minorUnits('discountedPrice', discountedPrice, currency),
  };
}

/** Checks what a schema cannot, since it depends on the currency or on other fields. */
export function listingOf(id: string, fields: ValidProductFields, currency: string): Replacement {
  const minor = (field: string, amount: string | number): number => minorUnits(field, amount, currency);
  const badId = idFault(id);
  if (badId) throw invalidField('id', badId);
  const { availableStock, price, discountedPrice, ...rest } = fields;
  const listing = {
    ...rest,
    id,
    currency,
    price: minor('price', price),
    discountedPrice: discountedPrice === null ? null : minor('discountedPrice', discountedPrice),
  };
  const fault = listingFault(listing, availableStock);
  if (fault) throw new Refusal('invalid', 'invalid_field', fault);
  return listing;
}
