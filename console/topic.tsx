import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DeadLetter, Subscription as SubscriptionView } from '../client/index.js';
import { count } from '../domain/words.js';
import { api } from './api.js';
import { useIsAdmin } from './caller.js';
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

function Letter({ letter, children }: { letter: DeadLetter; children: ComponentChildren }): VNode {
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

interface Props {
  of: SubscriptionView;
  changed: () => void;
}

/** Only a subscription with a webhook can be disabled, and only an admin can open one. */
function Enable({ of: { name }, changed }: Props): VNode {
  const action = useAction(changed);
  return (
    <>
      <Button action={action} work={() => api.subscriptions.enable(name)} main>
        Enable the subscription
      </Button>
      <Problem error={action.error} />
    </>
  );
}

function DeadLetters({ of: subscription, changed }: Props): VNode {
  const { name, dead, disabled } = subscription;
  const isAdmin = useIsAdmin();
  const pages = usePages((page) => api.subscriptions.deadLetters(name, page), { everyMs: REFRESH_MS });
  const [redriven, setRedriven] = useState<number>();
  const action = useAction(() => {
    pages.reload();
    changed();
  });
  async function redrive(ids?: string[]): Promise<void> {
    setRedriven(undefined);
    setRedriven((await api.subscriptions.redrive(name, ids)).redriven);
    if (!ids) pages.turnTo([]);
  }
  return (
    <Card title="Dead letters">
      <KeepsFocus>
        <div class="row">
          {isAdmin && dead > 0 && (
            <Button action={action} work={() => redrive()} main>
              Redrive all
            </Button>
          )}
        </div>
        {!isAdmin && dead > 0 && <p class="quiet">An admin can redrive these messages.</p>}
        <p role="status">
          {redriven !== undefined &&
            `${count(redriven)} ${redriven === 1 ? 'message was' : 'messages were'} put back${
              disabled ? ', but nothing is sent until you enable the subscription.' : ' for delivery.'
            }`}
        </p>
        {disabled && redriven !== undefined && <Enable of={subscription} changed={changed} />}
        <Problem error={action.error} />
        <PagedList of={pages} empty="None. Messages that expire, are rejected or keep failing show up here.">
          {(letter) => (
            <Letter key={letter.id} letter={letter}>
              {isAdmin && (
                <Button action={action} work={() => redrive([letter.id])}>
                  Redrive
                </Button>
              )}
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
          <KeepsFocus>
            <h1 tabIndex={-1}>
              {name} {subscription.disabled && <Badge status="Disabled" />}
            </h1>
            {subscription.disabled ? (
              <div class="problem">
                <p>
                  Its webhook returned 410 Gone, so nothing is sent, and new messages of the topic are not
                  kept for it. Enable it once the webhook is back.
                </p>
                <Enable of={subscription} changed={loading.reload} />
              </div>
            ) : (
              subscription.lastError !== null && <Failure of={subscription} />
            )}
          </KeepsFocus>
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
          <DeadLetters of={subscription} changed={loading.reload} />
        </>
      )}
    </Loaded>
  );
}
