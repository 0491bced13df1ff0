import assert from 'node:assert/strict';
import { describeWithBrowser } from '../support/browser.js';
import { useConsole } from '../support/console.js';
import { ok } from '../support/http.js';
import { useStack } from '../support/stack.js';
import { JWT, token } from '../support/tokens.js';

describeWithBrowser('secrets in the console', () => {
  const stack = useStack({ AUTH: 'on', ...JWT }, ['api']);
  const ui = useConsole(stack);
  const field = (label) => ui.page.getByLabel(label, { exact: true });
  const link = () => ui.page.getByRole('link', { name: 'Secrets' });

  async function signIn(role) {
    const credential = await token({ role, sub: 'staff' });
    await ui.open('secrets');
    await ui.page.getByLabel(/key/i).fill(credential);
    await ui.page.keyboard.press('Enter');
    await ui.sees(`role ${role}`);
    return { authorization: `Bearer ${credential}` };
  }

  it('lets an admin set, replace and remove one, and keeps no value on the page', async () => {
    const headers = await signIn('admin');
    const listed = async () => (await ok(stack.api.get('/api/secrets', headers))).items;
    await link().waitFor();
    await field('Name').fill('orders');
    await field('Value').fill('first-value');
    await field('Origins, with commas').fill('orders.example');
    await ui.press('Save');
    await ui.sees('must be a scheme');
    await field('Origins, with commas').fill('https://orders.example, https://b.example');
    await ui.press('Save');
    await ui.sees('${secrets.orders}');
    assert.equal(await field('Value').inputValue(), '');
    await ui.fits('secrets');

    const [first] = await listed();
    await ui.press('Replace');
    await ui.page.keyboard.type('second-value');
    await Promise.all([ui.page.waitForResponse('**/secrets/orders'), ui.page.keyboard.press('Enter')]);
    const [second] = await listed();
    assert.deepEqual(second.origins, ['https://orders.example', 'https://b.example']);
    assert.ok(second.updatedAt > first.updatedAt);

    ui.page.once('dialog', (dialog) => dialog.accept());
    await ui.press('Remove');
    await ui.sees('None yet');
    assert.deepEqual(await listed(), []);
  });

  it('offers nothing to another role', async () => {
    await signIn('service');
    await ui.sees('Only an admin');
    assert.equal(await link().count(), 0);
  });
});
