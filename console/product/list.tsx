import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../domain/words.js';
import { api } from '../api.js';
import { linkTo, useQuery } from '../location.js';
import { Badge, Card } from '../parts/basics.js';
import { SearchBox } from '../parts/search-box.js';
import { PagedTable } from '../parts/table.js';
import { Price } from './detail.js';
import { AddProduct } from './dialogs.js';
import { ImportProducts } from './import.js';

export function Products(): VNode {
  const [imports, setImports] = useState(0);
  const [adding, setAdding] = useState(false);
  const [importing, setImporting] = useState(false);
  const q = useQuery().get('q') ?? '';
  return (
    <div class="shop">
      <h1>Products</h1>
      <div class="buttons">
        <button class="main" onClick={() => setAdding(true)}>
          Add a product
        </button>
        <button aria-expanded={importing} onClick={() => setImporting(!importing)}>
          Import a file
        </button>
      </div>
      {importing && <ImportProducts imported={() => setImports(imports + 1)} />}
      <Card title="All products">
        <SearchBox label="Find by name or id" />
        <PagedTable
          version={imports}
          list={(page) => api.products.list({ ...page, q: q || undefined })}
          everyMs={5000}
          empty={q ? 'No product matches.' : 'No products yet. Add one, or import a file.'}
          columns={{
            Name: ({ id, name, active }) => (
              <>
                <a href={linkTo('products', id)}>{name}</a> {!active && <Badge status="Inactive" />}
              </>
            ),
            Id: ({ id }) => id,
            Price: (product) => <Price product={product} />,
            Available: ({ availableStock }) =>
              availableStock > 0 ? count(availableStock) : <span class="bad">Sold out</span>,
            Reserved: ({ reservedStock }) => count(reservedStock),
          }}
        />
      </Card>
      {adding && <AddProduct close={() => setAdding(false)} />}
    </div>
  );
}
