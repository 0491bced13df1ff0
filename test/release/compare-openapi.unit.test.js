import assert from 'node:assert/strict';
import { compareOpenApi } from './compare/openapi.js';
import { releases } from './releases.js';

const released = releases[0].json('openapi.json');

/** The faults of the first release's document after `change`, which is handed its most used parts. */
function faultsAfter(change) {
  const document = structuredClone(released);
  const { paths, components } = document;
  const { NewUser, NewOrder, Order, SubscriptionSettings } = components.schemas;
  const [list, place] = [paths['/api/orders'].get, paths['/api/orders'].post];
  const status = list.parameters.find(({ name }) => name === 'status');
  const [user, settings] = [NewUser.properties, SubscriptionSettings.properties];
  change({ document, paths, list, place, status, user, settings, NewUser, NewOrder, Order });
  return compareOpenApi(released, document);
}

const BREAKING = {
  'GET /api/orders is gone': ({ paths }) => delete paths['/api/orders'].get,
  'query status is gone': ({ list, status }) => list.parameters.splice(list.parameters.indexOf(status), 1),
  'query status became required': ({ status }) => (status.required = true),
  'query status refuses "Pending"': ({ status }) => status.schema.enum.shift(),
  'query shop became required': ({ list }) =>
    list.parameters.push({ in: 'query', name: 'shop', required: true }),
  'needs a higher role': ({ list }) => (list['x-access'] = 'admin'),
  'body application/json is gone': ({ place }) => (place.requestBody.content = {}),
  'fullName is gone': ({ user }) => delete user.fullName,
  'fullName became required': ({ NewUser }) => NewUser.required.push('fullName'),
  'fullName refuses null': ({ user }) => (user.fullName = { type: 'string', default: null }),
  'username refuses string': ({ user }) => (user.username = { enum: ['root'] }),
  'username has a lower maximum': ({ user }) => user.username.maxLength--,
  'email has a narrower pattern': ({ user }) => (user.email.pattern = '^\\w+@\\w+$'),
  'email has a new format': ({ user }) => (user.email.format = 'email'),
  'prefetch has a higher minimum': ({ settings }) => settings.prefetch.minimum++,
  'prefetch has another default': ({ settings }) => settings.prefetch.default++,
  'patterns[] refuses string': ({ settings }) => (settings.patterns.items = { type: 'integer' }),
  'POST /api/orders 202 is gone': ({ place }) => delete place.responses[202],
  'items[].orderNumber is gone': ({ Order }) => delete Order.properties.orderNumber,
  'orderId became optional': ({ Order }) => Order.required.shift(),
  'currency may now be null': ({ Order }) => (Order.properties.currency.type = ['string', 'null']),
  'userId may now be number': ({ Order }) => (Order.properties.userId = { type: 'number' }),
  'status is never "Pending"': ({ Order }) => Order.properties.status.enum.shift(),
  'attention.step is gone': ({ Order }) => delete Order.properties.attention.anyOf[0].properties.step,
};

const COMPATIBLE = {
  'a new route': ({ paths, list }) => (paths['/api/carts'] = { get: list }),
  'a new optional parameter': ({ list }) => list.parameters.push({ in: 'query', name: 'shop' }),
  'a new status code': ({ place }) => (place.responses[418] = {}),
  'a new optional request field': ({ user }) => (user.locale = { type: 'string' }),
  'a request field that became optional': ({ NewUser }) => NewUser.required.pop(),
  'a request field with another type too': ({ user }) =>
    (user.email = { anyOf: [{ type: 'null' }, user.email] }),
  'a wider limit': ({ user }) => user.username.maxLength++,
  'a wider pattern': ({ user }) => (user.email.pattern = '@'),
  'a request enum that became free text': ({ NewOrder }) => delete NewOrder.properties.paymentMethod.enum,
  'new enum values': ({ status, Order }) =>
    [status.schema, Order.properties.status].map((s) => s.enum.push('Held')),
  'a new response field': ({ Order }) => Order.required.push('note') && (Order.properties.note = {}),
  'a response field that is no longer null': ({ Order }) => (Order.properties.reason = { type: 'string' }),
  'other words and examples': ({ list, NewUser }) => [list, NewUser].map((it) => Object.assign(it, WORDS)),
  'renamed schemas and path parameters'({ document }) {
    const renamed = JSON.stringify(document)
      .replaceAll('NewUser', 'UserRequest')
      .replace(/(\{|"name":")jobId/g, '$1lookupId');
    Object.assign(document, JSON.parse(renamed));
  },
};
const WORDS = { summary: 'Other', description: 'Other', example: {} };

describe('comparing OpenAPI documents', () => {
  for (const [fault, change] of Object.entries(BREAKING)) {
    it(`reports: ${fault}`, () => {
      const faults = faultsAfter(change);
      assert.ok(
        faults.some((found) => found.endsWith(fault)),
        `found: ${faults.join('\n')}`,
      );
    });
  }
  for (const [what, change] of Object.entries(COMPATIBLE))
    it(`allows ${what}`, () => assert.deepEqual(faultsAfter(change), []));
});
