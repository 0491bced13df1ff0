import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describeWithBrowser, launchBrowser } from '../support/browser.js';
import { ptrName } from '../support/dns-server.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { ok } from '../support/http.js';
import { holdRdap } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { entity, networkAnswer, sendJson } from '../support/rdap-server.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { createKey } from '../support/tokens.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

const MARKUP = '<img src=x onerror=alert(1)>';

describeWithBrowser('the console', () => {
  let carrier, browser, page, complaints;
  const stack = useStack(async () => {
    carrier = await startFulfillmentServer();
    return { FULFILLMENT_URL: carrier.url, STEP_RETRY_SECONDS: 3 };
  });
  before(async () => (browser = await launchBrowser()));
  after(() => Promise.all([browser.close(), carrier.close()]));

  beforeEach(async () => {
    page = await (await browser.newContext({ viewport: { width: 1100, height: 720 } })).newPage();
    complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on(
      'console',
      (message) => /Content Security/.test(message.text()) && complaints.push(message.text()),
    );
  });
  afterEach(async () => {
    await page.context().close();
    assert.deepEqual(complaints, []);
  });

  const open = (view = '') => page.goto(`${stack.api.url}/#/${view}`);
  const card = (name) => page.getByRole('region', { name });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const sees = (text, within = page) => within.getByText(text).first().waitFor();
  const heading = (text) => page.getByRole('heading', { level: 1, name: text }).waitFor();
  const follow = async (name) =>
    (await Promise.all([page.context().waitForEvent('page'), page.getByRole('link', { name }).click()]))[0];
  const upload = (text) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'list.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });

  /** Checks the view at phone width, and with SCREENSHOTS set to a folder saves it there, light and dark. */
  async function fits(name) {
    const save = (suffix) =>
      process.env.SCREENSHOTS &&
      page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}${suffix}.png`), fullPage: true });
    await save('');
    await Promise.all([
      page.setViewportSize({ width: 360, height: 700 }),
      page.emulateMedia({ colorScheme: 'dark' }),
    ]);
    await save('-phone');
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360), `${name} is too wide`);
    assert.equal(await page.locator('img').count(), 0);
    await Promise.all([
      page.setViewportSize({ width: 1100, height: 720 }),
      page.emulateMedia({ colorScheme: 'light' }),
    ]);
  }

  async function placeOrder(outcome) {
    await press('Place order');
    await heading(/Awaiting payment/);
    await (await follow('Open the payment page')).getByRole('button', { name: outcome }).click();
  }

  it('is small, and served under a strict policy', async () => {
    const files = await Promise.all(
      ['/', '/console/main.js', '/console/style.css'].map((path) => stack.api.get(path)),
    );
    assert.ok(gzipSync(files.map(({ text }) => text).join()).length < 150_000);
    assert.match(
      files[0].headers.get('content-security-policy'),
      /^default-src 'none'; script-src 'self'; style-src 'self';/,
    );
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
    await page.getByLabel('Ping').waitFor();
    await page.locator('textarea').pressSequentially('8.8.8.8');
    for (const key of ['Tab', 'Tab', 'Space']) await page.keyboard.press(key);
    assert.equal(await page.getByLabel('Ping').isChecked(), false);
    for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);

    await Promise.all([
      asked,
      sees('15169', card('GeoIP')),
      sees('<b>dns</b>.test'),
      sees('Waiting', card('RDAP')),
    ]);
    answer();
    await sees(MARKUP, card('RDAP'));
    await page.reload();
    await Promise.all([
      heading('8.8.8.8 Completed'),
      sees(/IP Geolocation by DB-IP\. AS data.* Location data of 20/),
    ]);
    await fits('lookup');
    const webUi = await follow('Open the run in Temporal');
    // Its timeline draws only what is in view.
    await webUi.setViewportSize({ width: 1200, height: 1400 });
    await sees('lookUpRDAP', webUi);
    if (process.env.SCREENSHOTS)
      await webUi.screenshot({ path: join(process.env.SCREENSHOTS, 'web-ui.png'), fullPage: true });
  });

  it('takes a file, and shows progress, rejected lines and only its first rows, and downloads all', async () => {
    const held = holdRdap(stack.rdap, '9.1.0.1');
    await open();
    await page.getByLabel('Ping').uncheck();
    await upload(
      ['host', '8.8.8', ...Array.from({ length: 300 }, (_, n) => `9.1.${n >> 8}.${n & 255}`)].join('\n'),
    );
    await press('Look up');
    await Promise.all([sees('RDAP: 299 of 300'), sees('needs four numbers', card('Rejected lines'))]);
    held.release();
    await Promise.all([heading('300 targets Completed'), sees('NET', card('First results'))]);
    // The table is loaded anew when the batch ends.
    assert.equal(await until('the rows', () => card('First results').locator('tbody tr').count()), 50);
    await fits('batch');
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download CSV')]);
    assert.equal(
      readFileSync(await download.path(), 'utf8')
        .trim()
        .split('\n').length,
      301,
    );
    await open();
    await sees('300 targets', card('Recent batches'));
    await fits('lookups');
  });

  it('lets a newcomer watch an order roll back', async () => {
    await open('orders');
    await press('Add a sample product');
    await placeOrder('Decline');
    await Promise.all([heading(/Cancelled/), sees('Undo: Stock released')]);
    await fits('order-rolled-back');
  });

  it('imports products, and takes a paid order through to a return', async () => {
    await open('products');
    await upload(`id,name,price,availableStock\na,${MARKUP},12.50,4\nb,Broken,free,1`);
    await press('Import');
    await Promise.all([sees('1 created'), sees('Skipped line'), sees(MARKUP, card('Stock'))]);
    await fits('products');

    await open('orders');
    await page.getByLabel('Product').selectOption('a');
    await placeOrder('Pay');
    await Promise.all([heading(/Confirmed/), sees(MARKUP, card('Lines'))]);
    await fits('order-confirmed');
    for (const name of ['Ship', 'Mark as delivered', 'Return and refund']) await press(name);
    await sees('partially refunded');
  });

  it('lists a stuck order first, and lets an operator resolve it', async () => {
    const shop = await openShop(stack);
    const order = await shop.place(await shop.product());
    carrier.fail('cancel', { times: Infinity, orderId: order.orderId });
    await ok(shop.act(order, 'cancel'));
    await open('orders');
    await Promise.all([
      sees('cancel shipment', card('Needing attention')),
      sees('answered 500', card('Needing attention')),
      sees('Delivered', card('All orders').locator('tbody')),
    ]);
    await fits('orders');
    await card('Needing attention').getByRole('link').click();
    await page.getByLabel('by hand').fill('Phoned the carrier');
    await fits('order-stuck');
    await press('Mark as done');
    await heading(/Cancelled/);
  });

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
    await page.getByRole('link', { name: sub.name }).click();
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
    await page.getByRole('link', { name: sub.name }).click();
    await sees('after 1 of 20 tries. No further try is due. Last error: ');
  });

  it('asks for a key with AUTH=on, and says what to do when the API is gone', async () => {
    const PORT = await freePort();
    const [server, key] = await Promise.all([
      stack.run('api', { PORT, AUTH: 'on' }),
      createKey(stack.env, 'default', 'admin'),
    ]);
    await page.goto(`http://127.0.0.1:${PORT}/#/gathers`);
    for (const [entered, expected] of [
      ['wrong', 'was refused'],
      [key, 'report-7'],
    ]) {
      await page.getByLabel('API key').fill(entered);
      if (entered === key) await fits('sign-in');
      await press('Use this key');
      await sees(expected);
    }
    await server.stop();
    await sees('Check that it is running');
  });
});
