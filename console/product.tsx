import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ImportReport } from '../client/index.js';
import { api } from './api.js';
import { useAction } from './hooks.js';
import { Button, Card, count, Form } from './parts/basics.js';
import { Problem } from './parts/states.js';
import { PagedTable, Table } from './parts/table.js';

export function Products(): VNode {
  const [reports, setReports] = useState<ImportReport[]>([]);
  const report = reports.at(-1);
  const action = useAction();
  async function importFile(fields: FormData): Promise<void> {
    setReports([
      ...reports,
      await api.products.import(
        fields.get('file') as File,
        fields.has('replace') ? { stock: 'replace' } : {},
      ),
    ]);
  }
  return (
    <>
      <h1>Products</h1>
      <Card title="Import">
        <Form action={action} submit={importFile}>
          <div class="row">
            <label>
              A CSV file with the columns id, name, price and availableStock, or an export from Shopify or
              WooCommerce
              <input type="file" name="file" required />
            </label>
          </div>
          <div class="row">
            <Button action={action} main>
              Import
            </Button>
            <label class="check">
              <input type="checkbox" name="replace" /> Also replace the stock of products that exist
            </label>
          </div>
        </Form>
        <Problem error={action.error} />
        {report && (
          <p role="status">
            {count(report.created)} created, {count(report.updated)} updated.
          </p>
        )}
        {!!report?.skipped.length && (
          <Table
            rows={report.skipped}
            columns={{ 'Skipped line': ({ line }) => line, Why: ({ reason }) => reason }}
          />
        )}
      </Card>
      <Card title="Stock">
        <PagedTable
          key={reports.length}
          list={(page) => api.products.list(page)}
          everyMs={5000}
          empty="No products yet. Import a file above."
          columns={{
            Id: ({ id }) => id,
            Name: ({ name }) => name,
            Price: ({ price, discountedPrice, currency }) => `${discountedPrice ?? price}\u00a0${currency}`,
            Available: ({ availableStock }) => count(availableStock),
            Reserved: ({ reservedStock }) => count(reservedStock),
          }}
        />
      </Card>
    </>
  );
}
