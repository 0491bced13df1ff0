import assert from 'node:assert/strict';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { ok } from '../support/http.js';
import { backlog, ended, holdRdap, lookUp, submit, withResults } from '../support/lookups.js';
import { sendJson } from '../support/rdap-server.js';
import { ADDRESS } from '../support/records.js';
import { inspect } from '../support/runs.js';
import { choose, openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';

describe('a run, as the Web UI shows it', () => {
  let carrier, shop;
  const stack = useStack(async () => {
    carrier = await startFulfillmentServer();
    return { FULFILLMENT_URL: carrier.url };
  });
  before(async () => (shop = await openShop(stack)));
  after(() => carrier.close());

  it('says which services a lookup waits for, and ends with a headline or an error code for each', async () => {
    const held = holdRdap(stack.rdap, '8.8.8.8');
    const run = inspect(stack, await withResults(stack.api, await submit(stack.api, '8.8.8.8'), 2));
    await run.says(/^Waiting for RDAP\./);
    held.release();
    const { GeoIP, ...others } = await run.result();
    assert.match(GeoIP.headline, /United States.*AS15169/);
    assert.deepEqual(Object.keys(others), ['RDAP', 'ReverseDNS']);
    assert.deepEqual(await run.summaries(), ['Ask GeoIP', 'Ask RDAP', 'Ask ReverseDNS', 'Read the results']);
    await run.foundBy(
      `SagatherKeys = '8.8.8.8' and SagatherOutcome = 'Completed' and SagatherTenant = 'default'`,
    );
  });

  it('fails a lookup whose services all failed, with the reason', async () => {
    const run = inspect(stack, await lookUp(stack.api, '192.168.1.1'));
    const { cause } = await run.result().catch((error) => error);
    assert.match(cause.message, /^Every service failed for 192.168.1.1. non_public_address: .*private/);
    assert.equal(cause.details[0].RDAP.errorCode, 'non_public_address');
    await run.foundBy(`SagatherOutcome = 'Failed' and ExecutionStatus = 'Failed'`);
  });

  it('does not fail a lookup whose only good result came from the cache', async () => {
    await lookUp(stack.api, '9.9.9.7', ['ReverseDNS']);
    stack.rdap.on('/ip/9.9.9.7', (_request, response) => sendJson(response, {}, 400));
    const { RDAP, ReverseDNS } = await inspect(
      stack,
      await lookUp(stack.api, '9.9.9.7', ['RDAP', 'ReverseDNS']),
    ).result();
    assert.deepEqual([RDAP.errorCode, ReverseDNS], ['upstream_error', { headline: 'no name' }]);
  });

  it('counts the lookups of a shared run, which its targets find', async () => {
    stack.rdap.on('/ip/9.7.7.1', (_request, response) => sendJson(response, {}, 400));
    const [first] = await backlog(stack, '9.7.7', [['GeoIP', 'RDAP'], ['RDAP'], ['GeoIP']]);
    const run = inspect(stack, await ended(stack.api, first));
    assert.deepEqual(await run.result(), {
      lookups: 3,
      statuses: { Completed: 2, Failed: 1 },
      services: { GeoIP: { success: 2 }, RDAP: { success: 1, upstream_error: 1 } },
    });
    await run.foundBy(`SagatherKeys = '9.7.7.2' and SagatherOutcome = 'Completed'`);
  });

  it('counts the rows of a batch, and of each of its services', async () => {
    const { statusUrl, batchId } = await ok(
      stack.api.post('/api/lookup/batches', { targets: ['9.6.6.6', '10.0.0.1'], services: ['GeoIP'] }),
    );
    const batch = await ok(stack.api.get(`${statusUrl}?wait=60`));
    const counts = { done: 2, failed: 1 };
    assert.deepEqual(await inspect(stack, batch).result(), {
      status: 'Completed',
      total: 2,
      ...counts,
      services: { GeoIP: counts },
    });
    const child = inspect(stack, { workflowId: `${batch.workflowId}/GeoIP` });
    assert.deepEqual(await child.result(), { total: 2, ...counts });
    await child.foundBy(`SagatherKeys = '${batchId}' and SagatherOutcome = 'Completed'`);
  });

  it("ends a gather's run with its counts, and without its context", async () => {
    const run = inspect(
      stack,
      await ok(stack.api.put('/api/gathers/nightly', { deadlineSeconds: 600, context: 'private' })),
    );
    await run.says(/^Waiting for the gather's parts, until 20/);
    await ok(stack.api.post('/api/gathers/nightly/close'));
    assert.deepEqual(await run.result(), {
      id: 'nightly',
      generation: 1,
      status: 'Completed',
      total: 0,
      gathered: 0,
      failed: 0,
      pending: 0,
    });
    await run.foundBy(`SagatherKeys = 'nightly' and SagatherOutcome = 'Completed'`);
  });

  it('says what an open order waits for, and finds it by its number and its customer', async () => {
    const order = await shop.place(await shop.product(), 'Card');
    const run = inspect(stack, order);
    await run.says(/^Waiting for the customer to pay, until 20/);
    await shop.pay(order);
    await run.says(/^Confirmed\. Waiting for the shop/);
    await run.foundBy(
      `SagatherKeys = '${order.orderNumber}' and SagatherKeys = 'user:${shop.user.id}' and SagatherOutcome is null`,
    );
  });

  it('gives the reason and the items of a refused order, with their ids as text', async () => {
    const productId = '`[x](http://127.0.0.1)';
    const run = inspect(stack, await shop.place([[productId, 3]]));
    assert.deepEqual(await run.result(), {
      status: 'Cancelled',
      reason: 'Product not found',
      failedItems: [{ productId, requested: 3, available: 0, reason: 'Product not found' }],
    });
    assert.equal(
      await run.says(/wanted/),
      `Cancelled: \`Product not found\`\n- \`\` ${productId} \`\`: 3 wanted, 0 available`,
    );
  });

  it('marks the undos of an order that rolled back, and leaves no step without a summary', async () => {
    const order = await shop.place(await shop.product(), 'Card');
    await choose(order, 'decline');
    const run = inspect(stack, order);
    assert.deepEqual(await run.result(), {
      status: 'Cancelled',
      reason: 'The payment was declined.',
      failedItems: [],
    });
    assert.deepEqual(
      [...new Set(await run.summaries())],
      [
        'Reserve stock',
        'Open the checkout',
        'Wait for the payment',
        'Check whether the customer has paid',
        'Record why the order rolls back',
        'Undo: return payment',
        'Undo: release stock',
        'Record that the order is cancelled',
        'Read why the order was cancelled',
      ],
    );
  });

  it("shows a stuck undo, and keeps an address that the carrier's error repeats out of the history", async () => {
    const order = await shop.confirmed(await shop.product(), 'COD');
    const body = `cannot recall the parcel for ${ADDRESS.line1.toUpperCase()}`;
    carrier.fail('cancel', {
      when: 'before',
      as: { status: 422, body },
      times: Infinity,
      orderId: order.orderId,
    });
    const { attention } = await ok(shop.act(order, 'cancel'));
    assert.equal(attention.error, `The fulfilment service answered 422: "${body}"`);
    const run = inspect(stack, order);
    await run.says(
      /^\*\*Needs attention.\*\* The step `cancel shipment` keeps failing: `The fulfilment service answered 422.`/,
    );
    await run.foundBy(`SagatherOutcome = 'NeedsAttention'`);
    await ok(shop.act(order, 'attention', { action: 'resolve' }));
    await run.foundBy(`SagatherOutcome = 'Cancelled'`);
    assert.match(await run.text(), /answered 422/);
    assert.doesNotMatch(await run.text(), new RegExp(ADDRESS.line1, 'i'));
  });
});

describe('a namespace that refuses the search attributes', () => {
  const stack = useStack({}, []);

  it('still runs everything, and the log gives the command that adds them', async () => {
    // This server has room for three keyword lists.
    const { connection, options } = stack.temporal;
    await connection.operatorService.addSearchAttributes({
      namespace: options.namespace,
      searchAttributes: { A: 7, B: 7, C: 7 },
    });
    const product = await stack.run('start');
    await product.printed(
      /temporal operator search-attribute create --namespace \w+ --name SagatherKeys --type KeywordList --name/,
    );
    const { ReverseDNS } = await inspect(stack, await lookUp(stack.api, '9.9.9.8', ['ReverseDNS'])).result();
    assert.deepEqual(ReverseDNS, { headline: 'no name' });
  });
});
