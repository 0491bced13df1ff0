import assert from 'node:assert/strict';
import { PROXIED_LOG, SSH_LOG } from '../support/access-log.js';
import { describeWithBrowser } from '../support/browser.js';
import { MARKUP, useConsole } from '../support/console.js';
import { ok } from '../support/http.js';
import { holdRdap, lookUp } from '../support/lookups.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describeWithBrowser("the console's uploads", () => {
  const stack = useStack();
  const ui = useConsole(stack);
  const { open, card, press, sees, heading, upload, fits } = ui;
  const showsTargets = (expected) =>
    until(
      `the rows ${expected}`,
      async () =>
        String(await card('Rows').locator('tbody td:first-child').allTextContents()) === String(expected),
    );
  const showsTime = (end) => card('Rows').locator(`time[datetime$="${end}"]`).first().waitFor();
  async function send(file) {
    await open();
    await ui.page.getByLabel('Ping').waitFor();
    for (const box of await ui.page.locator('[name=services]').all())
      await box.setChecked((await box.getAttribute('value')) === 'GeoIP');
    await upload(file);
    await press('Look up');
  }

  it('warns of a proxy, and reads the log again behind it', async () => {
    await send(PROXIED_LOG);
    await Promise.all([sees(/Read as a log, layout \S/), sees('Warning:'), showsTime('03-03T09:05:00Z')]);
    await Promise.all([heading('list.csv'), sees('name it with “Your proxies”.'), sees(/Started .*20\d\d/)]);
    assert.equal(await ui.page.getByLabel('time zone').count(), 0);
    await fits('batch-proxies');
    await ui.page.getByLabel('Your proxies').fill('nowhere');
    await press('Read again');
    await sees('"nowhere" is neither');
    await ui.page.getByLabel('Your proxies').fill('192.0.2.0/24');
    await press('Read again');
    await Promise.all([showsTargets(['203.0.113.7', '203.0.113.8']), sees('Your proxies: 192.0.2.0/24')]);
    assert.equal(await ui.page.getByText('Warning:').count(), 0);
  });

  it('says what it skipped and assumed, and reads the log again in another zone', async () => {
    await send(SSH_LOG);
    await Promise.all([
      sees(/Skipped 1 line .* read in UTC\. Times without a year/),
      showsTime('T10:00:02Z'),
    ]);
    await ui.page.getByText('Choose the time zone').click();
    await ui.page.getByLabel('time zone').fill('Asia/Tokyo');
    await press('Read again');
    await showsTime('T01:00:02Z');
    await ui.page.reload();
    await ui.page.getByText('Choose the time zone').click();
    await sees('does not hold the file');
  });

  it('reads the second of two equal headings, and then offers the first', async () => {
    await send('ip,ip\n192.0.2.1,198.51.100.1\n192.0.2.2,198.51.100.2\n');
    await press('Column 2');
    await showsTargets(['198.51.100.1', '198.51.100.2']);
    assert.equal(await ui.page.getByText('First seen').count(), 0);
    await ui.page.getByText('Choose the column').click();
    await press('Column 1');
    await showsTargets(['192.0.2.1', '192.0.2.2']);
  });

  it('pages through the rejected lines beyond the first 100, as text', async () => {
    const good = Array.from({ length: 250 }, (_, n) => `192.0.2.${n}`);
    await send(['ip', ...good, ...Array(104).fill('192.0.2'), MARKUP].join('\n'));
    await ui.page.getByText('105 lines could not be used').click();
    for (const first of [1, 26, 51, 76]) {
      await sees(`Rows ${first} to`, card('Rejected lines'));
      await press('Next page', card('Rejected lines'));
    }
    await Promise.all([sees('Rows 101 to 105'), sees(MARKUP, card('Rejected lines'))]);
    await fits('batch-rejected');
  });

  it("names the form's options, not the API's parameters or a command", async () => {
    await send('8.8.8.8\n8.8.4.4\n192.0.2.0/24\n');
    await ui.page.getByText('1 line could not be used').click();
    await sees('With “Expand a range”', card('Rejected lines'));
    await send('LZIP\x01 and so on');
    await sees(/compressed with lzip\. Unpack it or export it as text, and use that file\.\s*$/);
    await open(`lookups/${(await lookUp(stack.api, '8.8.8.8', ['Lists'])).jobId}`);
    await sees('Add one under “Lists”.');
    assert.equal(await ui.page.getByText('sagather lists').count(), 0);
  });

  async function openBatch(targets, services, query = '') {
    const { batchId, statusUrl } = await ok(
      stack.api.post(`/api/lookup/batches?${query}`, { targets, services }),
    );
    await ok(stack.api.get(`${statusUrl}?wait=60`));
    await open(`batches/${batchId}`);
  }
  const bar = (title, name) => card(title).getByRole('button', { name });

  it("keeps filters and the page in the address, and shows a row's results", async () => {
    const targets = Array.from({ length: 30 }, (_, n) => `8.8.8.${n}`);
    await ok(stack.api.put('/api/lookup/lists/bad', ['8.8.8.0/24']));
    await ok(stack.api.put('/api/lookup/lists/Bad', ['141.1.1.1']));
    await openBatch(
      ['141.1.1.1', ...targets, '8.8.8.29', '2001:4860::1'],
      ['GeoIP', 'Lists'],
      `fileName=${encodeURIComponent(MARKUP)}`,
    );
    await heading(MARKUP);
    await bar('Lists', /^Bad/).click();
    await Promise.all([showsTargets(['141.1.1.1']), sees('1 of 32 rows')]);
    await bar('Lists', /^bad/).click();
    await sees('30 of 32 rows, 31 hits');
    await press('Next page');
    await showsTargets(targets.slice(25));
    await card('Rows').getByRole('link', { name: '8.8.8.29' }).click();
    await Promise.all([
      heading('8.8.8.29'),
      sees('AS15169', card('GeoIP')),
      sees('listed in bad', card('Lists')),
      sees('Hits2', card('In this batch')),
    ]);
    await fits('batch-row');
    for (const expected of [targets.slice(25), targets.slice(0, 25), ['141.1.1.1']]) {
      await ui.page.goBack();
      await showsTargets(expected);
    }
    await ui.page.goBack();
    await press('Next page');
    await card('Rows').getByRole('link', { name: '2001:4860::1' }).click();
    await sees('not listed', card('Lists'));
    await press('Look it up again');
    await heading('2001:4860::1 Completed');
  });

  it('shows a filter and its count without moving the page, on a phone too', async () => {
    await openBatch(['8.8.8.8', '141.1.1.1'], ['GeoIP']);
    const isInSight = (element) =>
      element.evaluate((shown) => {
        const { x, y, width, height } = shown.getBoundingClientRect();
        return shown.contains(shown.ownerDocument.elementFromPoint(x + width / 2, y + height / 2));
      });
    for (const width of [1100, 360]) {
      await ui.page.setViewportSize({ width, height: 700 });
      const germany = bar('Countries', 'Germany');
      await germany.evaluate((button) => button.scrollIntoView({ block: 'center' }));
      await germany.click();
      await Promise.all([showsTargets(['141.1.1.1']), sees('1 of 2 rows')]);
      const chip = bar('Filters', 'Remove the filter Germany');
      assert.deepEqual([await isInSight(germany), await isInSight(chip)], [true, true]);
      if (process.env.SCREENSHOTS)
        await ui.page.screenshot({ path: `${process.env.SCREENSHOTS}/filter-${width}.png` });
      await press('Show rows');
      assert.deepEqual(
        [await isInSight(card('Rows').getByRole('link')), await isInSight(chip)],
        [true, true],
      );
      await chip.click();
      await showsTargets(['8.8.8.8', '141.1.1.1']);
    }
    await ui.page.goto(`${ui.page.url()}?where=nonsense`);
    await sees('is no condition', card('Rows'));
    await bar('Filters', 'Remove the filter nonsense').click();
    await showsTargets(['8.8.8.8', '141.1.1.1']);
  });

  it('offers a retry only for errors that can change', async () => {
    const retry = () => ui.page.getByRole('button', { name: 'Retry what is missing' });
    await openBatch(['8.8.8.8', '10.0.0.1', 'later.example.com'], ['GeoIP']);
    await retry().waitFor();
    stack.dns.set('later.example.com', 'A', '8.8.8.8');
    await retry().click();
    await bar('Errors', 'no address').waitFor({ state: 'detached' });
    await Promise.all([heading('Completed'), sees('Not a public address', card('Errors'))]);
    await retry().waitFor({ state: 'detached' });
  });

  it('shows the end of a lookup in the list, whose page is in the address', async () => {
    await Promise.all(Array.from({ length: 25 }, (_, n) => lookUp(stack.api, `8.8.4.${n}`, ['GeoIP'])));
    const held = holdRdap(stack.rdap, '9.5.0.1');
    await ok(stack.api.post('/api/lookup', { target: '9.5.0.1', services: ['GeoIP', 'RDAP'] }));
    await open('lookups');
    const row = ui.page.getByRole('row', { name: '9.5.0.1' });
    await sees('Processing', row);
    held.release();
    await sees('Completed', row);
    await press('Next page', card('Recent lookups'));
    await sees('Rows 26 to');
    await ui.page.reload();
    await sees('Rows 26 to');
    await ui.page.goBack();
    await row.waitFor();
  });
});
