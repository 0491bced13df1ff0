import type { VNode } from 'preact';
import { api } from '../api.js';
import { useIsAdmin } from '../caller.js';
import { useLoad } from '../hooks.js';
import { linkTo } from '../location.js';
import { LookupForm } from '../lookup/form.js';
import { Card, GeoIpCredit } from '../parts/basics.js';
import { Attention } from './attention.js';
import { batchItem, lookupItem, orderItem, sagaItem, type Item } from './items.js';
import { FromSources } from './sources.js';

const RECENT = { limit: 8 };
const REFRESH_MS = 15_000;

const newest = (items: Item[]): Item[] =>
  items.toSorted((a, b) => (b.at ?? '').localeCompare(a.at ?? '')).slice(0, RECENT.limit);

export function Home(): VNode {
  const isAdmin = useIsAdmin();
  const webUi = useLoad(async () => (isAdmin ? api.webUi() : null), String(isAdmin)).value;
  return (
    <>
      <h1>Lookups, orders and sagas that run to their end</h1>
      <p class="introduction">
        Sagather tells you where an address or a domain is and who holds it, for one target or a whole log
        file. It also runs orders and your own sagas, which undo their earlier steps when a later one fails.
        Temporal keeps the history of each run.
      </p>
      <div class="row">
        {webUi && (
          <a href={webUi.url} target="_blank" rel="noreferrer">
            Open the Temporal Web UI
          </a>
        )}
        <a href="swagger">Read about the API</a>
      </div>
      <LookupForm />
      <Attention />
      <Card title="Recent activity">
        <FromSources
          everyMs={REFRESH_MS}
          arrange={newest}
          empty={
            <>
              Nothing yet. Look up an address, or <a href={linkTo('orders')}>try an order</a>.
            </>
          }
          sources={{
            lookups: async () => ({ items: (await api.lookups.list(RECENT)).items.map(lookupItem) }),
            batches: async () => ({ items: (await api.batches.list(RECENT)).items.map(batchItem) }),
            orders: async () => ({ items: (await api.orders.list(RECENT)).items.map(orderItem) }),
            sagas: async () => ({ items: (await api.sagas.list(RECENT)).items.map(sagaItem) }),
          }}
        />
      </Card>
      <GeoIpCredit />
    </>
  );
}
