import assert from 'node:assert/strict';
import { describeWithBrowser } from '../support/browser.js';
import { useConsole } from '../support/console.js';
import { ok } from '../support/http.js';
import { startProxy } from '../support/proxy.js';
import { createUser } from '../support/records.js';
import { startStepServices } from '../support/sagas.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

const callsBack = ({ apply, answer }) => (apply(), answer(202));

describeWithBrowser('the console when things go wrong', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' });
  const ui = useConsole(stack);
  const { open, press, sees, heading, loseResponse } = ui;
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
      await proxy.close();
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
    await until(() => streams.size === 0);
    await ok(stack.api.post(`/api/sagas/${sagaId}/cancel?wait=30`, {}));
    await setHidden(false);
    await heading('Rolled back');
  });
});
