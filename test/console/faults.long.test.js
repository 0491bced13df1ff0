import assert from 'node:assert/strict';
import { describeWithBrowser } from '../support/browser.js';
import { useConsole } from '../support/console.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { freePort } from '../support/ports.js';
import { ok } from '../support/http.js';
import { startProxy } from '../support/proxy.js';
import { createUser } from '../support/records.js';
import { sagaWhen, startStepServices } from '../support/sagas.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { createKey } from '../support/tokens.js';
import { until } from '../support/until.js';

const callsBack = ({ apply, answer }) => (apply(), answer(202));

describeWithBrowser('the console when things go wrong', () => {
  let carrier;
  const stack = useStack(async () => {
    carrier = await startFulfillmentServer();
    return { WEBHOOK_ALLOW_CIDRS: '127.0.0.1', FULFILLMENT_URL: carrier.url, STEP_RETRY_SECONDS: 5 };
  });
  after(() => carrier?.close());
  const ui = useConsole(stack);
  const { open, card, press, sees, heading, fits, loseResponse } = ui;
  let services;
  before(async () => {
    services = await startStepServices(stack.api);
    await services.define([{ name: 'wait', put: callsBack }], 'slow');
  });
  after(() => services?.close());

  const start = async (reference) =>
    (await ok(stack.api.post('/api/sagas', { type: 'slow', reference }))).sagaId;
  const countOf = async (path) => (await ok(stack.api.get(path))).items.length;
  const banner = () => ui.page.getByRole('alert').filter({ hasText: 'Sagather is not answering' });

  it('starts one saga when the response is lost, and another once the form has changed', async () => {
    await open('sagas');
    await ui.page.locator('summary', { hasText: 'Start a saga' }).click();
    for (const reference of ['first', 'second']) {
      await ui.page.getByLabel('Your reference').fill(reference);
      await loseResponse('**/api/v1/sagas', () => press('Start'));
    }
    await press('Start');
    await heading('slow · second');
    assert.deepEqual(
      [await countOf('/api/sagas?reference=first'), await countOf('/api/sagas?reference=second')],
      [1, 1],
    );
  });

  it('makes one batch and one todo item when the response is lost', async () => {
    await open('lookups');
    await ui.upload('127.0.0.1\n127.0.0.2\n');
    await loseResponse('**/lookup/batches?*', () => press('Look up'));
    await press('Look up');
    await ui.page.waitForURL(/batches/);
    assert.equal(await countOf('/api/lookup/batches'), 1);

    const { id } = await createUser(stack.api);
    await open(`users/${id}`);
    await ui.card('Todo items').getByRole('textbox').first().fill('Call back');
    await loseResponse('**/todoitems', () => press('Add'));
    await press('Add');
    await ui.card('Todo items').getByRole('listitem').first().waitFor();
    assert.equal((await stack.sql('select from todos where user_id = $1', [id])).length, 1);
  });

  it('shows one banner during an outage, and catches up afterwards', async () => {
    const proxy = await startProxy(stack.env.PORT);
    const sagaId = await start('outage');
    try {
      for (const view of ['', `sagas/${sagaId}`]) {
        await ui.page.goto(`http://127.0.0.1:${proxy.port}/#/${view}`);
        await sees('outage');
        proxy.cut();
        await banner().waitFor();
        assert.equal(await ui.page.getByRole('alert').count(), 1);
        if (view) await ok(stack.api.post(`/api/sagas/${sagaId}/cancel`, {}));
        await proxy.heal();
        await banner().waitFor({ state: 'detached' });
      }
      await heading('Rolled back');
    } finally {
      proxy.cut();
    }
  });

  it('keeps working beside seven other tabs on unfinished sagas, which all stay true', async () => {
    const tabs = [];
    for (let n = 0; n < 8; n++) {
      const page = n < 7 ? await ui.page.context().newPage() : ui.page;
      tabs.push({ page, sagaId: await start(`tab-${n}`) });
      await page.goto(`${stack.api.url}/#/sagas/${tabs[n].sagaId}`);
      await sees('Waiting for its callback', page);
    }
    await ui.page.locator('summary', { hasText: 'Cancel this saga' }).click();
    await press('Roll it back');
    await heading('Rolled back');
    await ok(stack.api.post(`/api/sagas/${tabs[0].sagaId}/cancel`, {}));
    await sees('Rolled back', tabs[0].page);
  });

  it('holds no stream in a hidden tab, and catches up when it is shown', async () => {
    const streams = new Set();
    ui.page.on('request', (request) => request.url().endsWith('/events') && streams.add(request));
    ui.page.on('requestfailed', (request) => streams.delete(request));
    const setHidden = (hidden) =>
      ui.page.evaluate((value) => {
        Object.defineProperty(document, 'hidden', { value, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      }, hidden);
    const sagaId = await start('hidden');
    await open(`sagas/${sagaId}`);
    await sees('Waiting for its callback');
    assert.equal(streams.size, 1);
    await setHidden(true);
    await until('the stream to close', () => streams.size === 0);
    await ok(stack.api.post(`/api/sagas/${sagaId}/cancel?wait=30`, {}));
    await setHidden(false);
    await heading('Rolled back');
  });

  const group = (name) => ui.page.getByRole('group', { name });
  const runLink = () => ui.page.getByRole('link', { name: 'Open the run in Temporal' });
  const refuses = ({ answer }) => answer(409, 'Sold out');

  it("shows a saga's failing undo, keeps its flag through a retry, and draws an undo by hand apart", async () => {
    let undo = ({ answer }) => answer(503, 'Closed');
    const type = await services.define([
      'seat',
      { name: 'hotel', retrySeconds: 4, put: refuses, delete: (request) => undo(request) },
    ]);
    const saga = await type.start();
    await open(`sagas/${saga.sagaId}`);
    await sees('The undo of “hotel” is failing. The service answered 503. Closed');
    const flag = card('Needs attention');
    const since = await flag.locator('time').getAttribute('datetime');

    const held = [];
    undo = ({ answer }) => held.push(answer);
    await press('Retry now');
    await sees('It is being tried again now', flag);
    assert.deepEqual(await flag.getByRole('button').allInnerTexts(), ['Retry now', 'Mark as undone']);
    await fits('saga-retrying');
    undo = ({ answer }) => answer(500, 'On fire');
    for (const answer of held) answer(500, 'On fire');
    await sees('The retry failed', card('Timeline'));
    await sees('On fire', flag);
    assert.equal(await flag.locator('time').getAttribute('datetime'), since);

    await ui.page.getByLabel('by hand').fill('Phoned them');
    await press('Mark as undone');
    await heading('Rolled back');
    await sees('Marked as undone by hand', group('Undo of hotel'));
    const tones = ['hotel', 'seat'].map((step) => group(`Undo of ${step}`).getAttribute('data-tone'));
    assert.deepEqual(await Promise.all(tones), ['by-hand', 'good']);
    assert.match(await card('Timeline').locator('.by-hand time').innerText(), /\b20\d\d\b/);
    await fits('saga-by-hand');
  });

  it("shows an order's failing undo, keeps its flag through a retry, and says what was done by hand", async () => {
    const shop = await openShop(stack);
    const order = await shop.confirmed(await shop.product(), 'COD');
    const { orderId } = order;
    await open(`orders/${orderId}`);
    carrier.fail('cancel', { times: Infinity, orderId });
    await ok(stack.api.post(`/api/orders/${orderId}/cancel`, {}));
    await sees(/“cancel shipment” has been failing since.*answered 500/, card('Still trying'));
    const flag = card('Needs attention');
    const since = await flag.locator('time').getAttribute('datetime');
    assert.equal(await card('Still trying').count(), 0);

    const held = carrier.hold('cancel', { when: 'before', orderId });
    await press('Retry now');
    await press('Retry now', ui.page.getByRole('dialog'));
    await sees('“cancel shipment” retried by admin', card('Timeline'));
    held.release();
    await shop.until(order, 'the failed try', ({ attention }) => !attention.retrying);
    assert.equal(await flag.locator('time').getAttribute('datetime'), since);
    await fits('order-retried');

    await press('Mark as done', flag);
    await ui.page.getByLabel('by hand').fill('Phoned them');
    await press('Mark as done', ui.page.getByRole('dialog'));
    await heading('Cancelled');
    await sees('“cancel shipment” done by hand, says admin: Phoned them', card('Timeline'));
    assert.deepEqual((await shop.read(order)).failing, []);
  });

  it('offers a service key no decisions and no link to Temporal', async () => {
    const shop = await openShop(stack);
    const order = await shop.confirmed(await shop.product(), 'COD');
    carrier.fail('cancel', { as: 409, times: Infinity, orderId: order.orderId });
    const type = await services.define([{ name: 'a', retrySeconds: 0.5, put: refuses, delete: refuses }]);
    const PORT = await freePort();
    const [server, key, saga] = await Promise.all([
      stack.run('api', { PORT, AUTH: 'on' }),
      createKey(stack.env, 'default', 'service'),
      type.run(),
      ok(shop.act(order, 'cancel')),
    ]);
    await ui.page.goto(`http://127.0.0.1:${PORT}/`);
    await ui.page.getByLabel('API key').fill(key);
    await press('Use this key');
    for (const view of [`sagas/${saga.sagaId}`, `orders/${order.orderId}`]) {
      await ui.page.goto(`http://127.0.0.1:${PORT}/#/${view}`);
      await heading(view.startsWith('sagas') ? 'Rolling back' : 'Cancelling');
      await sees('An admin', card('Needs attention'));
      assert.deepEqual(
        [await card('Needs attention').getByRole('button').count(), await runLink().count()],
        [0, 0],
      );
    }
    await server.stop();
  });

  it('links to no run for a saga that has not started, even once it is cancelled', async () => {
    const started = await start('started');
    await open(`sagas/${started}`);
    await runLink().waitFor();

    await stack.sql(`
      create function postpone() returns trigger language plpgsql as $$
        begin new.due_at = now() + interval '1 hour'; return new; end $$;
      create trigger postpone before insert on outbox for each row execute function postpone()`);
    const sagaId = await start('queued').finally(() => stack.sql('drop function postpone cascade'));
    await open(`sagas/${sagaId}`);
    await sees('It is waiting to start');
    assert.equal(await runLink().count(), 0);
    await ok(stack.api.post(`/api/sagas/${sagaId}/cancel`, {}));
    await heading('Rolled back');
    assert.equal(await runLink().count(), 0);
  });

  it("keeps the saga list's filters in the address, and shows a failing step there", async () => {
    const type = await services.define([{ name: 'pay', put: ({ answer }) => answer(503) }], 'shaky');
    await sagaWhen(
      stack.api,
      await type.start({ reference: 'mine' }),
      'a try',
      ({ steps }) => steps[0].error,
    );
    await start('other');
    await open('sagas');
    const list = card('All sagas');
    await list.getByLabel('Type').selectOption('shaky');
    await list.getByText('slow · other').waitFor({ state: 'detached' });
    await list.getByLabel('Needs attention').check();
    await sees('No saga matches', list);
    assert.match(ui.page.url(), /#\/sagas\?.*type=shaky/);
    await ui.page.goBack();
    await sees('The step “pay” is failing. The service answered 503.', list);
    assert.equal(await list.getByLabel('Needs attention').isChecked(), false);
    await ui.page.reload();
    await sees('shaky · mine', list);
    assert.equal(await list.getByLabel('Type').inputValue(), 'shaky');
    await fits('sagas-filtered');
  });
});
