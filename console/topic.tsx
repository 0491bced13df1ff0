import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DeadLetter, Subscription as SubscriptionView } from '../client/index.js';
import { count } from '../domain/words.js';
import { api } from './api.js';
import { useAction, useLoad } from './hooks.js';
import { linkTo } from './location.js';
import { Badge, Button, Card, Facts, Time } from './parts/basics.js';
import { Json } from './parts/json.js';
import { KeepsFocus } from './parts/keeps-focus.js';
import { PagedList, usePages } from './parts/paged.js';
import { Loaded, Problem } from './parts/states.js';
import { PagedTable } from './parts/table.js';

const REFRESH_MS = 3000;
const REASONS: Record<DeadLetter['reason'], string> = {
  expired: 'It expired before it was handled.',
  rejected: 'It was rejected.',
  delivery_limit: 'It ran out of tries.',
};

export function Subscriptions(): VNode {
  return (
    <>
      <h1>Subscriptions</h1>
      <p class="quiet">
        A subscription keeps the messages of a topic until a consumer or a webhook has handled them.
      </p>
      <section>
        <PagedTable
          list={(page) => api.subscriptions.list(page)}
          everyMs={REFRESH_MS}
          empty={
            <>
              None yet. A program makes one with <code>PUT /api/subscriptions/NAME</code>; see the{' '}
              <a href="swagger">API</a>.
            </>
          }
          columns={{
            Name: ({ name, disabled, lastError }) => (
              <>
                <a href={linkTo('subscriptions', name)}>{name}</a> {disabled && <Badge status="Disabled" />}{' '}
                {!disabled && lastError !== null && <span class="bad">failing</span>}
              </>
            ),
            Topic: ({ topic }) => topic || "a gather's callback",
            Ready: ({ ready }) => count(ready),
            Leased: ({ leased }) => count(leased),
            Dead: ({ dead }) => <span class={dead > 0 ? 'bad' : undefined}>{count(dead)}</span>,
          }}
        />
      </section>
    </>
  );
}

function Letter({ letter, children }: { letter: DeadLetter; children: VNode }): VNode {
  const { id, routingKey, reason, lastError, deliveryCount, headers, body, deadAt } = letter;
  return (
    <li>
      <div role="group" aria-label={`Message ${routingKey}`}>
        <div class="letter-head">
          <strong>{routingKey}</strong>
          {children}
        </div>
        <p class="bad">
          {REASONS[reason]} {lastError}
        </p>
        <Facts
          of={{
            Body: <Json of={body} />,
            Headers: Object.keys(headers).length > 0 ? <Json of={headers} /> : null,
            Deliveries: count(deliveryCount),
            'Given up': <Time at={deadAt} />,
            Id: id,
          }}
        />
      </div>
    </li>
  );
}

function DeadLetters({ name, dead, changed }: { name: string; dead: number; changed: () => void }): VNode {
  const pages = usePages((page) => api.subscriptions.deadLetters(name, page), { everyMs: REFRESH_MS });
  const [outcome, setOutcome] = useState('');
  const action = useAction(() => {
    pages.reload();
    changed();
  });
  async function redrive(ids?: string[]): Promise<void> {
    setOutcome('');
    const { redriven } = await api.subscriptions.redrive(name, ids);
    setOutcome(
      `${count(redriven)} ${redriven === 1 ? 'message was' : 'messages were'} put back for delivery.`,
    );
    if (!ids) pages.turnTo([]);
  }
  return (
    <Card title="Dead letters">
      <KeepsFocus>
        <div class="row">
          {dead > 0 && (
            <Button action={action} work={() => redrive()} main>
              Redrive all
            </Button>
          )}
        </div>
        <p role="status">{outcome}</p>
        <Problem error={action.error} />
        <PagedList of={pages} empty="None. Messages that expire, are rejected or keep failing show up here.">
          {(letter) => (
            <Letter key={letter.id} letter={letter}>
              <Button action={action} work={() => redrive([letter.id])}>
                Redrive
              </Button>
            </Letter>
          )}
        </PagedList>
      </KeepsFocus>
    </Card>
  );
}

function Failure({
  of: { lastError, failedTries, maxDeliveries, nextTryAt },
}: {
  of: SubscriptionView;
}): VNode {
  return (
    <p class="problem">
      Its webhook is failing, after {count(failedTries)} of {count(maxDeliveries)} tries.{' '}
      {nextTryAt ? (
        <>
          The next try is due <Time at={nextTryAt} />.
        </>
      ) : (
        'No further try is due.'
      )}{' '}
      Last error: {lastError}
    </p>
  );
}

export function Subscription({ id: name }: { id: string }): VNode {
  const loading = useLoad(() => api.subscriptions.get(name), name, REFRESH_MS);
  return (
    <Loaded of={loading}>
      {(subscription) => (
        <>
          <h1>
            {name} {subscription.disabled && <Badge status="Disabled" />}
          </h1>
          {subscription.disabled && (
            <p class="problem">
              Its webhook answered 410, so it gets nothing new. Declare it again with a PUT to enable it.
            </p>
          )}
          {subscription.lastError !== null && <Failure of={subscription} />}
          <section>
            <Facts
              of={{
                Topic: subscription.topic,
                Patterns: subscription.patterns.join(', '),
                Webhook: subscription.webhookUrl,
                Ready: count(subscription.ready),
                Leased: count(subscription.leased),
                Dead: count(subscription.dead),
              }}
            />
          </section>
          <DeadLetters name={name} dead={subscription.dead} changed={loading.reload} />
        </>
      )}
    </Loaded>
  );
}
