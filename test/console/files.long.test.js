import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { accessLine, PROXIED_LOG, SSH_LOG } from '../support/access-log.js';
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
  async function send(file, options = {}) {
    await open();
    await ui.page.getByLabel('Ping').waitFor();
    for (const box of await ui.page.locator('[name=services]').all())
      await box.setChecked((await box.getAttribute('value')) === 'GeoIP');
    await upload(file);
    await ui.page.getByText('Options for files').click();
    for (const [label, value] of Object.entries(options)) await ui.page.getByLabel(label).fill(value);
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

  const BUSY_LOG = [
    ['141.1.1.1', '10:00:00', 2],
    ['8.8.8.9', '10:10:00', 1],
    ['8.8.8.8', '10:20:00', 5],
    ['10.0.0.1', '10:30:00', 3],
    ['8.8.4.4', '10:40:00', 4],
  ]
    .map(([client, clock, hits]) => accessLine(client, clock).repeat(hits))
    .join('');
  const choose = (name, label) => ui.page.getByRole('combobox', { name }).selectOption({ label });

  it('ranks and charts a log, and keeps its sorting and grouping in the address', async () => {
    await send(BUSY_LOG);
    await Promise.all([heading('Completed'), sees(/Each bar is 30 seconds\. The peak is 5 hits/)]);
    await sees('AS15169', card('Top addresses'));
    const top = await card('Top addresses').locator('tbody tr').allTextContents();
    assert.match(top[0], /^8\.8\.8\.85 33%USAS15169 Google/);
    assert.match(top[4], /^8\.8\.8\.91 7%/);
    assert.deepEqual(
      await ui.page
        .locator('.hits-chart .hits')
        .evaluateAll((bars) => bars.map((each) => each.height.baseVal.value).filter(Boolean)),
      [40, 20, 100, 60, 80],
    );
    await ui.page.getByText('Show the numbers').click();
    await card('Hits over time').getByRole('cell', { name: '5', exact: true }).waitFor();

    const byHits = ['8.8.8.8', '8.8.4.4', '10.0.0.1', '141.1.1.1', '8.8.8.9'];
    await press('Hits', card('Rows'));
    await showsTargets(byHits);
    await ui.page.locator('[aria-sort=descending] button:focus').waitFor();
    await fits('batch-ranked');
    await press('Hits', card('Rows'));
    await showsTargets(byHits.toReversed());
    await ui.page.reload();
    await showsTargets(byHits.toReversed());
    await press('GeoIP', card('Rows'));
    await showsTargets(['141.1.1.1', '8.8.8.9', '8.8.8.8', '8.8.4.4', '10.0.0.1']);

    await ui.page.setViewportSize({ width: 360, height: 700 });
    await choose('Group by', '/24 (IPv6: /48)');
    await showsTargets(['8.8.8.0/24', '8.8.4.0/24', '10.0.0.0/24', '141.1.1.0/24']);
    await choose('Direction', 'Ascending');
    await showsTargets(['141.1.1.0/24', '10.0.0.0/24', '8.8.4.0/24', '8.8.8.0/24']);
    await press('8.8.8.0/24');
    await showsTargets(['8.8.8.8', '8.8.8.9']);
    await ui.page.goBack();
    await choose('Group by', 'GeoIP: ASN');
    await card('Rows')
      .getByRole('row', { name: /AS15169 Google LLC 3 10/ })
      .waitFor();
    await fits('batch-grouped');
    await press('No value');
    await showsTargets(['10.0.0.1']);
  });

  it('leads from a prefix to its domains too, and says how to keep them out of a blocklist', async () => {
    stack.dns.set('grouped.example.com', 'A', '8.8.8.1');
    await openBatch(['8.8.8.8', 'grouped.example.com', '141.1.1.1'], ['GeoIP']);
    await card('Top targets').waitFor();
    assert.equal(await card('Hits over time').count(), 0);
    await choose('Group by', '/24 (IPv6: /48)');
    await press('8.8.8.0/24');
    await showsTargets(['8.8.8.8', 'grouped.example.com']);
    await press('Download filtered blocklist');
    await sees('under “Keep rows where”', card('Blocklist'));
  });

  it('downloads a blocklist of the filtered rows, and shows a refusal in place of a file', async () => {
    async function blocklist(button) {
      const [download] = await Promise.all([ui.page.waitForEvent('download'), press(button)]);
      return readFileSync(await download.path(), 'utf8');
    }
    await send(BUSY_LOG);
    await heading('Completed');
    assert.match(
      await blocklist('Download blocklist'),
      /^8\.8\.4\.4\/32\n8\.8\.8\.8\/31\n141\.1\.1\.1\/32\n$/,
    );
    await sees('It has 3 blocks.');
    await ui.page.getByLabel('Keep rows where').fill('hits>=3');
    await press('Filter');
    await showsTargets(['8.8.8.8', '10.0.0.1', '8.8.4.4']);
    await choose('Format', 'nginx');
    await choose('Widen to', 'Its /24 (IPv6: /48)');
    await ui.page.getByLabel('Never block').fill('nowhere');
    await press('Download filtered blocklist');
    await sees('nowhere', card('Blocklist').getByRole('alert'));
    await ui.page.getByLabel('Never block').fill('8.8.4.128/25, 192.0.2.1');
    assert.equal(await blocklist('Download filtered blocklist'), 'deny 8.8.4.0/25;\ndeny 8.8.8.0/24;\n');
    await ui.page.getByLabel('Never block').fill('8.0.0.0/8');
    for (const format of ['nftables', 'ipset']) {
      await choose('Format', format);
      assert.doesNotMatch(await blocklist('Download filtered blocklist'), /8\.8\./);
      await sees(new RegExp(`${format.slice(0, 3)}\\w*\\. It has 0 blocks`));
    }
  });

  it('looks up only a part of a log, and says how many targets it left out', async () => {
    await send(BUSY_LOG, { 'Minimum hits': '3', 'Top targets': '2' });
    await Promise.all([sees('3 targets were left out'), sees('also counts the targets that were left out')]);
    await ui.page.reload();
    await sees('3 targets were left out');
    await sees('8.8.4.4', card('Rows'));

    const session = await ui.page.context().newCDPSession(ui.page);
    await session.send('Emulation.setTimezoneOverride', { timezoneId: 'Asia/Tokyo' });
    await send(BUSY_LOG, { Since: '2026-03-03T18:35', Until: '2026-03-03T18:05' });
    await sees(/“Since”.*“Until”|“Until”.*“Since”/, ui.page.getByRole('alert'));
    await fits('narrowing');
    await ui.page.getByLabel('Since').fill('2026-03-03T18:05');
    await ui.page.getByLabel('Until').fill('2026-03-03T18:25');
    await press('Look up');
    await showsTargets(['8.8.8.9', '8.8.8.8']);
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
