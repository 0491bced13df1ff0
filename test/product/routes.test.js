import assert from 'node:assert/strict';
import { ok, refused, withKey } from '../support/http.js';
import { ADDRESS } from '../support/records.js';
import { useStack } from '../support/stack.js';

describe('products', () => {
  const stack = useStack({}, ['api']);
  const put = (id, fields) => stack.api.put(`/api/products/${id}`, { name: 'Tea', price: 12.5, ...fields });
  const adjust = (id, delta, headers) =>
    stack.api.post(`/api/products/${id}/stock`, { delta, reason: 'count' }, headers);
  const ledger = async (id) =>
    (await ok(stack.api.get(`/api/products/${id}/movements`))).items.map(({ kind, delta }) => [kind, delta]);

  it('creates and replaces a product, and moves stock only when it is given', async () => {
    const created = await put('a%2Fb', { discountedPrice: '10', availableStock: 5 });
    assert.deepEqual(await ok(created, 201), {
      id: 'a/b',
      name: 'Tea',
      description: null,
      price: '12.50',
      discountedPrice: '10.00',
      currency: 'USD',
      availableStock: 5,
      reservedStock: 0,
      maxStock: null,
      active: true,
    });
    assert.deepEqual(await ok(stack.api.get(created.headers.get('location'))), created.body);
    const replaced = await ok(put('a%2Fb'), 200);
    assert.deepEqual(replaced, { ...created.body, discountedPrice: null });
    await ok(put('a%2Fb', { availableStock: 3 }), 200);
    assert.deepEqual(await ledger('a%2Fb'), [
      ['set', 5],
      ['set', -2],
    ]);
  });

  it('changes only the given fields', async () => {
    const change = (fields) => stack.api.post('/api/products/edited/changes', fields);
    await refused(change({ name: 'Mate' }), 404);
    const before = await ok(put('edited', { discountedPrice: 10, description: 'Green', availableStock: 2 }));
    await Promise.all([ok(change({ name: 'Mate' })), ok(change({ price: 11 }))]);
    await refused(change({ price: 9 }), 400, /above price/);
    const changed = { ...before, name: 'Mate', price: '11.00' };
    assert.deepEqual(await ok(change({})), changed);
    const cleared = { discountedPrice: null, description: null, active: false };
    assert.deepEqual(await ok(change(cleared)), { ...changed, ...cleared });
  });

  it('quotes items, and stores neither the order nor the user of a refused manual order', async () => {
    await ok(put('quoted', { availableStock: 2 }));
    const items = [{ productId: 'quoted', quantity: 2 }];
    const { subtotal, total, failedItems } = await ok(stack.api.post('/api/orders/quote', { items }));
    assert.deepEqual([subtotal, total, failedItems], ['25.00', '125.00', []]);
    const user = (username) => ({ username, email: `${username}@example.org` });
    const place = (fields) =>
      stack.api.post('/api/orders/manual', {
        newUser: user('second'),
        items,
        paymentMethod: 'COD',
        shippingAddress: ADDRESS,
        ...fields,
      });
    await ok(place({ newUser: user('first'), reference: 'R1', expectedTotal: total }), 202);
    await refused(place({ reference: 'R1' }), 409, /reference "R1"/);
    await refused(place({ newUser: user('FIRST') }), 409, /is taken/);
    await refused(place({ expectedTotal: 1 }), 409, /total is 125.00/);
    await refused(place({ items: [...items, ...items] }), 409, /has 2 available, not 4/);
    await refused(place({ userId: 1 }), 400, /not both/);
    assert.deepEqual(await stack.sql('select username from users'), [{ username: 'first' }]);
    assert.equal((await stack.sql('select from orders')).length, 1);
  });

  it('names what is wrong', async () => {
    await refused(put('x', { price: '1.005' }), 400, /price has more than 2 decimals/);
    await refused(put('x', { price: undefined }), 400, /price is required/);
    await refused(put('x', { discountedPrice: 13 }), 400, /above price/);
    await refused(put('x', { availableStock: 2, maxStock: 1 }), 400, /above maxStock/);
    await refused(adjust('x', 1), 404);
    await refused(stack.api.get('/api/products/x/movements'), 404);
  });

  it('creates a product once when many ask at once', async () => {
    const answers = await Promise.all(Array.from({ length: 10 }, () => put('race', { availableStock: 7 })));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [...Array(9).fill(200), 201]);
    assert.deepEqual(await ledger('race'), [['set', 7]]);
  });

  it('keeps stock between 0 and maxStock, and adjusts it once per key', async () => {
    await ok(put('jar', { availableStock: 4, maxStock: 5 }));
    for (let sent = 0; sent < 2; sent++) await ok(adjust('jar', 1, withKey('k')));
    await refused(adjust('jar', 1), 409, /maxStock of 5/);
    const answers = await Promise.all(Array.from({ length: 12 }, () => adjust('jar', -1)));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [
      ...Array(5).fill(200),
      ...Array(7).fill(409),
    ]);
    assert.equal(
      (await ledger('jar')).reduce((sum, [, delta]) => sum + delta, 0),
      0,
    );
  });

  it('counts the lines of one product together for availability', async () => {
    await ok(put('7', { availableStock: 1 }));
    const items = [7, '7', 'none'].map((productId) => ({ productId, quantity: 1 }));
    assert.deepEqual(await ok(stack.api.post('/api/products/availability', { items })), {
      available: false,
      failedItems: [
        { productId: '7', requested: 2, available: 1, reason: 'Insufficient stock' },
        { productId: 'none', requested: 1, available: 0, reason: 'Product not found' },
      ],
    });
  });

  it('replaces nothing with onlyNew, and pages the ledger from its newest row', async () => {
    await ok(put('fresh?onlyNew=true', { availableStock: 1 }), 201);
    await refused(put('fresh?onlyNew=true', { name: 'Other', availableStock: 9 }), 409, /already a product/);
    assert.equal((await ok(adjust('fresh', 2))).name, 'Tea');
    await ok(adjust('fresh', 3));
    const page = (more = '') =>
      ok(stack.api.get(`/api/products/fresh/movements?newestFirst=true&limit=2${more}`));
    const first = await page();
    const rest = await page(`&cursor=${first.next}`);
    assert.deepEqual(
      [[...first.items, ...rest.items].map(({ delta }) => delta), rest.next],
      [[3, 2, 1], null],
    );
  });

  it('serves products whose id is also a route', async () => {
    for (const id of ['import', 'availability']) {
      await ok(put(id), 201);
      assert.equal((await ok(stack.api.get(`/api/products/${id}`))).id, id);
      await refused(stack.api.delete(`/api/products/${id}`), 405, /POST, GET, PUT/);
    }
  });

  it('lists in pages', async () => {
    await Promise.all(['p1', 'p2'].map((id) => ok(put(id))));
    const first = await ok(stack.api.get('/api/products?limit=1'));
    const rest = await ok(stack.api.get(`/api/products?cursor=${first.next}`));
    assert.deepEqual([...first.items, ...rest.items], (await ok(stack.api.get('/api/products'))).items);
  });
});
