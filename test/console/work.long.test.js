import assert from 'node:assert/strict';
import { describeWithBrowser } from '../support/browser.js';
import { MARKUP, useConsole } from '../support/console.js';
import { ok } from '../support/http.js';
import { useStack } from '../support/stack.js';
import { subscription } from '../support/topics.js';

describeWithBrowser('sagas, gathers, subscriptions and users in the console', () => {
  const stack = useStack();
  const ui = useConsole(stack);
  const { open, card, press, sees, fits } = ui;

  it('shows gathers, and redrives dead letters', async () => {
    await ok(stack.api.put('/api/gathers/report-7', { deadlineSeconds: 3600 }));
    await ok(stack.api.post('/api/gathers/report-7/parts', { parts: ['a', 'b', 'c'] }));
    await ok(stack.api.post('/api/gathers/report-7/gather', { parts: [{ id: 'a' }] }));
    await open('gathers');
    await sees('1 of 3');
    await fits('gathers');

    const sub = await subscription(stack.api);
    await sub.publish({ body: MARKUP });
    await sub.nack(await sub.pull(), { requeue: false });
    await open('subscriptions');
    await sees(sub.name);
    await fits('subscriptions');
    await ui.page.getByRole('link', { name: sub.name }).click();
    await sees(MARKUP, card('Dead letters'));
    await fits('subscription');
    await press('Redrive all');
    await sees('None.', card('Dead letters'));
    assert.deepEqual(await sub.counts(), [1, 0, 0]);
  });

  it('says why a webhook is failing', async () => {
    stack.dns.set('inside.test', 'A', '127.0.0.2');
    const sub = await subscription(stack.api, { webhookUrl: 'http://inside.test/' });
    await sub.publish({});
    await open('subscriptions');
    await sees('failing');
    await ui.page.getByRole('link', { name: sub.name }).click();
    await sees('after 1 of 20 tries. No further try is due. Last error: ');
  });
});
