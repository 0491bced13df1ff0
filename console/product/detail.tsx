import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Product as ProductView } from '../../client/index.js';
import { count } from '../../domain/words.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { linkTo } from '../location.js';
import { withCurrency } from '../order/money.js';
import { Badge, Card, Facts, Time } from '../parts/basics.js';
import { Loaded } from '../parts/states.js';
import { PagedTable } from '../parts/table.js';
import { EditProduct, RemoveUnits, Restock } from './dialogs.js';

const REFRESH_MS = 5000;
const DIALOGS = { Restock, 'Remove units': RemoveUnits, Edit: EditProduct };
const CAUSES = {
  set: 'Stock set',
  adjust: 'Adjusted',
  import: 'Imported',
  reserve: 'Reserved for an order',
  release: 'Released by an order',
  ship: 'Shipped',
  return: 'Returned',
};

const signed = (units: number): string =>
  units === 0 ? '0' : `${units > 0 ? '+' : '−'}${count(Math.abs(units))}`;

export function Price({ product }: { product: ProductView }): VNode {
  const { price, discountedPrice } = product;
  return (
    <>
      {withCurrency(discountedPrice ?? price, product)}
      {discountedPrice !== null && <span class="quiet"> (was&nbsp;{price})</span>}
    </>
  );
}

export function Product({ id }: { id: string }): VNode {
  const loading = useLoad((signal) => api.products.get(id, { signal }), id, REFRESH_MS);
  const [asked, setAsked] = useState<{ Dialog: typeof Restock }>();
  const [changes, setChanges] = useState(0);
  function tried(): void {
    loading.reload();
    setChanges(changes + 1);
  }
  return (
    <Loaded of={loading}>
      {(product) => (
        <div class="shop">
          <h1>
            {product.name} {!product.active && <Badge status="Inactive" />}
          </h1>
          <div class="buttons">
            {Object.entries(DIALOGS).map(([name, Dialog]) => (
              <button class={Dialog === Restock ? 'main' : undefined} onClick={() => setAsked({ Dialog })}>
                {name}
              </button>
            ))}
          </div>
          <div class="cards">
            <Card title="Details">
              <Facts
                of={{ Id: product.id, Price: <Price product={product} />, Description: product.description }}
              />
            </Card>
            <Card title="Stock">
              <Facts
                of={{
                  Available: count(product.availableStock),
                  'Reserved for orders': count(product.reservedStock),
                  Limit: product.maxStock === null ? null : count(product.maxStock),
                }}
              />
            </Card>
          </div>
          <Card title="Ledger">
            <PagedTable
              version={changes}
              list={(page) => api.products.movements(id, { ...page, newestFirst: true })}
              everyMs={REFRESH_MS}
              empty="Its stock has never changed."
              columns={{
                Change: ({ kind, reason, orderId }) => (
                  <>
                    {orderId ? <a href={linkTo('orders', orderId)}>{CAUSES[kind]}</a> : CAUSES[kind]}
                    {reason && `: ${reason}`}
                  </>
                ),
                Available: ({ delta }) => signed(delta),
                Reserved: ({ reservedDelta }) => signed(reservedDelta),
                When: ({ at }) => <Time at={at} />,
              }}
            />
          </Card>
          {asked && <asked.Dialog product={product} close={() => setAsked(undefined)} tried={tried} />}
        </div>
      )}
    </Loaded>
  );
}
