import assert from 'node:assert/strict';
import { describeWithBrowser, launchBrowser } from '../support/browser.js';
import { inPageOrder, useStackForExamples } from '../support/examples.js';
import { ok } from '../support/http.js';

describeWithBrowser('/swagger', () => {
  const stack = useStackForExamples();
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());

  it('succeeds for a reader who only presses "Try it out" and "Execute" down the page', async () => {
    const operations = inPageOrder(await ok(stack.api.get('/openapi.json')));
    const page = await browser.newPage();
    await page.goto(`${stack.api.url}/swagger`);
    const blocks = page.locator('.opblock');
    await blocks.first().waitFor();
    assert.equal(await blocks.count(), operations.length);

    for (const [index, { operationId, 'x-example-status': expected }] of operations.entries()) {
      const block = blocks.nth(index);
      assert.ok(
        (await block.getAttribute('id')).endsWith(`-${operationId}`),
        `${operationId} is out of order`,
      );
      for (const button of ['.opblock-summary-control', '.try-out__btn', '.execute'])
        await block.locator(button).dispatchEvent('click');
      const answer = block.locator('.live-responses-table .response');
      const status = await answer.locator('.response-col_status').textContent();
      assert.match(status, new RegExp(`^${expected ?? 2}`), `${operationId}: ${await answer.textContent()}`);
      await block.locator('.opblock-summary-control').dispatchEvent('click');
    }
  }).timeout(300_000);
});
