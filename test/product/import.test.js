import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ok, refused, withKey } from '../support/http.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';
import { useStack } from '../support/stack.js';

const sample = (name) => readFileSync(new URL(`samples/${name}.csv`, import.meta.url));

const counts = ({ created, updated, skipped }) => [created, updated, skipped.length];

describe('the product import', () => {
  const stack = useStack({}, ['api']);
  const send = (file, query = '', headers = {}) =>
    stack.api.post(`/api/products/import${query}`, file, { 'content-type': 'text/csv', ...headers });
  const catalogue = async () =>
    (await ok(stack.api.get('/api/products'))).items.map((product) =>
      ['id', 'name', 'price', 'discountedPrice', 'availableStock'].map((field) => product[field]),
    );
  const reasons = async (...request) =>
    (await ok(send(...request))).skipped.map(({ line, reason }) => `${line} ${reason}`);

  afterEach('the ledger adds up', async () => {
    const wrong = await stack.sql(`select id from products where available_stock <>
      (select coalesce(sum(delta), 0) from stock_movements m where m.tenant = products.tenant and product_id = products.id)`);
    await stack.sql('truncate products, stock_movements');
    assert.deepEqual(wrong, []);
  });

  it('reads Shopify variants and passes over image rows', async () => {
    assert.deepEqual(counts(await ok(send(sample('shopify')))), [3, 0, 0]);
    assert.deepEqual(await catalogue(), [
      ['SH-S', 'Café shirt - S', '19.90', null, 5],
      ['SH-M', 'Café shirt - M', '21.00', null, 1200],
      ['007', 'Loom – large', '1250.00', null, 2],
    ]);
  });

  it('reads WooCommerce variations, decimal commas and the dates of a sale', async () => {
    assert.deepEqual(await reasons(sample('woocommerce')), ['2 The new product "CAP" has no price.']);
    assert.deepEqual(await catalogue(), [
      ['CAP-R', 'Mütze - Rot', '9.90', '7.50', 4],
      ['CAP-B', 'Mütze - Blau', '9.90', null, 0],
      ['SOFA', 'Sofa', '1299.00', null, 2],
    ]);
  });

  it('replaces stock only when asked, and leaves alone what has no column', async () => {
    const before = await ok(
      stack.api.put('/api/products/1', {
        name: 'Old',
        price: 20,
        discountedPrice: 9,
        description: 'Green',
        availableStock: 1,
      }),
    );
    const read = () => ok(stack.api.get('/api/products/1'));
    assert.deepEqual(counts(await ok(send(sample('northwind')))), [2, 1, 0]);
    const after = { ...before, name: 'Thé vert', price: '18.00' };
    assert.deepEqual(await read(), after);
    await ok(send('SKU,Stock\n1,8', '?stock=replace'));
    assert.deepEqual(await read(), { ...after, availableStock: 8 });
  });

  it('never mixes currencies in one product', async () => {
    await ok(send('id,name,price,discountedPrice\na,A,5,4'));
    await stack.sql("update products set currency = 'JPY'");
    assert.match((await reasons('id,price\na,9'))[0], /priced in JPY/);
    await ok(send('id,name\na,B'));
    assert.deepEqual(await catalogue(), [['a', 'B', '500', '400', 0]]);
  });

  it('reports each bad row by its line, below a title', async () => {
    const rows = [
      'a,A,$5,1',
      'a,B,6,1',
      'b,B,"1,234",1',
      'c,C,€5,1',
      'd,D,12,50,',
      'e,E,5,1.5',
      ',F,5,1',
      '1.2E+12,G,5,1',
    ];
    const found = await reasons(
      ['Price list', '', 'id,name,price,stock', ...rows, 'h,"H,5,1', 'i,12",5,1', 'j,"J,5,1'].join('\r\n'),
    );
    const expected = [
      /^5 .*duplicate of line 4/,
      /^6 .*ambiguous/,
      /^7 .*not in USD/,
      /^8 .*5 cells/,
      /^9 stock "1.5"/,
      /^10 id is empty/,
      /^11 .*rounded/,
      /^12 .*joins 2 rows/,
      /^14 A quote/,
    ];
    assert.equal(found.length, expected.length, found.join('\n'));
    expected.forEach((pattern, at) => assert.match(found[at], pattern));
    assert.deepEqual(await catalogue(), [['a', 'A', '5.00', null, 1]]);
  });

  it('keeps the name and description of a variant that is sent without its first row', async () => {
    await ok(send(sample('shopify')));
    await ok(send('Handle,Title,Body (HTML),SKU,Price\nhat,Hat,Felt,H,3\nHAT,,,H2,3\nshirt,,,SH-M,4'));
    const read = async (id) => {
      const { name, description, price } = await ok(stack.api.get(`/api/products/${id}`));
      return [name, description, price];
    };
    assert.deepEqual(await read('H2'), ['Hat', 'Felt', '3.00']);
    assert.deepEqual(await read('SH-M'), ['Café shirt - M', '<p>Soft, warm\nand "blue"</p>', '4.00']);
  });

  it('answers a dry run as it would the import, and stores nothing', async () => {
    await ok(send('id,name,price,stock\na,Old,1,1'));
    const file = 'Nr;Artikel;Preis;Farbe;Lager\na;Tee;4,50;grün;7\nb;Kanne;9;blau;-2\nc;Sieb;?;;1';
    const query = '?columns=id:Nr,name:Artikel&stock=replace';
    const dry = await ok(send(file, `${query}&dryRun=true`, withKey('dry')));
    assert.deepEqual(await catalogue(), [['a', 'Old', '1.00', null, 1]]);
    assert.deepEqual(await ok(send(file, query, withKey('dry'))), dry);
    assert.deepEqual(counts(dry), [1, 1, 1]);
    assert.deepEqual(dry.columns, {
      used: { id: 'Nr', name: 'Artikel', price: 'Preis', availableStock: 'Lager' },
      ignored: ['Farbe'],
    });
    assert.deepEqual(dry.warnings, ['Negative stock is read as 0. See line 3 ("b").']);
    assert.deepEqual(await catalogue(), [
      ['a', 'Tee', '4.50', null, 7],
      ['b', 'Kanne', '9.00', null, 0],
    ]);
  });

  it('keeps a product inactive until a file or a PUT says otherwise', async () => {
    const put = async (fields) =>
      (await ok(stack.api.put('/api/products/a', { name: 'A', price: 1, ...fields }))).active;
    await ok(send('SKU,Name,Price,Published\na,A,1,-1'));
    await ok(send('SKU,Price\na,2'));
    assert.deepEqual(
      [await put(), await put({ active: true }), await put({ active: false })],
      [false, true, false],
    );
    await ok(send('SKU,Status\na,active'));
    assert.equal(await put(), true);
  });

  it('takes the decimal mark from the caller', async () => {
    await ok(send('id;name;price\na;A;1.234', '?decimal=comma'));
    assert.deepEqual(await catalogue(), [['a', 'A', '1234.00', null, 0]]);
  });

  it('bounds the list of skipped rows', async () => {
    const { skipped, moreSkipped } = await ok(send(`id,name,price\n${'a,A,1\n'.repeat(20_001)}`));
    assert.deepEqual([skipped.length, skipped[0].line, moreSkipped], [1000, 3, 19_000]);
  });

  it('refuses a file that it cannot read, and stores none of it', async () => {
    await refused(send(''), 400, /no header/);
    await refused(send('id,price,Price\na,1,2'), 400, /two columns/);
    await refused(send(`id,name,price\n${'a,A,1\n'.repeat(20_000)}\0`), 400, /not text/);
    assert.deepEqual(await catalogue(), []);
  });

  it('answers a repeat under one key as it did the first time', async () => {
    for (let sent = 0; sent < 2; sent++)
      assert.equal((await ok(send(sample('northwind'), '', withKey('k')))).created, 3);
  });

  it('applies files in opposite orders at once', async () => {
    const rows = Array.from({ length: 5000 }, (_, at) => `p${at},P,1,${at}`);
    const files = [rows, rows.toReversed()].map((lines) => `id,name,price,stock\n${lines.join('\n')}`);
    const reports = await Promise.all(files.map((file) => ok(send(file, '?stock=replace'))));
    assert.deepEqual(reports.map(({ created, updated }) => [created, updated]).sort(), [
      [0, 5000],
      [5000, 0],
    ]);
  });

  describeWithSharedData("Northwind's catalogue", () => {
    it('arrives whole', async () => {
      assert.deepEqual(counts(await ok(send(readFileSync(sharedData('orders/products.csv'))))), [77, 0, 0]);
      assert.equal(
        (await catalogue()).reduce((sum, product) => sum + product.at(-1), 0),
        3119,
      );
    });
  });
});
