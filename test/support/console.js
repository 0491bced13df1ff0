import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { launchBrowser } from './browser.js';

export const MARKUP = '<img src=x onerror=alert(1)>';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const LOOKS = [
  ['', { width: 1100, height: 720 }, 'light'],
  ['-phone', { width: 360, height: 700 }, 'dark'],
];
const CUT_TABLES = `[...document.querySelectorAll('.scroll:has(table)')]
  .filter((frame) => frame.scrollWidth > frame.clientWidth)
  .map((frame) => frame.querySelector('tr').textContent)`;

/** Gives each test of the enclosing `describe` a new page, as `ui.page`, and fails it on a script's error. */
export function useConsole(stack) {
  let browser, complaints;
  const ui = {
    open: (view = '') => ui.page.goto(`${stack.api.url}/#/${view}`),
    card: (name) => ui.page.getByRole('region', { name }),
    press: (name, within = ui.page) => within.getByRole('button', { name, exact: true }).click(),
    sees: (text, within = ui.page) => within.getByText(text).first().waitFor(),
    heading: (text) => ui.page.getByRole('heading', { level: 1, name: text }).waitFor(),
    follow: async (name) =>
      (
        await Promise.all([
          ui.page.context().waitForEvent('page'),
          ui.page.getByRole('link', { name }).click(),
        ])
      )[0],
    upload: (text, input = ui.page.locator('input[type=file]').first()) =>
      input.setInputFiles({ name: 'list.csv', mimeType: 'text/csv', buffer: Buffer.from(text) }),

    /** Lets the next write to `url` arrive, drops its response, and waits until the page has noticed. */
    async loseResponse(url, act) {
      const drop = async (route) => {
        if (route.request().method() === 'GET') return route.fallback();
        await route.fetch();
        await route.abort();
      };
      await ui.page.route(url, drop);
      await Promise.all([
        ui.page.waitForEvent('requestfailed', (request) => request.method() !== 'GET'),
        act(),
      ]);
      await ui.sees('Sagather did not answer');
      await ui.page.unroute(url, drop);
    },

    /** Checks the view wide and light, and at phone width and dark. With SCREENSHOTS set to a folder, it saves both. */
    async fits(name) {
      const { page } = ui;
      if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
      for (const [suffix, viewport, colorScheme] of LOOKS.toReversed()) {
        await Promise.all([page.setViewportSize(viewport), page.emulateMedia({ colorScheme })]);
        if (process.env.SCREENSHOTS)
          await page.screenshot({
            path: join(process.env.SCREENSHOTS, `${name}${suffix}.png`),
            fullPage: true,
          });
        assert.ok(
          (await page.evaluate('document.documentElement.scrollWidth')) <= viewport.width,
          `${name}${suffix} is too wide`,
        );
        if (suffix)
          assert.deepEqual(await page.evaluate(CUT_TABLES), [], `${name}${suffix} cuts off a table`);
        const { violations } = await page.evaluate(
          'axe.run({ resultTypes: ["violations"], preload: false })',
        );
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        assert.deepEqual(
          serious.map(({ id, nodes }) => `${name}${suffix}: ${id} at ${nodes[0].html}`),
          [],
        );
      }
      assert.equal(await page.locator('img').count(), 0);
    },
  };

  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());
  beforeEach(async () => {
    ui.page = await (await browser.newContext({ viewport: LOOKS[0][1] })).newPage();
    complaints = [];
    ui.page.on('pageerror', (error) => complaints.push(error.message));
    ui.page.on(
      'console',
      (message) => /Content Security/.test(message.text()) && complaints.push(message.text()),
    );
  });
  afterEach(async () => {
    await ui.page.context().close();
    assert.deepEqual(complaints, []);
  });
  return ui;
}
