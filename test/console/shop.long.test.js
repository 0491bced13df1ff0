import assert from 'node:assert/strict';
import { describeWithBrowser } from '../support/browser.js';
import { MARKUP, useConsole } from '../support/console.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { ok } from '../support/http.js';
import { startProxy } from '../support/proxy.js';
import { ADDRESS, createUser } from '../support/records.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { startStripeServer } from '../support/stripe-server.js';
import { until } from '../support/until.js';

function useShopConsole(stack) {
  const ui = useConsole(stack);
  const dialog = () => ui.page.getByRole('dialog');
  const closed = () => dialog().waitFor({ state: 'detached' });
  return {
    ui,
    dialog,
    closed,
    fill: (label, text) => dialog().getByLabel(label).fill(text),
    confirm: async (name) => {
      await ui.press(name, dialog());
      await closed();
    },
    focused: () => ui.page.evaluate(() => document.activeElement.innerText),
    /** The next request that matches reaches the API, and its answer is lost. */
    loseAnswer: (url) =>
      ui.page.route(
        url,
        async (route) => {
          await route.fetch();
          await route.abort();
        },
        { times: 1 },
      ),
  };
}

describeWithBrowser('products, users and new orders in the console', () => {
  const stack = useStack();
  const { ui, dialog, fill, confirm, focused, loseAnswer } = useShopConsole(stack);
  const { open, card, press, sees, heading, follow, upload, fits } = ui;
  const product = (id) => stack.api.get(`/api/products/${encodeURIComponent(id)}`);
  const choose = async (name) =>
    (await follow('Open the payment page')).getByRole('button', { name }).click();

  const field = (label) => ui.page.getByRole('main').getByLabel(label);
  const place = () => dialog().getByRole('button', { name: 'Place the order for' }).click();
  async function enterCustomer(email) {
    await field('A new customer').check();
    const typed = {
      'Full name': 'Front desk',
      'E-mail address': email,
      Recipient: 'Goods inward',
      Street: '1 Main Street',
      City: 'Springfield',
      Region: 'Oregon',
      Country: 'US',
    };
    for (const [label, text] of Object.entries(typed)) await field(label).fill(text);
  }
  async function addLine(sought, name) {
    await field('Find a product').fill(sought);
    await press(`Add ${name}`);
  }

  it('lets a newcomer watch an order roll back', async () => {
    await open('orders');
    await press('New order');
    await press('Add a sample product');
    await enterCustomer('desk@example.org');
    await field('Units of Sample').waitFor();
    await press('Review the order');
    await place();
    await choose('Decline');
    await Promise.all([heading(/Cancelled/), sees('Undo: Stock released')]);
    await fits('order-rolled-back');
  });

  it('drops the error of an unpaid order once it is paid', async () => {
    await open('orders/new');
    await field('Find a customer').fill('front DESK');
    await press('Choose desk@example.org');
    await field('Saved addresses').selectOption({ index: 1 });
    await addLine('tea', 'Sample teapot');
    await press('Review the order');
    await place();
    await sees('Goods inward, 1 Main Street, Springfield, Oregon, US', card('Customer'));
    await press('Check the payment');
    await sees('has not been paid');
    await choose('Pay');
    await heading(/Confirmed/);
    assert.equal(await ui.page.getByRole('alert').count(), 0);
  });

  it('places an order of several lines once, and leaves no user behind when it is refused', async () => {
    const shop = await openShop(stack);
    const [jug, tray] = [await shop.product({ name: 'Jug' }), await shop.product({ name: 'Tray' })];
    await ok(stack.api.post('/api/orders', { ...shop.body('sample-teapot'), reference: 'taken' }), 202);
    const users = async () => (await ok(stack.api.get('/api/users?email=phone@example.org'))).items;
    await open('orders/new');
    await enterCustomer('phone@example.org');
    await addLine('jug', 'Jug');
    await addLine('tra', 'Tray');
    await field('Units of Jug').fill('11');
    await sees('Only 10 in stock');
    await press('Review the order');
    await sees('Not everything is in stock');
    await field('Find a product').fill('sample');
    await sees('sample-teapot');
    await fits('order-new');
    await field('Units of Jug').fill('10');
    await card('Payment and reference').getByRole('combobox').selectOption('COD');
    await field('Your reference').fill('taken');
    await press('Review the order');
    await place();
    await sees(/already an order with the reference "taken"\.\s*$/, dialog());
    await fits('order-review');
    assert.deepEqual(await users(), []);

    await confirm('Go back');
    await field('Your reference').fill('');
    await press('Review the order');
    await ui.loseResponse('**/orders/manual', place);
    await until('the reservation', async () => (await ok(product(jug))).availableStock === 0);
    await place();
    await heading(/Confirmed/);
    const { items } = await ok(stack.api.get(`/api/orders?userId=${(await users())[0].id}`));
    assert.deepEqual([items.length, items[0].subtotal, await shop.stock(tray)], [1, '275.00', [9, 1]]);
  });

  it('keeps the filters and pages of lists in the address', async () => {
    const rows = (count) =>
      ui.page.waitForFunction((n) => document.querySelectorAll('tbody tr').length === n, count);
    await open('orders');
    await field('Status').selectOption('Cancelled');
    await ui.page.waitForURL(/status=Cancelled/);
    await ui.page.reload();
    await rows(1);
    assert.equal(await field('Status').inputValue(), 'Cancelled');

    await Promise.all(
      Array.from({ length: 27 }, (_, n) => createUser(stack.api, { fullName: `Branch ${n}` })),
    );
    await open('users');
    await field('Find by name').fill('branch');
    await ui.page.waitForURL(/q=branch/);
    await press('Next page');
    await rows(2);
    await ui.page.locator('tbody a').first().click();
    await heading('Branch');
    await ui.page.goBack();
    await rows(2);
    assert.equal(await field('Find by name').inputValue(), 'branch');

    await open('products?q=jug');
    await sees('Jug');
    await rows(1);
  });

  it('stores todo items that are typed quickly, and deletes one for a double click', async () => {
    const { id } = await createUser(stack.api);
    const titles = async () =>
      (await ok(stack.api.get(`/api/todoitems/user/${id}`))).items.map(({ title }) => title);
    await open(`users/${id}`);
    await field('New item').focus();
    await ui.page.keyboard.type('one\ntwo\nthree\n');
    await field('Delete three').waitFor();
    assert.deepEqual(await titles(), ['three', 'two', 'one']);

    await press('Delete three');
    await field('Delete three').waitFor({ state: 'detached' });
    const deletions = [];
    ui.page.on('request', (request) => request.method() === 'DELETE' && deletions.push(request));
    await press('Delete two');
    await field('Delete two').waitFor({ state: 'detached' });
    await field('Delete one').hover();
    await ui.page.mouse.down({ clickCount: 2 });
    await ui.page.mouse.up({ clickCount: 2 });
    await press('Restore');
    await field('Delete two').waitFor();
    assert.deepEqual([deletions.length, await titles()], [1, ['two', 'one']]);
  });

  it('names the product that was short, and the customer', async () => {
    const shop = await openShop(stack);
    const order = await shop.place([[await shop.product({ name: MARKUP }), 11]]);
    await open(`orders/${order.orderId}`);
    await sees(`${MARKUP} was short: 11 ordered, 10 in stock.`);
    const customer = ui.page.getByRole('link', { name: order.customer.name });
    assert.equal(await customer.getAttribute('href'), `#/users/${shop.user.id}`);
  });

  it('adds, edits and restocks a product, and shows its ledger', async () => {
    await open('products');
    await press('Add a product');
    await fill('Id or SKU', 'sample-teapot');
    await fill('Name', 'Mug');
    await fill(/^Price/, '8,50');
    await fill('Units in stock', '4');
    await fill('Description', 'Blue\nand white');
    await press('Add the product');
    await sees('already a product with the id', dialog());
    await fits('product-add');
    await fill('Id or SKU', 'mug/1');
    await press('Add the product');
    await heading('Mug');

    await press('Edit');
    await ok(stack.api.post('/api/products/mug%2F1/stock', { delta: -1, reason: 'Broken' }));
    await ok(stack.api.post('/api/products/mug%2F1/changes', { price: 9, description: 'Blue\r\nand white' }));
    await fill('Sale price in USD', '10');
    await press('Save');
    await sees('Sale price must not be above price.', dialog());
    await fits('product-edit');
    await fill('Sale price', '7');
    await confirm('Save');
    assert.equal(await focused(), 'Edit');

    await press('Restock');
    await fill('Units', '20');
    await fill('Reason', MARKUP);
    await loseAnswer(/stock$/);
    await press('Add 20 units');
    await sees('safe to try again');
    await confirm('Add 20 units');
    await press('Remove units');
    await fill('Units', '2');
    await fill('Reason', 'Samples');
    await confirm('Remove 2 units');
    await sees('Samples', card('Ledger').locator('tbody tr').first());
    await fits('product');
    const { price, discountedPrice, availableStock, description } = await ok(product('mug/1'));
    assert.deepEqual(
      [price, discountedPrice, availableStock, description],
      ['9.00', '7.00', 21, 'Blue\r\nand white'],
    );
  });

  it('imports a file only after its dry run, with the options that were checked', async () => {
    await open('products');
    await press('Import a file');
    await upload('SKU,name,price,Qty,Shelf\na,Scarf,12.50,-4,B4\nb,Broken,free,1,B5\nmug/1,Mug,9.00,2,B6');
    await press('Check the file');
    await Promise.all([sees('would give: 1 created, 1 updated, 1 skipped'), sees('Negative stock')]);
    await sees('Under “Stock of existing products”, choose “Replace it”');
    await fits('products-dry-run');
    assert.equal((await product('a')).status, 404);

    await ui.page.getByRole('combobox', { name: 'Stock of existing' }).selectOption('replace');
    await ui.page.getByRole('button', { name: 'Import 2 products' }).waitFor({ state: 'detached' });
    await press('Check the file');
    await press('Import 2 products');
    await sees('Scarf', card('All products'));
    assert.match(await focused(), /^Imported: 1 created/);
    await ui.page.getByLabel('Find by name').fill('sca');
    await ui.page.waitForFunction(
      () => document.querySelectorAll('[aria-label="All products"] tbody tr').length === 1,
    );
  });
});

// Every order here is two units at 25.00 and 5.00 for shipping.
describeWithBrowser('moving money in the console', () => {
  let stripe, carrier, shop, teapot;
  const stack = useStack(async () => {
    [stripe, carrier] = await Promise.all([startStripeServer(), startFulfillmentServer()]);
    return { ...stripe.env, FULFILLMENT_URL: carrier.url, STEP_RETRY_SECONDS: 3, SHIPPING_CHARGE: 5 };
  });
  before(async () => {
    stripe.sendWebhooksTo(`${stack.api.url}/api/payments/stripe/webhook`);
    shop = await openShop(stack, stripe);
  });
  beforeEach(async () => (teapot = await shop.product()));
  after(() => Promise.all([stripe.close(), carrier.close()]));
  const { ui, dialog, closed, fill, confirm, focused, loseAnswer } = useShopConsole(stack);
  const { open, card, press, sees, heading, fits } = ui;
  const show = ({ orderId }) => open(`orders/${orderId}`);
  const offered = async () => {
    await card('Needs attention').waitFor();
    return card('Needs attention').getByRole('button').allInnerTexts();
  };

  /** Every refund that the order has, once all are paid, and the cents that Stripe has paid back. */
  async function paidBack(order) {
    const { refunds } = await shop.until(order, 'its refunds', ({ payment }) =>
      /Refunded/.test(payment.status),
    );
    return [refunds.map(({ amount }) => amount), stripe.money(order.orderId).refunded];
  }

  it('cancels a paid order by keyboard, and only when told to', async () => {
    const order = await shop.confirmed(teapot);
    const { keyboard } = ui.page;
    await show(order);
    await ui.page.getByRole('button', { name: 'Cancel the order' }).press('Enter');
    await sees("55.00 USD goes back to the customer's card", dialog());
    await fits('order-cancel');
    await keyboard.press('Escape');
    await closed();
    assert.deepEqual([await focused(), (await shop.read(order)).status], ['Cancel the order', 'Confirmed']);

    await keyboard.press('Enter');
    await dialog().waitFor();
    await keyboard.type('Changed their mind');
    await keyboard.press('Enter');
    await Promise.all([heading(/Cancelled/), sees('Why it was cancelled: Changed their mind')]);
    assert.match(await focused(), /^ORD-\d+ Cancelled$/);
    assert.deepEqual(await paidBack(order), [['55.00'], 5500]);
  });

  it('refunds once for a double click, a retry, and another try after a reload', async () => {
    const order = await shop.confirmed(teapot);
    async function ask(amount, reason) {
      await press('Refund');
      await fill('Amount', amount);
      await fill('Reason', reason);
    }
    await show(order);
    await ask('60', 'Too much');
    await press('Refund 60 USD');
    await sees('Only 55.00 USD is left', dialog());
    await fill('Amount', '1,50');
    await dialog().getByRole('alert').waitFor({ state: 'detached' });
    await dialog().getByRole('button', { name: 'Refund 1.50 USD' }).dblclick();
    await closed();

    await ask('2', 'Late');
    await loseAnswer(/refunds/);
    await press('Refund 2 USD');
    await sees('safe to try again');
    await confirm('Refund 2 USD');

    await ask('3', 'Dented');
    await loseAnswer(/refunds/);
    await press('Refund 3 USD');
    await sees('safe to try again');
    await ui.page.reload();
    await ask('3', 'The box was dented');
    await press('Refund 3 USD');
    await sees('An earlier try did arrive');
    await ui.page.keyboard.press('Enter');
    await confirm('Go back');
    assert.deepEqual(await paidBack(order), [['1.50', '2.00', '3.00'], 650]);
  });

  it('asks again if the amount of a return changes, and receives a requested one', async () => {
    const order = await shop.delivered(teapot);
    await show(order);
    await press('Return items');
    await fill('Teapot', '1');
    await dialog().getByLabel('when the goods arrive').check();
    await confirm('Request the return');
    await sees('Requested', card('Returns'));
    await fits('order-return-requested');
    await press('Receive');
    await dialog().getByLabel('shipping too').check();
    await confirm('Receive and refund 30.00 USD');
    await sees('received and restocked');

    await press('Return items');
    await sees('25.00 USD goes back', dialog());
    await ok(shop.act(order, 'refunds', { amount: '10', reason: 'By a colleague' }), 202);
    await press('Return and refund 25.00 USD');
    await sees('would be 15.00 USD', dialog());
    await fits('order-return');
    await dialog().getByLabel('back on sale').uncheck();
    await confirm('Return and refund 15.00 USD');
    assert.deepEqual(await paidBack(order), [['30.00', '10.00', '15.00'], 5500]);
    assert.deepEqual(await shop.stock(teapot), [9, 0]);

    await press('Receive');
    await sees('nothing more is paid', dialog());
    await confirm('Receive');
    assert.deepEqual(await shop.stock(teapot), [10, 0]);
  });

  it('changes an address, and warns before shipping while that is pending or all is refunded', async () => {
    const order = await shop.confirmed(teapot);
    const { orderId } = order;
    await show(order);
    await press('Change address');
    await fill('Region', 'Utrecht');
    await fits('order-address');
    await confirm('Change the address');
    await sees(`${ADDRESS.city}, Utrecht`, card('Customer'));
    assert.equal(carrier.shipments.get(orderId).body.address.region, 'Utrecht');
    assert.match(await card('Timeline').locator('time').first().innerText(), /\b20\d\d\b/);

    const held = carrier.hold('address', { orderId });
    await press('Change address');
    await fill('City', 'Zeist');
    await confirm('Change the address');
    await sees(/Zeist.*is waiting for the warehouse/);
    await press('Ship');
    await sees(/Zeist.*is waiting for the warehouse/, dialog());
    await fits('order-ship');
    held.release();
    await sees(/It goes to .*Zeist/, dialog());
    await ok(shop.act(order, 'refunds', { amount: '55', reason: 'Goodwill' }), 202);
    await sees('All of its 55.00 USD is refunded', dialog());
  });

  it('shows that the warehouse did not find the shipment of a cancelled order', async () => {
    const { orderId } = await shop.place(teapot, 'COD');
    carrier.fail('cancel', { as: 404, orderId });
    await ok(stack.api.post(`/api/orders/${orderId}/cancel?wait=30`));
    await show({ orderId });
    await sees('check that the parcel does not leave');
  });

  it('refunds an undelivered parcel', async () => {
    const order = await shop.confirmed(teapot);
    await show(order);
    await press('Ship');
    await fill('Tracking', '3S123456');
    await confirm('Mark as shipped');
    await sees('3S123456', card('Customer'));
    await press('Mark as undelivered');
    await dialog().getByLabel('parcel is back').check();
    await confirm('Cancel and refund 55.00 USD');
    await sees('Card (stripe), refunded');
    assert.deepEqual(
      [await paidBack(order), await shop.stock(teapot)],
      [
        [['55.00'], 5500],
        [10, 0],
      ],
    );
  });

  it('asks before it records cash, and rejects a return', async () => {
    const order = await shop.confirmed(teapot, 'COD');
    await ok(shop.act(order, 'ship'));
    await show(order);
    await press('Mark as delivered');
    await confirm('Record 55.00 USD as collected');
    await ok(
      shop.act(order, 'returns', { items: [{ productId: teapot, quantity: 1 }], awaitReceipt: true }),
      202,
    );
    await press('Reject');
    await confirm('Reject the return');
    await sees('Rejected', card('Returns'));
    await press('Return items');
    await sees('50.00 USD is recorded as refunded. The order was paid in cash', dialog());
  });

  it('lists a stuck order first, and names the refund that resolving it sets free', async () => {
    const order = await shop.confirmed(teapot);
    carrier.fail('cancel', { times: Infinity, orderId: order.orderId });
    const proxy = await startProxy(stack.env.PORT);
    try {
      await ui.page.goto(`http://127.0.0.1:${proxy.port}/#/orders`);
      await sees(order.customer.name, card('All orders'));
      proxy.cut();
      await sees('Sagather is not answering');
      await ok(shop.act(order, 'cancel'));
      await proxy.heal();
      await sees('answered 500', card('Needing attention'));
    } finally {
      proxy.cut();
    }
    await open('orders');
    await card('Needing attention').waitFor();
    await fits('orders');
    await card('Needing attention').getByRole('link', { name: /ORD/ }).click();
    assert.deepEqual(await offered(), ['Retry now', 'Mark as done', 'The parcel has left']);
    await press('Mark as done');
    await fill('by hand', 'Phoned the carrier');
    await confirm('Confirm and refund 55.00 USD');
    assert.deepEqual(await paidBack(order), [['55.00'], 5500]);
  });

  it('names the amount of a failed refund, and offers no retry for a dispute', async () => {
    const order = await shop.confirmed(teapot);
    stripe.nextRefunds('failed', order.orderId);
    await ok(shop.act(order, 'refunds', { amount: '7', reason: 'Late' }), 202);
    await show(order);
    await press('Mark as done');
    await sees('Record 7.00 USD as refunded', dialog());
    await confirm('Go back');
    stripe.nextRefunds('succeeded', order.orderId);
    await press('Retry now');
    await confirm('Retry the refund of 7.00 USD');
    assert.deepEqual(await paidBack(order), [['7.00'], 700]);

    stripe.dispute(order.orderId, 'needs_response');
    await sees('Flagged as “dispute”');
    assert.deepEqual(await offered(), ['Mark as done']);
    await fits('order-disputed');
    assert.equal(await ui.page.getByRole('button', { name: 'Ship' }).count(), 0);
    await press('Mark as done');
    await fill('by hand', 'Sent the receipt');
    await confirm('Mark as done');
    await press('Ship');
  });
});
