import type { VNode } from 'preact';
import type { Product } from '../../client/index.js';
import type { Quote } from '../../client/order.js';
import { MAX_UNITS } from '../../domain/product/product.js';
import { count } from '../../domain/words.js';
import { api } from '../api.js';
import { useAction, useLoad } from '../hooks.js';
import { linkTo } from '../location.js';
import { Button } from '../parts/basics.js';
import { KeepsFocus } from '../parts/keeps-focus.js';
import { Problem } from '../parts/states.js';
import { Price } from '../product/detail.js';
import { Picker } from './picker.js';

export interface Line {
  product: Product;
  /** As typed. */
  quantity: string;
}

const SAMPLE = { name: 'Sample teapot', price: 40, availableStock: 10 };

/** Gives a shop without products something to order. */
function Sample({ add }: { add: (product: Product) => void }): VNode | null {
  const first = useLoad(() => api.products.list({ limit: 1 }));
  const action = useAction(first.reload);
  if (first.value?.items.length !== 0) return null;
  return (
    <div>
      There is nothing to order yet. <a href={linkTo('products')}>Add products</a>, or{' '}
      <Button action={action} work={() => api.products.put('sample-teapot', SAMPLE).then(add)}>
        Add a sample product
      </Button>
      <Problem error={action.error} />
    </div>
  );
}

interface Props {
  lines: Line[];
  change: (lines: Line[]) => void;
  quote: Quote | undefined;
}

export function LineFields({ lines, change, quote }: Props): VNode {
  function add(product: Product): void {
    const at = lines.findIndex((line) => line.product.id === product.id);
    const line = { product, quantity: String(Number(lines[at]?.quantity ?? 0) + 1) };
    change(at < 0 ? [...lines, line] : lines.with(at, line));
  }
  return (
    <KeepsFocus>
      <div class="fields">
        <Sample add={add} />
        <Picker
          label="Find a product by name or id"
          search={(q, limit, signal) => api.products.list({ q, limit }, { signal })}
        >
          {(product, done) => (
            <>
              <div>
                {product.name}
                <div class="quiet">
                  {product.id} · <Price product={product} /> ·{' '}
                  {product.active ? `${count(product.availableStock)} in stock` : 'not on sale'}
                </div>
              </div>
              {product.active && (
                <button
                  type="button"
                  aria-label={`Add ${product.name}`}
                  onClick={() => {
                    add(product);
                    done();
                  }}
                >
                  Add
                </button>
              )}
            </>
          )}
        </Picker>
        <ul class="order-rows">
          {lines.map(({ product, quantity }, at) => {
            const short = quote?.failedItems.find(({ productId }) => productId === product.id);
            return (
              <li key={product.id}>
                <div>
                  <strong>{product.name}</strong>
                  <div class="quiet">
                    <Price product={product} />
                  </div>
                  <div class="bad" role="status">
                    {short?.reason === 'Insufficient stock' && `Only ${count(short.available)} in stock.`}
                    {short?.reason === 'Product not found' && 'No longer on sale.'}
                  </div>
                </div>
                <input
                  type="number"
                  aria-label={`Units of ${product.name}`}
                  min={1}
                  max={MAX_UNITS}
                  required
                  value={quantity}
                  onInput={(event) =>
                    change(lines.with(at, { product, quantity: event.currentTarget.value }))
                  }
                />
                <button
                  type="button"
                  aria-label={`Remove ${product.name}`}
                  onClick={() => change(lines.toSpliced(at, 1))}
                >
                  Remove
                </button>
              </li>
            );
          })}
        </ul>
      </div>
    </KeepsFocus>
  );
}
