import type { VNode } from 'preact';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { linkTo } from '../location.js';
import { withCurrency } from '../order/money.js';
import { Badge, Card, Facts, Time } from '../parts/basics.js';
import { KeepsFocus } from '../parts/keeps-focus.js';
import { PagedList, usePages } from '../parts/paged.js';
import { Loaded } from '../parts/states.js';
import { PagedTable } from '../parts/table.js';
import { Todos } from './todos.js';

function Addresses({ userId }: { userId: number }): VNode {
  const pages = usePages((page) => api.users.addresses(userId).list(page), { name: 'addresses' });
  return (
    <Card title="Addresses">
      <KeepsFocus>
        <PagedList of={pages} empty="None is saved.">
          {({ id, name, line1, line2, postalCode, city, region, country }) => (
            <li key={id}>
              <div>
                <strong>{name}</strong>
                <p>{[line1, line2, postalCode, city, region, country].filter(Boolean).join(', ')}</p>
              </div>
            </li>
          )}
        </PagedList>
      </KeepsFocus>
    </Card>
  );
}

function Orders({ userId }: { userId: number }): VNode {
  return (
    <Card title="Orders">
      <PagedTable
        list={(page) => api.orders.list({ ...page, userId })}
        empty="This user has placed none."
        columns={{
          Order: ({ orderId, orderNumber }) => <a href={linkTo('orders', orderId)}>{orderNumber}</a>,
          Status: ({ status }) => <Badge status={status} />,
          Total: (order) => withCurrency(order.total, order),
          Placed: ({ createdAt }) => <Time at={createdAt} />,
        }}
      />
    </Card>
  );
}

export function User({ id }: { id: string }): VNode {
  return (
    <Loaded of={useLoad(() => api.users.get(Number(id)), id)}>
      {(user) => (
        <>
          <h1>{user.fullName?.trim() ? user.fullName : user.username}</h1>
          <div class="cards">
            <Card title="Details">
              <Facts
                of={{
                  Id: user.id,
                  Username: user.username,
                  'E-mail': user.email,
                  Phone: user.phoneNumber,
                  Added: <Time at={user.createdAt} />,
                }}
              />
            </Card>
            <Addresses userId={user.id} />
          </div>
          <Todos userId={user.id} />
          <Orders userId={user.id} />
        </>
      )}
    </Loaded>
  );
}
