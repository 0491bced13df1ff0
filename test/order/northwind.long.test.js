import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import pLimit from 'p-limit';
import { ok } from '../support/http.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';
import { cents, openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';

const read = (name) => readFileSync(sharedData(`orders/${name}.csv`), 'utf8');
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Each order's `[productId, quantity]` lines, by order id. */
function northwindOrders() {
  const orders = new Map();
  for (const line of read('order_details').trim().split(/\r?\n/).slice(1)) {
    const [id, productId, , quantity] = line.split(',').map(Number);
    orders.set(id, [...(orders.get(id) ?? []), [productId, quantity]]);
  }
  return [...orders].sort(([a], [b]) => a - b).map(([, lines]) => lines);
}

describeWithSharedData('the Northwind orders', function () {
  this.timeout(600_000);
  const stack = useStack({ SHIPPING_CHARGE: 0 });
  const products = async () => (await ok(stack.api.get('/api/products'))).items;
  let shop;
  before(async () => {
    shop = await openShop(stack);
    const imported = await ok(
      stack.api.post('/api/products/import', read('products'), { 'content-type': 'text/csv' }),
    );
    assert.equal(imported.created, 77);
  });

  it('leave 95 standing, 735 refused and 1,060 units, one at a time on the real stock', async () => {
    const statuses = { Confirmed: 0, Cancelled: 0 };
    for (const lines of northwindOrders())
      statuses[(await ok(stack.api.post('/api/orders?wait=60', shop.body(lines)))).status]++;
    assert.deepEqual(statuses, { Confirmed: 95, Cancelled: 735 });
    assert.equal(sum((await products()).map(({ availableStock }) => availableStock)), 1060);
  });

  it('come to 830 orders, 51,317 units and 1,449,367.31 with enough stock', async () => {
    for (const { id } of await products())
      await ok(stack.api.post(`/api/products/${id}/stock`, { delta: 10_000, reason: 'Enough' }));
    const reserved = async () => sum((await products()).map(({ reservedStock }) => reservedStock));
    const before = await reserved();
    const orders = await pLimit(32).map(northwindOrders(), (lines) =>
      ok(stack.api.post('/api/orders?wait=60', shop.body(lines))),
    );
    assert.equal(orders.filter(({ status }) => status === 'Confirmed').length, 830);
    assert.equal((await reserved()) - before, 51_317);
    assert.equal(sum(orders.map(({ total }) => cents(total))), 144_936_731);
  });
});
