import type { VNode } from 'preact';
import { api, linkTo } from './api.js';
import { useAction, useLoad } from './hooks.js';
import { Badge, Button, Card, count, Facts, Time } from './parts/basics.js';
import { Loaded, Problem } from './parts/states.js';
import { PagedTable } from './parts/table.js';

const REFRESH_MS = 3000;
const BODY_SHOWN = 200;

export function Subscriptions(): VNode {
  return (
    <>
      <h1>Subscriptions</h1>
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

export function Subscription({ id: name }: { id: string }): VNode {
  const loading = useLoad(() => api.subscriptions.get(name), name, REFRESH_MS);
  const action = useAction(loading.reload);
  return (
    <Loaded of={loading}>
      {({
        topic,
        patterns,
        webhookUrl,
        disabled,
        ready,
        leased,
        dead,
        lastError,
        failedTries,
        maxDeliveries,
        nextTryAt,
      }) => (
        <>
          <h1>
            {name} {disabled && <Badge status="Disabled" />}
          </h1>
          {disabled && (
            <p class="problem">
              Its webhook answered 410, so it gets nothing new. Declare it again with a PUT to enable it.
            </p>
          )}
          {lastError !== null && (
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
          )}
          <section>
            <Facts
              of={{
                Topic: topic,
                Patterns: patterns.join(', '),
                Webhook: webhookUrl,
                Ready: count(ready),
                Leased: count(leased),
                Dead: count(dead),
              }}
            />
          </section>
          <Card title="Dead letters">
            {dead > 0 && (
              <Button action={action} work={() => api.subscriptions.redrive(name)} main>
                Redrive all
              </Button>
            )}
            <Problem error={action.error} />
            <PagedTable
              key={String(dead > 0)}
              list={(page) => api.subscriptions.deadLetters(name, page)}
              empty="None. Messages that expire, are rejected or keep failing show up here."
              columns={{
                Key: ({ routingKey }) => routingKey,
                Why: ({ reason, lastError }) => [reason, lastError].filter(Boolean).join(': '),
                Body: ({ body }) => <code>{JSON.stringify(body).slice(0, BODY_SHOWN)}</code>,
                Since: ({ deadAt }) => <Time at={deadAt} />,
              }}
            />
          </Card>
        </>
      )}
    </Loaded>
  );
}
