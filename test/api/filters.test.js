import assert from 'node:assert/strict';
import { Sagather } from '../../client/index.js';
import { httpClient, ok, refused } from '../support/http.js';
import { ADDRESS } from '../support/records.js';
import { useStack } from '../support/stack.js';
import { bearer, JWT, token } from '../support/tokens.js';

describe('finding things', () => {
  const stack = useStack({ AUTH: 'on', ...JWT, WEBHOOK_ALLOW_CIDRS: '127.0.0.1' }, ['api', 'worker records']);
  const clientOf = async (claims) =>
    new Sagather({ url: stack.api.url, apiKey: await token({ tenant: 'acme', ...claims }) });
  const found = async (list, field) => (await list).items.map((item) => item[field]);
  let api, shop, rival, customer, emile, other;

  before(async () => {
    const staff = { sub: 'staff', role: 'admin' };
    api = httpClient(stack.api.url, bearer(await token({ tenant: 'acme', ...staff })));
    [shop, rival] = [await clientOf(staff), await clientOf({ ...staff, tenant: 'acme.2' })];
    emile = await shop.users.create({ username: 'Émile', email: 'Emile+Shop@example.org' });
    other = await shop.users.create({ username: 'other', email: 'other@example.org' });
    customer = await clientOf({ sub: String(emile.id) });
    const names = {
      'TEA-01': 'Green Tea',
      'TEA-02': 'Black tea, 100% organic',
      dessert_7: 'Crème Brûlée',
      rye: "Anton's Weißbrot",
      kvass: 'Хлебный квас',
      steak: 'Steak',
    };
    for (const [id, name] of Object.entries(names))
      await shop.products.put(id, { name, price: 1, availableStock: 9 });
  });

  it('finds products by the beginnings of words in the name or id', async () => {
    const cases = {
      tea: ['TEA-01', 'TEA-02'],
      ' TE  gre ': ['TEA-01'],
      'tea-02': ['TEA-02'],
      '100%': ['TEA-02'],
      'creme BRÛL': ['dessert_7'],
      7: ['dessert_7'],
      'anton’s WEISS': ['rye'],
      ХЛЕБ: ['kvass'],
      'green black': [],
      'green | black': [],
      "!green:* & ('\\": ['TEA-01'],
      '%': [],
      _: [],
      acme: [],
    };
    for (const [q, ids] of Object.entries(cases))
      assert.deepEqual(await found(customer.products.list({ q }), 'id'), ids, q);
    assert.equal((await shop.products.list({ q: ' ' })).items.length, 6);
    assert.deepEqual(await found(rival.products.list({ q: 'tea' }), 'id'), []);
    await refused(api.get(`/api/products?q=${'a'.repeat(501)}`), 400, /^q must have at most 500/);
    await refused(api.get('/api/products?q=%00'), 400, /NUL/);
  });

  it('pages through the products found, and follows a new name', async () => {
    await shop.products.put('steak', { name: 'Teacake', price: 1 });
    const first = await shop.products.list({ q: 'tea', limit: 2 });
    const second = await shop.products.list({ q: 'tea', limit: 2, cursor: first.next });
    assert.deepEqual(
      [await found(first, 'id'), await found(second, 'id'), second.next],
      [['TEA-01', 'TEA-02'], ['steak'], null],
    );
  });

  it('finds a user by e-mail or username in any case, and a customer only themselves', async () => {
    const ids = (client, query) => found(client.users.list(query), 'id');
    assert.deepEqual(await ids(shop, { username: ' éMILE ' }), [emile.id]);
    assert.deepEqual(await ids(customer, { email: 'emile+shop@EXAMPLE.org' }), [emile.id]);
    assert.deepEqual(await found(ok(api.get('/api/users?email=emile+shop@example.org')), 'id'), [emile.id]);
    assert.deepEqual(await ids(shop, { email: other.email, username: 'Émile' }), []);
    assert.deepEqual(await ids(shop, { email: '%@example.org' }), []);
    assert.deepEqual(await ids(customer, { email: other.email }), []);
    assert.deepEqual(await ids(rival, { username: 'other' }), []);
    await refused(api.get('/api/users?email='), 400, /email must not be blank/);
  });

  it('searches users by a part of a name or address, in any case, and takes the text literally', async () => {
    const zoe = await shop.users.create({
      username: 'lab',
      fullName: 'Zoe\u0308 Ørsted (R&D)',
      email: 'buyer@lab.example',
    });
    const keeper = await shop.users.create({
      email: 'keeper@park.example',
      fullName: 'Zoo keeper',
      username: 'night.shift',
    });
    for (const [search, expected] of [
      ['ZOË øR', [zoe]],
      [' (r&d ', [zoe]],
      ['@LAB.', [zoe]],
      ['T.SHIFT', [keeper]],
      ['zo', [zoe, keeper]],
      ...['zo.', '.*', '%', '\\', '[a-z]', '***=', '$^{|}+?'].map((text) => [text, []]),
    ]) {
      const page = shop.users.list({ search });
      assert.deepEqual(
        await found(page, 'id'),
        expected.map(({ id }) => id),
        search,
      );
    }
    for (const outsider of [customer, rival])
      assert.deepEqual(await found(outsider.users.list({ search: 'zo' }), 'id'), []);
    await refused(api.get(`/api/users?search=${'a'.repeat(201)}`), 400, /search/);
  });

  it('finds an order by its number, and a customer only their own', async () => {
    const items = [{ productId: 'rye', quantity: 1 }];
    const place = ({ id }) =>
      shop.orders.place({ userId: id, items, shippingAddress: ADDRESS, paymentMethod: 'COD' });
    const [own, others] = [await place(emile), await place(other)];
    const numbers = (client, orderNumber) => found(client.orders.list({ orderNumber }), 'orderNumber');
    for (const typed of ['ORD-000001', ' ord-000001 ', 'Ord 1', '#1', '000001', 1])
      assert.deepEqual(await numbers(customer, typed), [own.orderNumber], typed);
    assert.deepEqual(await numbers(shop, others.orderNumber), [others.orderNumber]);
    assert.deepEqual(await numbers(customer, others.orderNumber), []);
    assert.deepEqual(await numbers(rival, own.orderNumber), []);
    for (const typed of ['', 'ORD-', '1.5', '-1', '9'.repeat(30)])
      await refused(api.get(`/api/orders?orderNumber=${typed}`), 400, /orderNumber must be .*ORD-000012/);
  });

  it('searches references in any case, while the filter of a list stays exact', async () => {
    const items = [{ productId: 'kvass', quantity: 1 }];
    await shop.sagas.define('trip', { steps: [{ name: 'only', url: 'http://127.0.0.1:9/' }] });
    for (const [reference, { id: userId }] of [
      ['Größe-é1', emile],
      ['GRÖSSE-É1', other],
      ['Größe-é12', emile],
    ]) {
      await shop.orders.place({ userId, items, reference, shippingAddress: ADDRESS, paymentMethod: 'COD' });
      await ok(api.post('/api/sagas', { type: 'trip', reference }));
    }
    const reference = ' gro\u0308sse-É1 ';
    for (const kind of ['orders', 'sagas']) {
      const first = await shop.search[kind]({ reference, limit: 1 });
      const second = await shop.search[kind]({ reference, cursor: first.next });
      assert.deepEqual(
        [await found(first, 'reference'), await found(second, 'reference'), second.next],
        [['GRÖSSE-É1'], ['Größe-é1'], null],
      );
      assert.deepEqual(await found(shop[kind].list({ reference: 'Größe-é1' }), 'reference'), ['Größe-é1']);
      assert.deepEqual(await found(shop.search[kind]({ reference: 'Gr%' }), 'reference'), []);
      assert.deepEqual(await found(rival.search[kind]({ reference }), 'reference'), []);
      await refused(api.get(`/api/${kind}/search?reference=+`), 400, /reference must not be blank/);
    }
    assert.deepEqual(await found(customer.search.orders({ reference }), 'reference'), ['Größe-é1']);
    await assert.rejects(customer.search.sagas({ reference }), { status: 403 });
  });

  it('lists the newest lookup of each name under a domain, a page at a time', async () => {
    const newest = {};
    for (const name of ['www.', 'a.b.', 'www.', '', 'not', 'not-'])
      newest[name] = (await shop.lookups.submit({ target: `${name}example.com`, services: ['RDAP'] })).jobId;
    const domain = 'https://EXAMPLE[.]com/';
    const first = await shop.lookups.subdomains({ domain, limit: 1 });
    const second = await shop.lookups.subdomains({ domain, limit: 1, cursor: first.next });
    assert.deepEqual(
      [await found(first, 'jobId'), await found(second, 'jobId'), second.next],
      [[newest['a.b.']], [newest['www.']], null],
    );
    for (const [client, query] of [
      [rival, { domain }],
      [shop, { domain: '192.0.2.1' }],
      [shop, { domain: 'www.example.com', cursor: 'a' }],
    ])
      assert.deepEqual(await found(client.lookups.subdomains(query), 'target'), []);
    await refused(api.get('/api/lookup/subdomains?domain=1.2.3'), 400, /four numbers/);
  });

  it('finds lookups by a target that is cleaned as on submission', async () => {
    const ids = [];
    for (const target of ['example.org', 'example.net', 'https://EXAMPLE.org/a'])
      ids.push((await shop.lookups.submit({ target, services: ['RDAP'] })).jobId);
    const target = 'hxxp://Example[.]org.';
    assert.deepEqual(await found(shop.lookups.list({ target }), 'jobId'), [ids[2], ids[0]]);
    assert.deepEqual(await found(shop.lookups.list({ target, status: 'Failed' }), 'jobId'), []);
    assert.deepEqual(await found(rival.lookups.list({ target }), 'jobId'), []);
    assert.equal(
      (await refused(api.get('/api/lookup?target=1.2.3'), 400, /four numbers/)).code,
      'invalid_target',
    );
  });
});
