import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ImportQuery, ImportReport } from '../client/index.js';
import { api } from './api.js';
import { useAction } from './hooks.js';
import { Button, Card, count, Facts, Form, textOf } from './parts/basics.js';
import { Problem } from './parts/states.js';
import { PagedTable, Table } from './parts/table.js';

function Report({ report, dryRun }: { report: ImportReport; dryRun: boolean }): VNode {
  const { created, updated, skipped, moreSkipped, columns, warnings } = report;
  const used = Object.entries(columns.used).map(([field, heading]) => `${heading} as ${field}`);
  return (
    <>
      <p role="status">
        {dryRun && 'Nothing was stored. An import would give: '}
        {count(created)} created, {count(updated)} updated.
      </p>
      <Facts
        of={{ 'Columns read': used.join(', '), 'Columns ignored': columns.ignored.join(', ') || 'None' }}
      />
      {warnings.length > 0 && <Table rows={warnings} columns={{ Warning: (warning) => warning }} />}
      {skipped.length > 0 && (
        <Table rows={skipped} columns={{ 'Skipped line': ({ line }) => line, Why: ({ reason }) => reason }} />
      )}
      {moreSkipped !== undefined && <p>{count(moreSkipped)} more lines were skipped.</p>}
    </>
  );
}

export function Products(): VNode {
  const [imports, setImports] = useState<{ report: ImportReport; dryRun: boolean }[]>([]);
  const latest = imports.at(-1);
  const action = useAction();
  async function importFile(fields: FormData): Promise<void> {
    const dryRun = fields.has('dryRun');
    const report = await api.products.import(fields.get('file') as File, {
      stock: fields.get('stock') as ImportQuery['stock'],
      columns: textOf(fields, 'columns') || undefined,
      dryRun,
    });
    setImports([...imports, { report, dryRun }]);
  }
  return (
    <>
      <h1>Products</h1>
      <Card title="Import">
        <Form action={action} submit={importFile}>
          <div class="row">
            <label>
              A CSV file with the columns id, name, price and availableStock, or an export from Shopify,
              WooCommerce, Magento or PrestaShop
              <input type="file" name="file" required />
            </label>
          </div>
          <div class="row">
            <label>
              Stock of existing products
              <select name="stock">
                <option value="keep">Keep it</option>
                <option value="replace">Replace it</option>
                <option value="onHand">Replace it, less reserved units</option>
              </select>
            </label>
            <label>
              Other headings (optional)
              <input name="columns" placeholder="name:Artikel,price:Preis" />
            </label>
          </div>
          <div class="row">
            <Button action={action} main>
              Import
            </Button>
            <label class="check">
              <input type="checkbox" name="dryRun" /> Only check the file
            </label>
          </div>
        </Form>
        <Problem error={action.error} />
        {latest && <Report {...latest} />}
      </Card>
      <Card title="Stock">
        <PagedTable
          key={imports.length}
          list={(page) => api.products.list(page)}
          everyMs={5000}
          empty="No products yet. Import a file above."
          columns={{
            Id: ({ id }) => id,
            Name: ({ name }) => name,
            Price: ({ price, discountedPrice, currency }) => `${discountedPrice ?? price}\u00a0${currency}`,
            Available: ({ availableStock }) => count(availableStock),
            Reserved: ({ reservedStock }) => count(reservedStock),
            Active: ({ active }) => (active ? 'Yes' : 'No'),
          }}
        />
      </Card>
    </>
  );
}
