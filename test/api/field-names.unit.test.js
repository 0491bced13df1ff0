import assert from 'node:assert/strict';
import fc from 'fast-check';
import { z } from 'zod';
import { outcomesRequest } from '../../api/gather/schemas.js';
import { matchFieldNames } from '../../api/http/field-names.js';
import { validate } from '../../api/http/validate.js';
import { lookupRequest } from '../../api/lookup/schemas.js';
import { newOrder } from '../../api/order/schemas.js';
import { userChanges } from '../../api/record/schemas.js';
import { publishRequest, subscriptionSettings } from '../../api/topic/schemas.js';

const match = (schema, value) => matchFieldNames(schema, value, 'body');
const read = (schema, value) => validate(schema, match(schema, value), 'body');

describe('field names of requests', () => {
  const order = {
    userId: 1,
    items: [{ productId: 'Tea', quantity: 2 }],
    paymentMethod: 'COD',
    shippingAddress: { name: 'A', line1: 'B', line2: null, city: 'C', country: 'D' },
    billingAddressId: null,
  };

  it('match in any case, at every depth', () => {
    const property = fc.property(fc.infiniteStream(fc.boolean()), (upper) => {
      const recase = (key) =>
        key.replace(/./g, (c) => (upper.next().value ? c.toUpperCase() : c.toLowerCase()));
      const sent = JSON.parse(JSON.stringify(order).replace(/"\w+":/g, recase));
      assert.deepEqual(match(newOrder, sent), order);
    });
    fc.assert(property, { seed: 1 });
  });

  it('match through unions and in the values of records', () => {
    const point = z.strictObject({ posX: z.int() });
    const schema = z.record(z.string(), z.union([z.string(), point]));
    assert.deepEqual(match(schema, { POSX: { POSX: 1 }, B: 'b' }), { POSX: { posX: 1 }, B: 'b' });
  });

  it("are left alone in users' own JSON", () => {
    const own = { Body: null, body: { ID: 1, id: 2 }, RoutingKey: [null] };
    const headers = { Topic: 'a', topic: 'b' };
    assert.deepEqual(read(publishRequest, { MESSAGES: [{ RoutingKey: 'k', BODY: own, Headers: headers }] }), [
      { routingKey: 'k', body: own, headers },
    ]);
    assert.deepEqual(read(outcomesRequest, { Parts: [{ ID: 'a', Result: own }] }).parts[0].result, own);
    const settings = read(subscriptionSettings, { Topic: 't', Patterns: ['#'], MatchHeaders: headers });
    assert.deepEqual(settings.matchHeaders, headers);
  });

  it('may not be given in two spellings', () => {
    assert.throws(
      () => read(newOrder, { ...order, items: [{ productId: 'a', quantity: 1, Quantity: null }] }),
      {
        code: 'duplicate_field',
        message: 'items[0].quantity is given twice, as "quantity" and "Quantity".',
      },
    );
  });

  it('are still refused when unknown, as they were sent', () => {
    for (const name of ['Colour', '__proto__', 'constructor']) {
      const sent = JSON.parse(`{"Target": "a.org", "${name}": null}`);
      assert.throws(() => read(lookupRequest, sent), { message: new RegExp(`unknown field "${name}"`) });
    }
  });

  it('count as absent when optional and null, unless null clears them or is a value', () => {
    const nulls = { Services: null, priority: null, Fresh: null };
    assert.deepEqual(
      read(lookupRequest, { target: 'a.org', ...nulls }),
      read(lookupRequest, { target: 'a.org' }),
    );
    assert.deepEqual(read(userChanges, { username: null, FullName: null }), { fullName: null });
    assert.throws(() => read(lookupRequest, { target: null }), { message: 'target must be text.' });

    const message = { routingKey: 'k', body: null };
    const unused = { RoutingKey: null, Body: null, Headers: null, TtlMs: null };
    assert.deepEqual(read(publishRequest, { ...unused, Messages: [{ ...message, headers: null }] }), [
      message,
    ]);
    assert.deepEqual(read(publishRequest, { ...message, messages: null }), [message]);
  });
});
