import type { VNode } from 'preact';
import type { ListedSaga, Order, Subscription } from '../../client/index.js';
import { joined } from '../../domain/lookup/describe.js';
import { counted } from '../../domain/words.js';
import { api } from '../api.js';
import { linkTo } from '../location.js';
import { Card } from '../parts/basics.js';
import { orderItem, sagaItem, type Item } from './items.js';
import { found, FromSources, type Found } from './sources.js';

const REFRESH_MS = 10_000;
const STUCK = { attention: true, limit: 10 };

function stuck(item: Item, { attention }: Order | ListedSaga): Item {
  if (!attention) return item;
  const step = 'undo' in attention && attention.undo ? `the undo of ${attention.step}` : attention.step;
  const isUnknown = 'cause' in attention && attention.cause === 'unknownOutcome';
  return {
    ...item,
    at: attention.since,
    detail: (
      <span class="bad">
        {isUnknown ? 'Unknown outcome of' : 'Stuck at'} {step}: {attention.error}
        {attention.retrying && ' It is being tried again now.'}
      </span>
    ),
  };
}

function troubleOf({ name, disabled, lastError, dead }: Subscription): Item[] {
  const trouble = joined(
    ' ',
    dead > 0 && `${counted(dead, 'dead letter')}.`,
    disabled ? 'Its webhook is disabled.' : lastError !== null && `Its webhook is failing: ${lastError}`,
  );
  if (!trouble) return [];
  return [
    {
      kind: 'Subscription',
      name,
      href: linkTo('subscriptions', name),
      detail: <span class="bad">{trouble}</span>,
    },
  ];
}

/** The API has no filter for these, so it reads pages until it has enough. */
async function troubledSubscriptions(): Promise<Found> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await api.subscriptions.list({ limit: 100, cursor });
    items.push(...page.items.flatMap(troubleOf));
    cursor = page.next ?? undefined;
  } while (cursor && items.length <= STUCK.limit);
  return { items: items.slice(0, STUCK.limit), hasMore: items.length > STUCK.limit };
}

export function Attention(): VNode {
  return (
    <Card title="Needs attention">
      <FromSources
        everyMs={REFRESH_MS}
        empty="Nothing. Stuck orders and sagas, failing webhooks and dead letters show up here."
        sources={{
          orders: async () => found(await api.orders.list(STUCK), (order) => stuck(orderItem(order), order)),
          sagas: async () => found(await api.sagas.list(STUCK), (saga) => stuck(sagaItem(saga), saga)),
          subscriptions: troubledSubscriptions,
        }}
      />
    </Card>
  );
}
