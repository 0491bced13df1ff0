import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describeWithBrowser } from '../support/browser.js';
import { MARKUP, useConsole } from '../support/console.js';
import { ptrName } from '../support/dns-server.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { ok } from '../support/http.js';
import { holdRdap, lookUp } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { entity, networkAnswer, sendJson } from '../support/rdap-server.js';
import { createUser } from '../support/records.js';
import { startStepServices } from '../support/sagas.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { createKey, JWT, token } from '../support/tokens.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

describeWithBrowser('the console', () => {
  let carrier;
  const stack = useStack(async () => {
    carrier = await startFulfillmentServer();
    return { FULFILLMENT_URL: carrier.url, STEP_RETRY_SECONDS: 1, WEBHOOK_ALLOW_CIDRS: '127.0.0.1' };
  });
  after(() => carrier.close());
  const ui = useConsole(stack);
  const { open, card, press, sees, heading, follow, upload, fits } = ui;
  const link = (name, within = ui.page) => within.getByRole('link', { name });
  const keys = async (...names) => {
    for (const name of names) await ui.page.keyboard.press(name);
  };
  const focusIsKept = async () =>
    assert.notEqual(await ui.page.evaluate('document.activeElement.tagName'), 'BODY');
  const showsTargets = (expected) =>
    until(
      `the rows ${expected}`,
      async () =>
        String(await card('Rows').locator('tbody td:first-child').allTextContents()) === String(expected),
    );
  async function downloaded(button, within) {
    const [download] = await Promise.all([ui.page.waitForEvent('download'), press(button, within)]);
    return readFileSync(await download.path(), 'utf8');
  }
  const csvRows = async (...button) => (await downloaded(...button)).trim().split('\n').length - 1;
  async function openForm(...services) {
    await open();
    await ui.page.getByLabel('Ping').waitFor();
    for (const box of await ui.page.locator('[name=services]').all())
      await box.setChecked(services.includes(await box.getAttribute('value')));
  }
  async function search(text) {
    await ui.page.getByRole('searchbox').fill(text);
    await keys('Enter');
    await heading(text);
  }

  it('is small, and served under a strict policy', async () => {
    const files = await Promise.all(
      ['/', '/console/main.js', '/console/style.css', '/console/world.json'].map((path) =>
        stack.api.get(path),
      ),
    );
    assert.ok(gzipSync(files.map(({ text }) => text).join()).length < 150_000);
    assert.match(
      files[0].headers.get('content-security-policy'),
      /^default-src 'none'; script-src 'self'; style-src 'self';/,
    );
  });

  it('opens with what it is, and leads to the Web UI before anything has run', async () => {
    await open();
    await Promise.all([
      sees('Sagather tells you'),
      sees('Nothing.', card('Needs attention')),
      sees('Nothing yet', card('Recent activity')),
    ]);
    assert.match(
      await link('Temporal Web UI').getAttribute('href'),
      new RegExp(`^http.*/namespaces/${stack.env.TEMPORAL_NAMESPACE}/workflows$`),
    );
    await fits('home-empty');
    await openForm();
    await ui.page.locator('textarea').fill('127.0.0.1');
    await press('Look up');
    await sees('Tick at least one service');
  });

  it('looks up by keyboard, fills each card as it ends, shows markup as text, and links into the Web UI', async () => {
    stack.dns.set(ptrName('8.8.8.8'), 'PTR', '<b>dns</b>.test');
    let answer;
    const entities = [entity(['registrant'], { fn: MARKUP, kind: 'org' })];
    // On a busy machine the first request can time out, so each one is answered.
    const released = new Promise((resolve) => (answer = resolve));
    const asked = new Promise((resolve) =>
      stack.rdap.on('/ip/8.8.8.8', (_req, res) => {
        resolve();
        void released.then(() => sendJson(res, networkAnswer('8.8.8.8', { entities })));
      }),
    );
    await open();
    await ui.page.getByLabel('Ping').waitFor();
    await ui.page.locator('textarea').pressSequentially('8.8.8.8');
    await keys('Tab', 'Tab', 'Tab', 'Space');
    assert.equal(await ui.page.getByLabel('Ping').isChecked(), false);
    await keys(...Array(await ui.page.locator('[name=services]').count()).fill('Tab'), 'Enter');

    await Promise.all([
      asked,
      sees(/United States \(US\); AS15169/, ui.page.getByRole('status')),
      sees('<b>dns</b>.test'),
      sees('Waiting', card('RDAP')),
    ]);
    answer();
    await sees(MARKUP, card('RDAP'));
    await ui.page.reload();
    await Promise.all([
      heading('8.8.8.8 Completed'),
      sees(/IP Geolocation by DB-IP\. AS data.* Location data of 20/),
    ]);
    assert.equal(await ui.page.getByText('Latitude').isVisible(), false);
    await card('GeoIP').getByText('All fields').click();
    await sees('Latitude');
    await fits('lookup');
    const webUi = await follow('Open the run in Temporal');
    // Its timeline draws only what is in view.
    await webUi.setViewportSize({ width: 1200, height: 1400 });
    await sees('lookUpRDAP', webUi);
    if (process.env.SCREENSHOTS)
      await webUi.screenshot({ path: join(process.env.SCREENSHOTS, 'web-ui.png'), fullPage: true });
  });

  it('runs a lookup again with the same services, past the cache', async () => {
    const first = await lookUp(stack.api, '9.9.9.9', ['RDAP']);
    await open(`lookups/${first.jobId}`);
    await press('Run again');
    await ui.page.waitForURL((url) => !url.hash.includes(first.jobId));
    await Promise.all([heading('9.9.9.9 Completed'), sees('took', card('RDAP'))]);
    assert.equal(await card('GeoIP').count(), 0);
  });

  it('takes a file, shows progress and rejected lines, pages to the end, and downloads all', async () => {
    const held = holdRdap(stack.rdap, '9.1.0.1');
    const targets = Array.from({ length: 60 }, (_, n) => `9.1.0.${n}`);
    await openForm('GeoIP', 'RDAP');
    await upload(['host', '8.8.8', ...targets].join('\n'));
    await press('Look up');
    await sees('RDAP: 59 of 60');
    await ui.page.getByText('1 line could not be used').click();
    await sees('needs four numbers', card('Rejected lines'));
    await press('Next page');
    await showsTargets(targets.slice(25, 50));
    await focusIsKept();
    await fits('batch-running');
    held.release();
    await heading('60 targets Completed');
    await press('Next page');
    await showsTargets(targets.slice(50));
    assert.equal(await ui.page.getByRole('button', { name: 'Next page' }).count(), 0);
    assert.equal(await csvRows('Download CSV'), 60);
    await open('lookups');
    await sees('list.csv, 60 targets', card('Recent batches'));
    await fits('lookups');
  });

  it('says how long a batch has left, and cancels it', async () => {
    const targets = ['9.2.0.1', '9.2.0.2', '9.2.0.3'];
    const [second, last] = targets.slice(1).map((target) => holdRdap(stack.rdap, target));
    const { batchId, statusUrl } = await ok(
      stack.api.post('/api/lookup/batches', { targets, services: ['RDAP'] }),
    );
    await until('a first row', async () => (await ok(stack.api.get(statusUrl))).done > 0);
    second.release();
    await until('a pace', async () => (await ok(stack.api.get(statusUrl))).secondsLeft);
    await open(`batches/${batchId}`);
    await sees(/About \d+ \w+ left/, card('Progress'));
    await press('Cancel');
    await heading('3 targets Cancelled');
    await focusIsKept();
    last.release();
    await press('Retry what is missing');
    await heading('3 targets Completed');
  });

  it('adds lists from a file and a URL, says what was left out, and removes one', async () => {
    stack.rdap.on('/ranges.txt', (_request, response) => response.end('192.0.2.0/24\n'));
    await open('lists');
    await ui.page.getByLabel('Name').fill('office');
    await upload(`10.0.0.0/8\n${MARKUP}\n`);
    await press('Add');
    await Promise.all([
      sees('has 1 range. 1 line could not be read'),
      sees(MARKUP),
      sees('office', card('Your lists')),
    ]);
    await ui.page.getByLabel('A URL').check();
    await ui.page.getByLabel('Name').fill('published');
    await ui.page.getByLabel('Published at').fill(new URL('/ranges.txt', stack.rdap.bootstrapUrl).href);
    await press('Add');
    await Promise.all([sees('published was read as'), sees('every 24 hours', card('Your lists'))]);
    await fits('lists');
    ui.page.once('dialog', (dialog) => dialog.accept());
    const row = ui.page.getByRole('row', { name: /published/ });
    await press('Remove', row);
    await row.waitFor({ state: 'detached' });
    await focusIsKept();
    assert.deepEqual(
      (await ok(stack.api.get('/api/lookup/lists'))).items.map(({ name }) => name),
      ['office'],
    );
  });

  it('says which copy of a list is in use after a failed replacement', async () => {
    await ok(stack.api.put('/api/lookup/lists/kept', ['192.0.2.0/24']));
    await open('lists');
    await ui.page.getByLabel('Name').fill('kept');
    await upload('nothing of use');
    await press('Add');
    await sees('The old copy of kept is still in use: 1 range from', card('Add a list'));
    await ui.page.getByLabel('A URL').check();
    await ui.page.getByLabel('Published at').fill(new URL('/gone.txt', stack.rdap.bootstrapUrl).href);
    await press('Add');
    for (const place of [card('Add a list'), card('Your lists')])
      await sees(/gone.txt could not be fetched.*The old copy of kept is still in use/, place);
    await ui.page.getByLabel('Name').fill('never');
    await press('Add');
    await sees('Lookups leave never out', card('Your lists'));
    await fits('lists-failed');
    await open(`lookups/${(await lookUp(stack.api, '8.8.8.8', ['Lists'])).jobId}`);
    await sees('not listed; Checked without never');
    await ok(stack.api.delete('/api/lookup/lists/never'), 204);
  });

  it('opens a batch with its summary, and filters its rows by the map and by each kind of bar', async () => {
    await ok(stack.api.put('/api/lookup/lists/resolvers', ['8.8.4.0/24']));
    const [google, listed, german, singaporean, unknown] = [
      '8.8.8.8',
      '8.8.4.4',
      '141.1.1.1',
      '137.132.1.1',
      'gone.example.com',
    ];
    await openForm('GeoIP', 'Lists');
    await ui.page.locator('textarea').fill([google, google, listed, german, singaporean, unknown].join('\n'));
    await press('Look up');
    await Promise.all([heading('5 targets Completed'), sees('United States 3 50%', card('Countries'))]);
    await fits('batch');
    const bar = (title, name) => card(title).getByRole('button', { name });
    const country = (code) => ui.page.locator(`[data-country=${code}]`);
    for (const [control, expected] of [
      [country('DE'), [german]],
      [country('SG'), [singaporean]],
      [bar('Networks', 'AS15169'), [google, listed]],
      [bar('Lists', 'resolvers'), [listed]],
      [bar('Errors', 'no address'), [unknown]],
    ]) {
      await control.click();
      await showsTargets(expected);
      await card('Filters').getByRole('button', { name: 'Remove the filter' }).click();
      await focusIsKept();
    }
    await bar('Countries', 'United States').press('Enter');
    await bar('Lists', 'resolvers').press('Enter');
    await ui.page.reload();
    await showsTargets([listed]);
    await sees('1 of 5 rows, 1 hit', card('Filters'));
    for (const place of [card('Filters'), ui.page.locator('.batch-title')])
      assert.equal(await csvRows('Download filtered CSV', place), 1);
    await fits('batch-filtered');
  });

  it('offers the columns of a dropped file that has several, and says how it was read', async () => {
    await openForm('GeoIP');
    const dataTransfer = await ui.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['source,destination\n8.8.8.8,1.1.1.1\n8.8.4.4,1.0.0.1\n'], 'flows.csv'));
      return transfer;
    });
    await card('New lookup').dispatchEvent('drop', { dataTransfer });
    await ui.page.locator('button:focus', { hasText: 'source' }).waitFor();
    await fits('columns');
    await keys('Tab', 'Enter');
    await Promise.all([sees('Read as CSV, column “destination”'), showsTargets(['1.1.1.1', '1.0.0.1'])]);
  });

  it('expands a range, and reuses an answer for its neighbours', async () => {
    await openForm('RDAP');
    await ui.page.locator('textarea').fill('9.3.0.0/30');
    await ui.page.getByText('Options for files').click();
    for (const label of ['Expand', 'Reuse']) await ui.page.getByLabel(label).check();
    await press('Look up');
    await heading('4 targets Completed');
    assert.match(await downloaded('Download CSV'), /RDAP\.reusedFrom/);
  });

  it('lists what needs attention, and finds targets, orders, sagas and customers', async () => {
    const [shop, services] = await Promise.all([openShop(stack), startStepServices(stack.api)]);
    const placed = { ...shop.body(await shop.product()), reference: 'cart-77' };
    const order = await ok(stack.api.post('/api/orders?wait=60', placed));
    carrier.fail('cancel', { times: Infinity, orderId: order.orderId });
    const type = await services.define(
      [
        {
          name: 'book',
          retrySeconds: 1,
          put: ({ answer }) => answer(422),
          delete: ({ answer }) => answer(503),
        },
      ],
      'trip',
    );
    const [dead, failing] = await Promise.all([
      subscription(stack.api),
      subscription(stack.api, { webhookUrl: new URL('/no-hook', stack.rdap.bootstrapUrl).href }),
    ]);
    await Promise.all([dead.publish({}), failing.publish({})]);
    await dead.nack(await dead.pull(), { requeue: false });
    const [saga, user] = await Promise.all([
      type.run({ reference: 'cart-77' }),
      createUser(stack.api, { fullName: `Night ${MARKUP}`, email: 'desk@shop.test' }),
      ok(shop.act(order, 'cancel')),
      lookUp(stack.api, '1.0.0.9', ['GeoIP']),
    ]);
    await open();
    for (const text of [
      'Stuck at cancel shipment',
      'Stuck at the undo of book',
      '1 dead letter',
      'Its webhook is failing',
    ])
      await sees(text, card('Needs attention'));
    await sees('1.0.0.9', card('Recent activity'));
    await fits('home');
    services.close();

    const [orderPage, userPage] = [`#/orders/${order.orderId}`, `#/users/${user.id}`];
    for (const [text, expected] of [
      [order.orderNumber.toLowerCase(), [orderPage]],
      ['DESK@shop.test', [userPage]],
      ['night <img', [userPage]],
      ['cart-77', [orderPage, `#/sagas/${saga.sagaId}`]],
    ]) {
      await search(text);
      await link('', card('Matches')).first().waitFor();
      assert.deepEqual(
        await link('', card('Matches')).evaluateAll((links) => links.map(({ hash }) => hash)),
        expected,
      );
    }
    await fits('search');
    await search('100% / nothing?');
    await sees('Nothing matches');
    await search('1.0.0[.]9');
    await link('1.0.0.9', card('Matches')).waitFor();
    await search('127.0.0.9');
    await press('Look it up now');
    await heading(/^127.0.0.9/);
  });

  it('asks for a key with AUTH=on, sends it for the raw answer, and shows a customer what they may read', async () => {
    const PORT = await freePort();
    const [server, key, user, job] = await Promise.all([
      stack.run('api', { PORT, AUTH: 'on', ...JWT }),
      createKey(stack.env, 'default', 'service'),
      createUser(stack.api),
      lookUp(stack.api, '9.4.0.1', ['RDAP']),
    ]);
    async function signIn(entered) {
      await ui.page.getByLabel('API key').fill(entered);
      await press('Use this key');
    }
    await ui.page.goto(`http://127.0.0.1:${PORT}/`);
    await signIn('wrong');
    await sees('was refused');
    await fits('sign-in');
    await signIn(await token({ sub: String(user.id) }));
    await Promise.all([
      sees('may not read sagas or subscriptions', card('Needs attention')),
      sees('may not read lookups', card('Recent activity')),
    ]);
    assert.equal(await ui.page.getByRole('alert').count(), 0);
    await press('Forget the key');
    await signIn(key);
    await link('9.4.0.1').waitFor();
    await link('Lookups').click();
    await link('9.4.0.1', card('Recent lookups')).waitFor();
    assert.equal(await ui.page.getByText(/^(Temporal|Run)$/).count(), 0);
    await link('9.4.0.1').click();
    await link('Raw answer').click();
    await sees('"objectClassName"', card('From the registry'));
    assert.equal(
      await downloaded('Download it untouched'),
      (await stack.api.get(`/api/lookup/${job.jobId}/raw/rdap`)).text,
    );
    await fits('raw');
    await server.stop();
    await link('Home').click();
    await sees('Sagather is not answering');
  });
});
