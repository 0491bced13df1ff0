import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Order } from '../../client/index.js';
import { ORDER_STATUSES } from '../../domain/order/status.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { linkTo } from '../location.js';
import { Badge, Card, RunLink, Time } from '../parts/basics.js';
import { PagedTable, Table } from '../parts/table.js';
import { inWords } from '../words.js';
import { CustomerLink } from './cards.js';
import { withCurrency } from './money.js';
import { TrialOrder } from './trial.js';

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
  Temporal: (order: Order) => <RunLink of={order} short />,
};

export function Orders(): VNode {
  const [status, setStatus] = useState<Order['status']>();
  const stuck = useLoad(() => api.orders.list({ attention: true }), '', REFRESH_MS).value?.items ?? [];
  return (
    <>
      <h1>Orders</h1>
      {stuck.length > 0 && (
        <Card title="Needing attention">
          <Table
            rows={stuck}
            columns={{
              Order: COLUMNS.Order,
              Customer: COLUMNS.Customer,
              Step: ({ attention }) => <span class="bad">{attention?.step}</span>,
              Why: ({ attention }) => attention?.error,
            }}
          />
        </Card>
      )}
      <Card title="All orders">
        <div class="row">
          <label>
            Status
            <select
              onChange={({ currentTarget }) => setStatus(ORDER_STATUSES[currentTarget.selectedIndex - 1])}
            >
              <option>Any</option>
              {ORDER_STATUSES.map((each) => (
                <option>{inWords(each)}</option>
              ))}
            </select>
          </label>
        </div>
        <PagedTable
          key={status ?? ''}
          list={(page) => api.orders.list({ ...page, status })}
          columns={COLUMNS}
          everyMs={REFRESH_MS}
          empty={status ? 'None has this status. Choose another.' : 'None yet. Try one below.'}
        />
      </Card>
      <TrialOrder />
    </>
  );
}
