import assert from 'node:assert/strict';
import { parseMapping } from '../../formats/products/mapping.js';
import { inScreenWords, mappingOf, withStepLabels } from '../../console/words.js';

describe("the API's messages in the console", () => {
  for (const [message, shown] of [
    ['discountedPrice must be below price.', 'Sale price must be below price.'],
    ['availableStock 3 must not be above maxStock 2.', 'Stock 3 must not be above stock limit 2.'],
    [
      'Add ?stock=replace or ?stock=onHand. See line 2.',
      'Under “Stock of existing products”, choose “Replace it” or “Replace it, less reserved units”. See line 2.',
    ],
    ['Add ?decimal=point or ?decimal=comma.', 'Under “Decimal mark”, choose “Point” or “Comma”.'],
    [
      'To read that column, add ?columns=discountedPrice:netPrice 2.',
      'To read that column, enter “sale price:netPrice 2” under “Other headings”.',
    ],
    ['Name one, as in ?columns=id:Code.', 'Name one, as in “id:Code” under “Other headings”.'],
    ['Name one in ?columns=.', 'Name one in “Other headings”.'],
    ['It is taken. GET /api/orders?reference= finds it.', 'It is taken.'],
    ['newUser.email must be an e-mail address.', 'The e-mail address must be an e-mail address.'],
    [
      'The order is AwaitingPayment. Pay at its paymentUrl.',
      'The order is awaiting payment. Pay at its payment page.',
    ],
    ['Name it with ?proxies= (--proxies).', 'Name it with “Your proxies”.'],
    ['It is no list. "sagather lists" shows and adds those.', 'It is no list.'],
    ['It has no time, which since and until need.', 'It has no time, which “Since” and “Until” need.'],
    [
      'It is no list. Add that list with: sagather lists add tor',
      'It is no list. Add that list under “Lists”.',
    ],
    [
      'To leave domains out, add the condition target=::/0',
      'To leave domains out, enter “target=::/0” under “Keep rows where”.',
    ],
    ['The cell "myName" at a.example/getStock is janeDoe@example.org.'],
  ])
    it(`shows: ${shown ?? message}`, () => assert.equal(inScreenWords(message), shown ?? message));

  it("names an order's step, and keeps a person's words", () =>
    assert.equal(
      withStepLabels('The step bookShipment kept failing: no iPhone'),
      'The step “Book the shipment” kept failing: no iPhone',
    ));

  it("reads headings for fields that have the screens' names", () =>
    assert.deepEqual(parseMapping(mappingOf('Sale price:A, stock limit:B, net,stock:C,sale starts:D')), {
      discountedPrice: 'A',
      maxStock: 'B, net',
      availableStock: 'C',
      saleStarts: 'D',
    }));
});
