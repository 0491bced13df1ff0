import type { VNode } from 'preact';
import type { Order } from '../../client/index.js';
import { ORDER_STATUSES } from '../../domain/order/status.js';
import { api } from '../api.js';
import { useIsAdmin } from '../caller.js';
import { useLoad } from '../hooks.js';
import { changeQuery, goTo, linkTo, useQuery } from '../location.js';
import { Badge, Card, RunLink, Time } from '../parts/basics.js';
import { PagedTable, Table } from '../parts/table.js';
import { inWords, withStepLabels } from '../words.js';
import { CustomerLink } from './cards.js';
import { withCurrency } from './money.js';

const REFRESH_MS = 3000;

const COLUMNS = {
  Order: ({ orderId, orderNumber }: Order) => (
    <a href={linkTo('orders', orderId)}>{orderNumber.replace('-', '\u2011')}</a>
  ),
  Customer: (order: Order) => <CustomerLink order={order} />,
  Status: ({ status }: Order) => <Badge status={status} />,
  Total: (order: Order) => withCurrency(order.total, order),
  Payment: ({ payment }: Order) =>
    `${payment.method}, ${inWords(payment.status).toLowerCase()}`.replaceAll(' ', '\u00a0'),
  Placed: ({ createdAt }: Order) => <Time at={createdAt} />,
};
const ADMIN_COLUMNS = { ...COLUMNS, Temporal: (order: Order) => <RunLink of={order} short /> };

export function Orders(): VNode {
  const asked = useQuery().get('status');
  const status = ORDER_STATUSES.find((each) => each === asked);
  const columns = useIsAdmin() ? ADMIN_COLUMNS : COLUMNS;
  const stuck = useLoad(() => api.orders.list({ attention: true }), '', REFRESH_MS).value?.items ?? [];
  return (
    <div class="shop">
      <h1>Orders</h1>
      <div class="buttons">
        <button class="main" onClick={() => goTo('orders', 'new')}>
          New order
        </button>
      </div>
      {stuck.length > 0 && (
        <Card title="Needing attention">
          <Table
            rows={stuck}
            columns={{
              Order: COLUMNS.Order,
              Customer: COLUMNS.Customer,
              Step: ({ attention }) => <span class="bad">{attention?.step}</span>,
              Why: ({ attention }) => withStepLabels(attention?.error ?? ''),
            }}
          />
        </Card>
      )}
      <Card title="All orders">
        <div class="row">
          <label>
            Status
            <select
              value={status ?? ''}
              onChange={({ currentTarget }) => changeQuery({ status: currentTarget.value })}
            >
              <option value="">Any</option>
              {ORDER_STATUSES.map((each) => (
                <option value={each}>{inWords(each)}</option>
              ))}
            </select>
          </label>
        </div>
        <PagedTable
          list={(page) => api.orders.list({ ...page, status })}
          columns={columns}
          everyMs={REFRESH_MS}
          empty={
            status ? 'None has this status. Choose another.' : 'None yet. Press “New order” to place one.'
          }
        />
      </Card>
    </div>
  );
}
