import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { ImportQuery, ImportReport } from '../../client/index.js';
import { randomId } from '../../client/transport.js';
import { count, counted } from '../../domain/words.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { Button, Card, Facts, Form, textOf } from '../parts/basics.js';
import { Problem } from '../parts/states.js';
import { Table } from '../parts/table.js';
import { inScreenWords, labelOf, mappingOf } from '../words.js';

interface Checked {
  content: Blob;
  query: ImportQuery;
  idempotencyKey: string;
  report: ImportReport;
  stored: boolean;
}

function summaryOf({ report, stored }: Checked): string {
  const { created, updated, skipped, moreSkipped = 0 } = report;
  const counts = `${count(created)} created, ${count(updated)} updated, ${count(skipped.length + moreSkipped)} skipped.`;
  return stored ? `Imported: ${counts}` : `Nothing is stored yet. The import would give: ${counts}`;
}

function Report({ report: { skipped, moreSkipped, columns, warnings } }: { report: ImportReport }): VNode {
  const used = Object.entries(columns.used).map(([field, heading]) =>
    heading === labelOf(field) ? heading : `“${heading}” as ${labelOf(field)}`,
  );
  return (
    <>
      <Facts
        of={{ 'Columns read': used.join(', '), 'Columns ignored': columns.ignored.join(', ') || 'None' }}
      />
      {warnings.map((warning) => (
        <p class="warning">{inScreenWords(warning)}</p>
      ))}
      {skipped.length > 0 && (
        <details open={skipped.length <= 10}>
          <summary>Lines that are skipped</summary>
          <Table
            rows={skipped}
            columns={{ Line: ({ line }) => line, Why: ({ reason }) => inScreenWords(reason) }}
          />
          {moreSkipped !== undefined && <p>{count(moreSkipped)} more lines are skipped.</p>}
        </details>
      )}
    </>
  );
}

/** Only a file whose dry run is shown can be imported, and only with the options of that dry run. */
export function ImportProducts({ imported }: { imported: () => void }): VNode {
  const [checked, setChecked] = useState<Checked>();
  const [edited, setEdited] = useState(false);
  const edits = useRef(0);
  const summary = useRef<HTMLParagraphElement>(null);
  const action = useAction();

  function forget(): void {
    edits.current++;
    setChecked(undefined);
    setEdited(true);
  }

  async function check(fields: FormData): Promise<void> {
    setChecked(undefined);
    setEdited(false);
    const before = edits.current;
    // A copy, since the file may be saved again before it is imported.
    const content = new Blob([await (fields.get('file') as File).arrayBuffer()]);
    const query = {
      stock: textOf(fields, 'stock'),
      decimal: textOf(fields, 'decimal') || undefined,
      columns: mappingOf(textOf(fields, 'columns')) || undefined,
    } as ImportQuery;
    const report = await api.products.import(content, { ...query, dryRun: true });
    if (edits.current === before)
      setChecked({ content, query, report, idempotencyKey: randomId(), stored: false });
  }

  async function store(file: Checked): Promise<void> {
    const report = await api.products.import(file.content, file.query, {
      idempotencyKey: file.idempotencyKey,
    });
    summary.current?.focus();
    setChecked({ ...file, report, stored: true });
    imported();
  }

  const rows = checked && !checked.stored ? checked.report.created + checked.report.updated : 0;
  return (
    <Card title="Import">
      <div onInput={forget}>
        <Form action={action} submit={check}>
          <label>
            A CSV file with the columns id, name, price and stock, or an export from Shopify, WooCommerce,
            Magento or PrestaShop
            <input type="file" name="file" required />
          </label>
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
              Decimal mark
              <select name="decimal">
                <option value="">As the file shows</option>
                <option value="point">Point</option>
                <option value="comma">Comma</option>
              </select>
            </label>
            <label>
              Other headings (optional)
              <input name="columns" placeholder="name:Artikel,sale price:Aktion" />
            </label>
            <Button action={action}>Check the file</Button>
          </div>
        </Form>
      </div>
      <p role="status" tabIndex={-1} ref={summary}>
        {checked && <strong>{summaryOf(checked)}</strong>}
      </p>
      {checked && <Report report={checked.report} />}
      {!edited && <Problem error={action.error} />}
      {checked && rows > 0 && (
        <div class="row">
          <Button action={action} work={() => store(checked)} main>
            {`Import ${counted(rows, 'product')}`}
          </Button>
        </div>
      )}
    </Card>
  );
}
