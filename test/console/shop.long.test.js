import assert from 'node:assert/strict';
import { describeWithBrowser } from '../support/browser.js';
import { MARKUP, useConsole } from '../support/console.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { ok } from '../support/http.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';

describeWithBrowser('the shop in the console', () => {
  let carrier;
  const stack = useStack(async () => {
    carrier = await startFulfillmentServer();
    return { FULFILLMENT_URL: carrier.url, STEP_RETRY_SECONDS: 3 };
  });
  after(() => carrier.close());
  const ui = useConsole(stack);
  const { open, card, press, sees, heading, follow, upload, fits } = ui;

  async function placeOrder(outcome) {
    await press('Place order');
    await heading(/Awaiting payment/);
    await (await follow('Open the payment page')).getByRole('button', { name: outcome }).click();
  }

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
    await ui.page.getByLabel('Product').selectOption('a');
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
    await ui.page.getByLabel('by hand').fill('Phoned the carrier');
    await fits('order-stuck');
    await press('Mark as done');
    await heading(/Cancelled/);
  });
});
