import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Product, ProductFields } from '../../client/index.js';
import { count, counted } from '../../domain/words.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { goTo } from '../location.js';
import { typedAmount } from '../order/money.js';
import { textOf } from '../parts/basics.js';
import { Confirm } from '../parts/confirm.js';

interface Props {
  product: Product;
  close: () => void;
  tried: () => void;
}

function listingOf(fields: FormData): ProductFields {
  const maxStock = textOf(fields, 'maxStock');
  return {
    name: textOf(fields, 'name'),
    description: textOf(fields, 'description') || null,
    price: typedAmount(textOf(fields, 'price')),
    discountedPrice: typedAmount(textOf(fields, 'discountedPrice')) || null,
    maxStock: maxStock ? Number(maxStock) : null,
    active: fields.has('active'),
  };
}

const useShopCurrency = (): string | undefined => useLoad(() => api.orders.shop()).value?.currency;

function Listing({ product, currency }: { product?: Product; currency: string | undefined }): VNode {
  const unit = currency ? ` in ${currency}` : '';
  return (
    <>
      <label>
        Name
        <input name="name" required defaultValue={product?.name} />
      </label>
      <div class="pair">
        <label>
          Price{unit}
          <input name="price" inputMode="decimal" required defaultValue={product?.price} />
        </label>
        <label>
          Sale price{unit} (optional)
          <input name="discountedPrice" inputMode="decimal" defaultValue={product?.discountedPrice ?? ''} />
        </label>
        {!product && (
          <label>
            Units in stock
            <input name="availableStock" type="number" min={0} defaultValue="0" required />
          </label>
        )}
        <label>
          Stock limit (optional)
          <input name="maxStock" type="number" min={0} defaultValue={String(product?.maxStock ?? '')} />
        </label>
      </div>
      <label>
        Description (optional)
        <textarea name="description" rows={3} defaultValue={product?.description ?? ''} />
      </label>
      <label class="check">
        <input type="checkbox" name="active" defaultChecked={product?.active ?? true} /> Active, so that it
        can be ordered
      </label>
    </>
  );
}

export function AddProduct({ close }: { close: () => void }): VNode {
  return (
    <Confirm
      title="Add a product"
      label="Add the product"
      scope="product"
      close={close}
      send={async (fields, options) => {
        const id = textOf(fields, 'id');
        const availableStock = Number(textOf(fields, 'availableStock'));
        await api.products.put(id, { ...listingOf(fields), availableStock }, { ...options, onlyNew: true });
        goTo('products', id);
      }}
    >
      <label>
        Id or SKU
        <input name="id" required pattern=".*\S.*" />
      </label>
      <Listing currency={useShopCurrency()} />
    </Confirm>
  );
}

/** It sends only the fields that were changed, since someone else may have changed the others meanwhile. */
export function EditProduct({ product: live, ...dialog }: Props): VNode {
  const [product] = useState(live);
  const currency = useShopCurrency() ?? product.currency;
  const inOtherCurrency = currency !== product.currency;
  const fieldset = useRef<HTMLFieldSetElement>(null);
  // What the fields first held, which can differ from the product in spaces and line ends.
  const shown = useRef<Record<string, unknown>>({});
  useLayoutEffect(
    () => void (shown.current = listingOf(new FormData(fieldset.current?.form ?? undefined))),
    [],
  );

  function changesOf(fields: FormData): Partial<ProductFields> {
    const typed = listingOf(fields);
    const changes = Object.fromEntries(
      Object.entries(typed).filter(([name, value]) => value !== shown.current[name]),
    );
    const { price, discountedPrice } = typed;
    const convertsPrices = inOtherCurrency && ('price' in changes || 'discountedPrice' in changes);
    return convertsPrices ? { ...changes, price, discountedPrice } : changes;
  }

  return (
    <Confirm
      {...dialog}
      title={`Edit ${product.name}`}
      label="Save"
      scope={`product/${product.id}`}
      send={(fields, options) => api.products.change(product.id, changesOf(fields), options)}
    >
      <fieldset ref={fieldset} class="fields">
        <Listing product={product} currency={currency} />
      </fieldset>
      {inOtherCurrency && (
        <p class="warning">
          Its prices are still in {product.currency}. If you change one, both are saved in {currency}.
        </p>
      )}
    </Confirm>
  );
}

function ChangeStock({ product, sign, ...dialog }: Props & { sign: 1 | -1 }): VNode {
  const [typed, setTyped] = useState('');
  const units = Number(typed);
  const verb = sign > 0 ? 'Add' : 'Remove';
  return (
    <Confirm
      {...dialog}
      title={sign > 0 ? `Restock ${product.name}` : `Remove units of ${product.name}`}
      label={units > 0 ? `${verb} ${counted(units, 'unit')}` : verb}
      scope={`stock/${product.id}`}
      send={(fields, options) =>
        api.products.adjustStock(
          product.id,
          { delta: sign * units, reason: textOf(fields, 'reason') },
          options,
        )
      }
    >
      <p>Available now: {count(product.availableStock)}.</p>
      <label>
        Units
        <input
          type="number"
          min={1}
          required
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <label>
        Reason, for the ledger
        <input name="reason" required maxLength={500} />
      </label>
    </Confirm>
  );
}

export const Restock = (props: Props): VNode => <ChangeStock {...props} sign={1} />;
export const RemoveUnits = (props: Props): VNode => <ChangeStock {...props} sign={-1} />;
