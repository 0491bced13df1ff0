import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describeWithBrowser } from '../support/browser.js';
import { MARKUP, useConsole } from '../support/console.js';
import { ptrName } from '../support/dns-server.js';
import { holdRdap } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { entity, networkAnswer, sendJson } from '../support/rdap-server.js';
import { useStack } from '../support/stack.js';
import { createKey } from '../support/tokens.js';
import { until } from '../support/until.js';

describeWithBrowser('the console', () => {
  const stack = useStack();
  const ui = useConsole(stack);
  const { open, card, press, sees, heading, follow, upload, fits } = ui;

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
    await ui.page.getByLabel('Ping').waitFor();
    await ui.page.locator('textarea').pressSequentially('8.8.8.8');
    for (const key of ['Tab', 'Tab', 'Space']) await ui.page.keyboard.press(key);
    assert.equal(await ui.page.getByLabel('Ping').isChecked(), false);
    for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await ui.page.keyboard.press(key);

    await Promise.all([
      asked,
      sees('15169', card('GeoIP')),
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
    await ui.page.getByLabel('Ping').uncheck();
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
    const [download] = await Promise.all([ui.page.waitForEvent('download'), press('Download CSV')]);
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

  it('asks for a key with AUTH=on, and says what to do when the API is gone', async () => {
    const PORT = await freePort();
    const [server, key] = await Promise.all([
      stack.run('api', { PORT, AUTH: 'on' }),
      createKey(stack.env, 'default', 'admin'),
    ]);
    await ui.page.goto(`http://127.0.0.1:${PORT}/#/lookups`);
    for (const [entered, expected] of [
      ['wrong', 'was refused'],
      [key, 'Recent batches'],
    ]) {
      await ui.page.getByLabel('API key').fill(entered);
      if (entered === key) await fits('sign-in');
      await press('Use this key');
      await sees(expected);
    }
    await server.stop();
    await sees('Check that it is running');
  });
});
