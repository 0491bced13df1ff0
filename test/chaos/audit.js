import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Worker } from '@temporalio/worker';
import { ROOT } from '../support/command.js';
import { joinedARun } from '../support/lookups.js';
import { installQuietRuntime } from '../support/sdk.js';
import { cents } from '../support/shop.js';
import { until } from '../support/until.js';
import { GOODWILL, LISTED, STOCK } from './load.js';
import { auditSaga } from './sagas.js';

const SETTLE_MS = 240_000;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

async function everything(list) {
  const all = [];
  for (let cursor, first = true; first || cursor; first = false) {
    const { items, next } = await list({ limit: 1000, cursor });
    all.push(...items);
    cursor = next ?? undefined;
  }
  return all;
}

/** What is still owed, beyond the runs of orders that wait for their shop. */
const unfinished = (world) =>
  world.sql(`
    select workflow_id as what from outbox where subject not in (select id from orders where status in ('Confirmed', 'Shipped'))
    union all select 'message ' || id from messages`);

/** Each event by its key and subject, with the ids that it came under. A redelivery repeats an id; a double makes a second. */
function eventsHeard({ receiver }, record) {
  const heard = new Map();
  const hear = (name, id) => heard.set(name, (heard.get(name) ?? new Set()).add(id));
  for (const { path, headers, body } of receiver.requests) {
    const { type, data } = JSON.parse(body);
    hear(
      `${path.endsWith('callback') ? 'callback' : type} ${data.orderId ?? data.sagaId ?? data.jobId ?? data.batchId ?? data.id}`,
      headers['webhook-id'],
    );
  }
  for (const { id, routingKey, body } of record.events) hear(`${routingKey} ${body.id}`, id);
  return (name, subject) => heard.get(`${name} ${subject}`)?.size ?? 0;
}

function auditOrder({ stripe, carrier }, mine, order, heard, check) {
  const { orderId, status, payment } = order;
  const stands = status !== 'Cancelled';
  const told = mine.cancelled ? ['Cancelled'] : mine.delivered ? ['Delivered'] : ['Confirmed', 'Cancelled'];
  check(
    `order ${orderId} ended as its client was told`,
    [told.includes(status), order.attention, order.returns.length],
    [true, null, mine.returned.length],
  );
  check(`shipment of order ${orderId}`, carrier.shipments.get(orderId)?.state === 'booked', stands);
  if (mine.movedTo)
    check(
      `new address of order ${orderId}, here and at the warehouse`,
      [order.shippingAddress.line1, carrier.shipments.get(orderId)?.body.address.line1],
      [mine.movedTo, mine.movedTo],
    );

  const { openSessions, held, captured, captures, refunded } = stripe.money(orderId);
  const paid = stands && payment.method === 'Card';
  const sums = mine.goodwill + mine.outside;
  const owed = paid
    ? cents(order.total) - sum(order.returns.map(({ amount }) => cents(amount))) - sums * GOODWILL
    : 0;
  check(
    `money of order ${orderId}`,
    [captured - refunded, held, payment.paymentUrl ? openSessions : 0, paid ? captures === 1 : captures <= 1],
    [owed, 0, 0, true],
  );
  if (payment.method === 'Card')
    check(
      `money shown for order ${orderId}`,
      [cents(payment.captured), cents(payment.refunded)],
      [captured, refunded],
    );

  const was = (wanted) => Number(order.history.some((entry) => entry.status === wanted));
  const expected = {
    'order.placed': 1,
    'stock.reserved': Number(order.timeline.some(({ text }) => text === 'Stock reserved')),
    'stock.reservation_failed': Number(order.failedItems.length > 0),
    'order.confirmed': was('Confirmed'),
    'order.shipped': was('Shipped'),
    'order.delivered': was('Delivered'),
    'order.cancelled': was('Cancelled'),
    'order.refunded': stands ? mine.returned.length + sums : captures,
  };
  check(
    `events of order ${orderId}`,
    Object.fromEntries(Object.keys(expected).map((name) => [name, heard(name, orderId)])),
    expected,
  );
}

async function auditStock(client, bought, check) {
  for (const [id, initial] of Object.entries(STOCK)) {
    const units = (items) =>
      sum(items.filter(({ productId }) => productId === id).map(({ quantity }) => quantity));
    const inStatus = (...statuses) =>
      units(bought.filter(({ order }) => statuses.includes(order?.status)).flatMap(({ items }) => items));
    const restocked = units(
      bought
        .flatMap(({ returned }) => returned.filter(({ restock }) => restock))
        .flatMap(({ items }) => items),
    );
    const expected = [
      initial - inStatus('Confirmed', 'Shipped', 'Delivered') + restocked,
      inStatus('Confirmed'),
    ];
    const { availableStock, reservedStock } = await client.products.get(id);
    const ledger = await everything((page) => client.products.movements(id, page));
    check(`stock of ${id}`, [availableStock, reservedStock], expected);
    check(
      `ledger of ${id}`,
      [sum(ledger.map(({ delta }) => delta)), sum(ledger.map(({ reservedDelta }) => reservedDelta))],
      expected,
    );
  }
}

async function replayAll({ temporal }, check) {
  installQuietRuntime();
  // Temporal's own workflows, such as the schedule's, are on other queues.
  const histories = temporal.workflow
    .list({ query: `TaskQueue = 'workflows'` })
    .intoHistories({ concurrency: 4 });
  let replayed = 0;
  for await (const { workflowId, error } of Worker.runReplayHistories(
    { workflowBundle: { codePath: join(ROOT, 'dist/workflow-bundle.js') } },
    histories,
  )) {
    check(`replay of ${workflowId}`, error?.message, undefined);
    replayed++;
  }
  return replayed;
}

async function auditBatch(client, { batchId, targets, services }, heard, check) {
  const wanted = [...new Set(targets)];
  let [whole, located, place] = [0, 0, 0];
  for await (const { target, results } of client.batches.results(batchId)) {
    const geoIp = results.GeoIP?.result;
    whole += Number(
      target === wanted[place++] &&
        Object.keys(results).length === services.length &&
        (geoIp?.address ?? target) === target &&
        (!services.includes('Lists') ||
          results.Lists.result?.found === (parseInt(target) === parseInt(LISTED))),
    );
    located += Number(!!geoIp?.country);
  }
  const { done, countries } = await client.batches.summary(batchId, { limit: 1000 });
  check(
    `rows, summary and event of batch ${batchId}`,
    [whole, done, sum(countries.map((country) => country.targets)), heard('batch.completed', batchId)],
    [wanted.length, wanted.length, located, 1],
  );
}

/** Its lists must hold exactly what its own clients made, so another tenant's things would show too. */
async function auditTenant(world, { client, record, sagaServices }, check) {
  const sameIds = (what, actual, expected) => {
    const [ours, theirs] = [new Set(actual), new Set(expected)];
    check(
      `${what} lost and ${what} made twice`,
      [expected.filter((id) => !ours.has(id)).length, [...ours].filter((id) => !theirs.has(id)).length],
      [0, 0],
    );
  };

  check('answers that no client should get', record.errors.slice(0, 10).map(String), []);
  const heard = eventsHeard(world, record);

  const orders = new Map(
    (await everything((page) => client.orders.list(page))).map((order) => [order.orderId, order]),
  );
  const bought = record.orders.map((mine) => ({ ...mine, order: orders.get(mine.orderId) }));
  sameIds(
    'orders',
    [...orders.keys()],
    bought.map(({ orderId }) => orderId),
  );
  for (const mine of bought) if (mine.order) auditOrder(world, mine, mine.order, heard, check);
  await auditStock(client, bought, check);

  const users = (await everything((page) => client.users.list(page))).slice(1);
  sameIds(
    'users',
    users.map(({ id }) => id),
    record.users.map(({ id }) => id),
  );
  sameIds(
    'messages',
    record.consumed.map(({ id }) => id),
    record.published,
  );

  const jobs = await everything((page) => client.lookups.list(page));
  sameIds(
    'lookups',
    jobs.map(({ jobId }) => jobId),
    record.jobs.map(({ jobId }) => jobId),
  );
  for (const { jobId, results } of jobs)
    check(`results and event of lookup ${jobId}`, [results.length, heard('lookup.completed', jobId)], [3, 1]);
  for (const batch of record.batches) await auditBatch(client, batch, heard, check);

  const sagas = new Map(
    (await everything((page) => client.sagas.list(page))).map((saga) => [saga.sagaId, saga]),
  );
  sameIds(
    'sagas',
    [...sagas.keys()],
    record.sagas.map(({ sagaId }) => sagaId),
  );
  for (const mine of record.sagas)
    if (sagas.has(mine.sagaId)) auditSaga(await sagaServices(), mine, sagas.get(mine.sagaId), heard, check);
  for (const { id, completions } of record.gathers) {
    const { status, gathered } = await client.gathers.get(id);
    check(
      `gather ${id}`,
      [status, gathered, completions, heard('gather.completed', id), heard('callback', id)],
      ['Completed', 3, 1, 1, 1],
    );
  }

  const counts = {
    orders: orders.size,
    returns: sum(bought.map(({ returned }) => returned.length)),
    refundsOfAnAmount: sum(bought.map(({ goodwill }) => goodwill)),
    outsideRefunds: sum(bought.map(({ outside }) => outside)),
    addressChanges: bought.filter(({ movedTo }) => movedTo).length,
    sagas: sagas.size,
    users: users.length,
    lookups: jobs.length,
    lookupsThatJoined: jobs.filter((job) => joinedARun(job, jobs)).length,
    batches: record.batches.length,
    gathers: record.gathers.length,
    messages: record.published.length,
  };
  for (const [kind, all] of Object.entries({ orders, sagas }))
    for (const { status } of all.values()) counts[kind + status] = (counts[kind + status] ?? 0) + 1;
  return counts;
}

/** Compares the product with what its clients were told and what the outside servers saw. Gives what differs. */
export async function audit(world, loads) {
  const findings = [];
  const check = (what, actual, expected) => {
    if (!isDeepStrictEqual(actual, expected))
      findings.push(`${what}: ${JSON.stringify(actual)}, expected ${JSON.stringify(expected)}`);
  };
  // Twice in a row, since a webhook that Stripe is still repeating brings more work.
  let quiet = 0;
  await until(
    'the work to end',
    async () => (quiet = (await unfinished(world)).length === 0 ? quiet + 1 : 0) > 1,
    {
      timeoutMs: SETTLE_MS,
      everyMs: 1500,
    },
  ).catch(() => null);
  check('work that never ended', (await unfinished(world)).slice(0, 10), []);
  check('processes that crashed', world.crashes, []);
  const counts = {};
  for (const load of loads)
    for (const [name, count] of Object.entries(await auditTenant(world, load, check)))
      counts[name] = (counts[name] ?? 0) + count;
  return { findings, counts: { ...counts, histories: await replayAll(world, check) } };
}
