import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { dayOf } from '../../dist/formats/products/dates.js';
import { openProductFile } from '../../dist/formats/products/file.js';
import { applyDraft } from '../../dist/domain/product/import.js';
import { NoteList } from '../../dist/domain/product/warnings.js';

const sample = (name) => readFileSync(new URL(`samples/${name}.csv`, import.meta.url));
const OLD = { name: 'Old', price: 100, currency: 'USD', availableStock: 9, reservedStock: 0, active: true };

/** Imports on 15 June 2026. With `existing`, every row meets that product. */
async function read(text, { existing, ...options } = {}) {
  const terms = { currency: 'USD', stock: 'keep', now: new Date('2026-06-15'), ...options };
  const file = await openProductFile(Buffer.from(text), terms);
  const [products, skipped, notes] = [[], [], new NoteList()];
  for await (const rows of file) {
    for (const row of rows) {
      const change = row.reason ? row : applyDraft(row, existing, terms);
      if (change.reason) skipped.push(change.reason);
      else products.push({ ...change.listing, stock: (existing?.availableStock ?? 0) + change.delta });
      for (const note of change.notes ?? []) notes.add(note, row);
    }
  }
  return {
    ...file.columns,
    skipped,
    warnings: [...file.warnings, ...notes.warnings()].join('\n'),
    all: (field) => products.map((product) => product[field]),
    rows: products.map((p) => [p.id, p.name, p.price, p.discountedPrice, p.stock, p.active]),
  };
}

describe('a product file', () => {
  describe('from a shop', () => {
    it('is read from German WooCommerce, by SKU and never by a bare ID', async () => {
      const { rows, warnings } = await read(sample('woocommerce-de'));
      assert.deepEqual(rows, [
        ['TEE', 'Grüner Tee', 450, 390, 12, true],
        ['SIEB', 'Sieb', 200, null, 0, false],
        ['id:4', 'Kanne - Blau', 1900, null, 3, false],
      ]);
      assert.match(warnings, /without a SKU.*line 5.*\nNegative stock.*line 3/);
    });

    it('is read from French and Spanish WooCommerce', async () => {
      for (const header of [
        'ID,Type,UGS,Nom,Publié,Date de fin de promo,En stock\u00a0?,Stock,Tarif promo,Tarif régulier',
        'ID,Tipo,SKU,Nombre,Publicado,Día en que termina el precio rebajado,¿En inventario?,Inventario,Precio rebajado,Precio normal',
        'ID,Tipo,SKU,Nombre,Publicado,Día en que termina el precio rebajado,¿Existencias?,Inventario,Precio rebajado,Precio normal',
      ]) {
        const { rows, warnings, ignored } = await read(
          `${header}\n1,simple,a,A,1,,1,7,4,5\n2,simple,b,B,0,2020-01-01,1,8,4,5`,
        );
        assert.deepEqual(rows, [
          ['a', 'A', 500, 400, 7, true],
          ['b', 'B', 500, null, 8, false],
        ]);
        assert.deepEqual([warnings, ignored[0], ignored.length], ['', 'ID', 2]);
      }
    });

    it('is read from Magento, whose dates of creation settle those of a sale', async () => {
      const { rows, warnings } = await read(sample('magento'));
      assert.deepEqual(rows, [
        ['BAG', 'Duffle bag', 3400, 2900, 100, true],
        ['MAT', 'Yoga mat', 1250, null, 7, false],
      ]);
      assert.equal(warnings, '');
    });

    it('is read from PrestaShop, with warnings of the price per unit and of a discount', async () => {
      const { rows, warnings } = await read(sample('prestashop'));
      assert.deepEqual(rows, [
        ['CAFE-100', 'Café moulu', 450, null, 30, true],
        ['THE-50', 'Thé noir', 600, null, 8, false],
      ]);
      assert.match(warnings, /"Price tax excluded", but "Unit price".*\n"Discount percent" is not read/);
    });

    it("gives Shopify's variants their names, ids and status, in any order of rows", async () => {
      const header = 'Handle,Title,Option1 Value,Option2 Value,Variant SKU,Variant Price,Published,Status';
      const lines = [
        'tee,Tee,S,Red,T-S,5,TRUE,draft',
        'tee,,M,Sky Blue,,6,,',
        'tee,,,,,,,',
        'mug,Mug,Default Title,,,7,TRUE,active',
      ];
      const expected = [
        ['T-S', 'Tee - S / Red', 500, null, 0, false],
        ['mug', 'Mug', 700, null, 0, true],
        ['tee-m-sky-blue', 'Tee - M / Sky Blue', 600, null, 0, false],
      ];
      await fc.assert(
        fc.asyncProperty(fc.shuffledSubarray(lines, { minLength: 4 }), async (shuffled) => {
          const { rows, skipped } = await read([header, ...shuffled].join('\n'));
          assert.deepEqual([rows.sort(), skipped], [expected, []]);
        }),
        { seed: 1, numRuns: 20 },
      );
    });
  });

  describe('columns', () => {
    it('are found under the headings that people type', async () => {
      for (const header of [
        'Product Code,Item Name,Selling Price,Quantity',
        'Item #,Item,Price ($),Qty',
        'CODE,PRODUCT,Retail Price (USD),On hand',
        'sku,title,price_usd,stock_quantity',
        'SKU,Name,Price （USD）,Qty（pcs）',
        'Part No.,Name,Price,Available',
        'SKU #,Name,Price,In Stock',
      ]) {
        const { rows, warnings } = await read(`${header}\na,A,5,3`);
        assert.deepEqual([rows, warnings], [[['a', 'A', 500, null, 3, true]], ''], header);
      }
    });

    it('give a close call only where the values differ', async () => {
      assert.equal((await read('SKU,Name,Price,Unit price,Qty\na,A,5,5,1')).warnings, '');
      assert.match(
        (await read('SKU,Name,Price,Unit price,Qty\na,A,5,6,1')).warnings,
        /columns=price:Unit price/,
      );
    });

    it('are named when they look useful and are not read', async () => {
      const { all, warnings } = await read('ID,Codice SKU,Price (EUR),Stock (min),Name\n1,a,5,2,A', {
        existing: OLD,
      });
      assert.deepEqual(all('price'), [100]);
      assert.match(warnings, /"Codice SKU" is not read.*\n"Price \(EUR\)".*not in USD.*\n"Stock \(min\)"/);
    });

    it('let a description name a new product, but not rename an old one', async () => {
      const file = 'Item Code,Description,Price\na,Wool scarf,5';
      assert.deepEqual((await read(file)).all('name'), ['Wool scarf']);
      assert.deepEqual((await read(file, { existing: OLD })).all('name'), ['Old']);
      assert.match((await read('SKU,Body (HTML),Price\na,<p>Soft</p>,5')).skipped[0], /has no name/);
    });

    it('can be mapped, whatever their headings, or left unread', async () => {
      const columns = 'id:品番, name:title,price:Cena, netto,stock:Price,active:';
      const { rows, used, ignored } = await read('品番;Title;Cena, netto;Price;Status\na;A;5;3;draft', {
        columns,
      });
      assert.deepEqual(rows, [['a', 'A', 500, null, 3, true]]);
      assert.deepEqual(used, { id: '品番', name: 'Title', price: 'Cena, netto', availableStock: 'Price' });
      assert.deepEqual(ignored, ['Status']);
    });

    it('are refused with the cause', async () => {
      for (const [columns, message] of [
        ['price:Preis', /no column "Preis" for price.*"id", "name"/],
        ['colour:name', /unknown field "colour"/],
        ['name', /must be pairs/],
        ['name:id,name:name', /twice/],
        ['name:id', /No column is left for the id/],
      ])
        await assert.rejects(read('id,name\na,A', { columns }), { code: 'invalid_columns', message });
      await assert.rejects(read('Nr,Artikel\n1,A'), /Line 1 has "Nr", "Artikel".*\?columns=/);
    });
  });

  describe('sales', () => {
    it('are not made of a 0, or against On Sale', async () => {
      const lines = ['0.00,No', '0,Yes', '30,No', '30,FALSE', '-,', '30,maybe', '30,Yes', '30,'];
      const file = ['SKU,Title,Price,Sale Price,On Sale', ...lines.map((line) => `a,Scarf,40.00,${line}`)];
      const { all, warnings } = await read(file.join('\n'));
      assert.deepEqual(all('discountedPrice'), [null, null, null, null, null, null, 3000, 3000]);
      assert.match(warnings, /sale price of 0.*line 3.*\n.*neither yes nor no.*line 7/);
    });

    it('are free only under discountedPrice', async () => {
      for (const [heading, price] of [
        ['discountedPrice', 0],
        ['Discounted Price', null],
        ['special_price', null],
      ])
        assert.deepEqual((await read(`id,name,price,${heading}\na,A,５．００,0`)).all('discountedPrice'), [
          price,
        ]);
    });

    it("have their dates settled by the file's others, or else give way to the regular price", async () => {
      const ending = (...dates) =>
        read(
          ['SKU,Name,Price,Sale price,Date sale price ends', ...dates.map((date) => `a,A,9,5,${date}`)].join(
            '\n',
          ),
        );
      assert.deepEqual((await ending('01/12/2026', '31/12/2026 23:59')).all('discountedPrice'), [500, 500]);
      assert.deepEqual((await ending('01/12/2026', '12/31/2026')).all('discountedPrice'), [null, 500]);
      for (const dates of [
        ['01/12/2026'],
        ['01/12/2026', '13/01/2026', '01/13/2026'],
        ['soon'],
        ['2026-02-30'],
      ]) {
        const { rows, warnings } = await ending(...dates);
        assert.deepEqual(rows[0].slice(2, 4), [900, null]);
        assert.match(warnings, /sale date is ambiguous.*See line 2 \("a"\)\./);
      }
    });

    it('have dates in the forms that spreadsheets write', () => {
      for (const text of [
        '2026/12/1',
        '01.12.2026',
        '1/12/26 0:00',
        '01-Dec-26',
        'December 1, 2026',
        '46357',
      ])
        assert.equal(dayOf(text, 'dayFirst'), '2026-12-01', text);
    });
  });

  describe('stock', () => {
    const replacing = { existing: OLD, stock: 'replace' };

    it('is 0 when negative or sold out', async () => {
      const lines = ['-2,1', "'-2,1", '(2),1', ',0', '4,0', 'Sold out,'].map((line) => `a,${line}`);
      const { all, warnings } = await read(['SKU,Stock,In stock?', ...lines].join('\n'), replacing);
      assert.deepEqual(all('stock'), [0, 0, 0, 0, 0, 0]);
      assert.match(warnings, /Negative stock.*line 4.*\n.*out of stock.*line 6/);
    });

    it('that is not tracked is told of', async () => {
      const file = `SKU,Name,Price,Stock\n${'a,A,1,\n'.repeat(6)}b,B,1,parent`;
      assert.match((await read(file)).warnings, /starts at 0.*line 6 \("a"\) and 2 more\./);
      assert.match((await read(file, replacing)).warnings, /stays as it is/);
      assert.match(
        (await read('SKU,Name,Price,Inventory tracker,Inventory quantity\na,A,1,,0')).warnings,
        /does not track/,
      );
    });

    it('is not read from a column of yes and no', async () => {
      const { all, used } = await read('SKU,Available,Qty\na,yes,4', replacing);
      assert.deepEqual([all('stock'), used.availableStock], [[4], 'Qty']);
    });

    it('warns when none is there to replace, and when it is not used', async () => {
      assert.match((await read('SKU,Price\na,1', replacing)).warnings, /no stock column.*stock=replace/);
      assert.match((await read('SKU,Qty\na,1', { existing: OLD })).warnings, /is not used/);
    });

    it('on hand is what is available and what is reserved', async () => {
      const existing = { ...OLD, reservedStock: 5 };
      const shelf = await read('SKU,Available,On hand\na,3,8\nb,0,5\nc,0,4', { existing, stock: 'onHand' });
      assert.deepEqual(shelf.all('stock'), [3, 0, 0]);
      assert.match(shelf.warnings, /Fewer units.*See line 4 \("c"\)\./);
      const replaced = await read('SKU,Qty\na,5', { existing, stock: 'replace' });
      assert.deepEqual(replaced.all('stock'), [5]);
      assert.match(replaced.warnings, /reserved.*stock=onHand/);
    });
  });

  it('makes drafts inactive, and warns of a status that it does not know', async () => {
    const statuses = [
      'draft',
      'Archived',
      '-1',
      "'-1",
      '0',
      '2',
      'FALSE',
      'active',
      '1',
      'WAHR',
      '',
      'seasonal',
    ];
    const { all, warnings } = await read(
      ['SKU,Status', ...statuses.map((status) => `a,${status}`)].join('\n'),
      { existing: OLD },
    );
    assert.deepEqual(all('active'), [...Array(7).fill(false), ...Array(5).fill(true)]);
    assert.match(warnings, /not a known one.*See line 13 \("a"\)\./);
  });
});
