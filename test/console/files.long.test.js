import assert from 'node:assert/strict';
import { PROXIED_LOG, SSH_LOG } from '../support/access-log.js';
import { describeWithBrowser } from '../support/browser.js';
import { MARKUP, useConsole } from '../support/console.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describeWithBrowser("the console's uploads", () => {
  const stack = useStack();
  const ui = useConsole(stack);
  const { open, card, press, sees, upload, fits } = ui;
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
});
