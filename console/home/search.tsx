import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { List, User } from '../../client/index.js';
import { api, orNull } from '../api.js';
import { useAction } from '../hooks.js';
import { goTo, linkTo } from '../location.js';
import { Button, Card, GeoIpCredit, textOf } from '../parts/basics.js';
import { Problem } from '../parts/states.js';
import { lookupItem, orderItem, sagaItem, type Item } from './items.js';
import { found, FromSources, type Found } from './sources.js';

const limit = 20;

const userItem = ({ id, username, fullName, email }: User): Item => ({
  kind: 'Customer',
  name: fullName ?? username,
  href: linkTo('users', String(id)),
  detail: `${username}, ${email}`,
});

/** A route answers 400 to text that cannot be what it looks for, such as a name for an order number. */
async function matches<Row>(request: Promise<List<Row>>, itemOf: (row: Row) => Item): Promise<Found> {
  const page = await orNull(request, 400);
  return page ? found(page, itemOf) : { items: [] };
}

async function findOrders(text: string): Promise<Found> {
  const [numbered, referenced] = await Promise.all([
    matches(api.orders.list({ orderNumber: text }), orderItem),
    matches(api.search.orders({ reference: text, limit }), orderItem),
  ]);
  const others = referenced.items.filter(({ href }) => href !== numbered.items[0]?.href);
  return { ...referenced, items: [...numbered.items, ...others] };
}

export function SearchBox(): VNode {
  return (
    <form
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        const text = textOf(new FormData(event.currentTarget), 'text');
        if (text) goTo('search', text.toWellFormed());
      }}
    >
      <input
        type="search"
        name="text"
        aria-label="Search everything"
        placeholder="Find a target, order, reference or customer"
      />
    </form>
  );
}

export function Search({ id: text }: { id: string }): VNode {
  const action = useAction();
  const [isTarget, setIsTarget] = useState(false);
  async function findLookups(): Promise<Found> {
    const page = await orNull(api.lookups.list({ target: text, limit }), 400);
    setIsTarget(page !== null);
    return page ? found(page, lookupItem) : { items: [] };
  }
  return (
    <>
      <h1>Search for “{text}”</h1>
      {isTarget && (
        <div class="row">
          <Button
            action={action}
            work={async () => goTo('lookups', (await api.lookups.submit({ target: text })).jobId)}
            main
          >
            Look it up now
          </Button>
        </div>
      )}
      <Problem error={action.error} />
      <Card title="Matches">
        <FromSources
          empty="Nothing matches. The search takes a target that was looked up or a domain above it, an order number, the whole reference of an order or saga, or a part of a customer's name or e-mail address."
          sources={{
            lookups: findLookups,
            subdomains: () => matches(api.lookups.subdomains({ domain: text, limit }), lookupItem),
            orders: () => findOrders(text),
            sagas: () => matches(api.search.sagas({ reference: text, limit }), sagaItem),
            customers: () => matches(api.users.list({ search: text, limit }), userItem),
          }}
        />
      </Card>
      {isTarget && <GeoIpCredit />}
    </>
  );
}
