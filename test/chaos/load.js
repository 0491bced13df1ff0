import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Sagather } from 'sagather';
import { finished } from '../support/command.js';
import { PASSIVE } from '../support/lookups.js';
import { ADDRESS, userBody } from '../support/records.js';
import { randomFrom } from './random.js';
import { startSagaServices } from './sagas.js';

const BUYERS = 10;
const SAGA_CLIENTS = 3;
/** In cents. */
export const GOODWILL = 25;
/** More than a block holds. */
const LARGE_BATCH = 12_000;
/** The one range of each tenant's list. */
export const LISTED = '8.0.0.0/8';
export const STOCK = { tea: 1_000_000, pot: 1_000_000, rare: 40 };

/** One tenant's clients, which repeat each request until it is answered, and keep their own record of what they were told. */
export async function startLoad(world, seed, tenant) {
  const apiKey = (await finished(world.run(`keys create --tenant ${tenant} --role admin`))).stdout.trim();
  const client = new Sagather({ url: world.url, apiKey, retries: Infinity });
  const record = {
    orders: [],
    sagas: [],
    users: [],
    jobs: [],
    batches: [],
    gathers: [],
    published: [],
    consumed: [],
    events: [],
    errors: [],
  };

  /** One request in five is sent twice under its key, as after an answer that was lost. */
  async function once(random, send) {
    const options = { idempotencyKey: randomUUID() };
    const answer = await send(options);
    return random.chance(0.2) ? send(options) : answer;
  }
  const unless409 = (request) =>
    request.catch((error) => (error.status === 409 ? undefined : Promise.reject(error)));

  const customer = await client.users.create(userBody());
  for (const [id, availableStock] of Object.entries(STOCK))
    await client.products.put(id, { name: id, price: '3.37', discountedPrice: '2.99', availableStock });
  const consuming = {
    patterns: ['#'],
    prefetch: 200,
    concurrency: 200,
    leaseMs: 5000,
    maxDeliveries: 1000,
    onError: () => null,
  };
  const subscribers = [
    await client.subscribe('events', (message) => record.events.push(message), {
      topic: 'system',
      ...consuming,
      concurrency: 1,
      prefetch: 1,
      patterns: ['gather.#'],
    }),
    await client.subscribe('news', (message) => record.consumed.push(message), {
      topic: 'news',
      ...consuming,
    }),
  ];
  await client.subscriptions.declare('hooks', {
    topic: 'system',
    patterns: ['order.#', 'stock.#', 'lookup.#', 'batch.#', 'saga.#'],
    prefetch: 100,
    webhookUrl: world.receiver.url,
  });

  async function settled(orderId, ...also) {
    for (;;) {
      const order = await client.orders.get(orderId, { wait: 20 });
      if (!['Pending', 'Confirming', 'Cancelling', ...also].includes(order.status)) return order;
      await sleep(500);
    }
  }

  async function buy(random) {
    const items = Array.from({ length: random.between(1, 2) }, () => ({
      productId: random.pick(['tea', 'tea', 'tea', 'pot', 'pot', 'pot', 'rare']),
      quantity: random.between(1, 3),
    }));
    const body = {
      userId: customer.id,
      items,
      paymentMethod: random.chance(0.3) ? 'Card' : 'COD',
      shippingAddress: ADDRESS,
    };
    const { orderId } = await once(random, (options) => client.orders.place(body, options));
    const mine = { orderId, items, returned: [], goodwill: 0, outside: 0 };
    record.orders.push(mine);
    const cancel = async () =>
      (mine.cancelled = !!(await unless409(
        once(random, (options) => client.orders.cancel(orderId, {}, options)),
      )));
    if (random.chance(0.05)) return cancel();

    let order = await settled(orderId);
    if (order.status === 'AwaitingPayment') {
      if (random.chance(0.1)) return;
      await world.stripe.pay(order.payment.paymentUrl, { webhook: random.chance(0.8) });
      if (random.chance(0.1)) return cancel();
      order = await settled(orderId, 'AwaitingPayment');
    }
    if (order.status === 'Confirmed' && world.isCurrent() && random.chance(0.15)) {
      const shippingAddress = { ...ADDRESS, line1: (mine.movedTo = `${random.between(1, 999)} New Street`) };
      await once(random, (options) => client.orders.changeAddress(orderId, { shippingAddress }, options));
      // It cannot ship while the warehouse has yet to answer.
      while ((await client.orders.get(orderId)).addressChange.status === 'Pending') await sleep(500);
    }
    if (order.status !== 'Confirmed' || random.chance(0.6)) return;
    if (random.chance(0.4)) return cancel();
    const ship = async () =>
      (mine.shipped = !!(await unless409(
        once(random, (options) => client.orders.ship(orderId, {}, options)),
      )));
    await Promise.all([ship(), random.chance(0.3) && cancel()]);
    if (!mine.shipped) return;
    await once(random, (options) => client.orders.deliver(orderId, options));
    mine.delivered = true;
    const back = { items: [{ ...items[0], quantity: 1 }], restock: random.chance(0.5) };
    const awaitReceipt = world.isCurrent() && random.chance(0.5);
    const request = awaitReceipt ? { items: back.items, awaitReceipt } : back;
    const { returns } = await once(random, (options) => client.orders.returnItems(orderId, request, options));
    if (awaitReceipt)
      await once(random, (options) =>
        client.orders.receiveReturn(orderId, returns[0].returnId, { restock: back.restock }, options),
      );
    mine.returned.push(back);
    if (!world.isCurrent()) return;
    if (random.chance(0.5)) {
      await once(random, (options) =>
        client.orders.refund(orderId, { amount: GOODWILL / 100, reason: 'Late' }, options),
      );
      mine.goodwill++;
    }
    if (body.paymentMethod === 'Card' && random.chance(0.5)) {
      world.stripe.refundByHand(orderId, GOODWILL);
      mine.outside++;
    }
  }

  let sagaServices;
  async function runSaga(random) {
    if (!world.isCurrent()) return sleep(500);
    await (sagaServices ??= startSagaServices(world, client));
    const mine = { refusedAt: random.chance(0.25) ? random.pick(['a', 'b']) : undefined };
    const request = { type: random.pick(['branching', 'branching', 'final']), input: { ...mine } };
    const { sagaId } = await once(random, (options) => client.sagas.start(request, options));
    record.sagas.push(Object.assign(mine, { sagaId }));
    if (random.chance(0.2)) {
      await sleep(random.between(0, 1500));
      mine.cancelled = !!(await unless409(
        once(random, (options) => client.sagas.cancel(sagaId, {}, options)),
      ));
    }
    await client.sagas.get(sagaId, { wait: 10 });
  }

  const address = (random) =>
    `${random.pick([8, 23, 45, 77])}.${[1, 2, 3].map(() => random.between(0, 255)).join('.')}`;
  const chores = {
    async users(random) {
      const body = userBody();
      record.users.push(await once(random, (options) => client.users.create(body, options)));
    },
    async lookups(random) {
      async function submit(count) {
        const requests = Array.from({ length: count }, () => ({
          target: address(random),
          services: PASSIVE,
        }));
        const send = (request) => once(random, (options) => client.lookups.submit(request, options));
        record.jobs.push(...(await Promise.all(requests.map(send))));
      }
      if (random.between(1, 3) > 1) return submit(random.between(1, 4));
      // A crowd, which shares a run, and then a stream that joins it.
      await submit(20);
      for (let left = 20; left > 0; left--) await Promise.all([submit(1), sleep(150)]);
    },
    async batches(random) {
      const [length, services] =
        world.isCurrent() && random.chance(0.5) ? [LARGE_BATCH, ['GeoIP', 'Lists']] : [100, PASSIVE];
      // Each upload replaces the copy that earlier batches may still be reading.
      if (services.includes('Lists')) await client.lists.upload('listed', LISTED);
      const request = { targets: Array.from({ length }, () => address(random)), services };
      record.batches.push({
        ...request,
        ...(await once(random, (options) => client.batches.submit(request, options))),
      });
    },
    async messages(random) {
      const messages = Array.from({ length: 10 }, () => ({ routingKey: 'news', body: randomUUID() }));
      record.published.push(
        ...(await once(random, (options) => client.publish('news', messages, options))).ids,
      );
    },
    async gathers() {
      const mine = { id: randomUUID(), completions: 0 };
      const onComplete = () => mine.completions++;
      const working = [];
      const request = { deadlineSeconds: 3600, callbackUrl: `${world.receiver.url}/callback`, onComplete };
      await client.gathers.scope(mine.id, request, async (scope) => {
        for (const part of 'abc')
          await scope.add(
            part,
            () =>
              void working.push(
                client.gathers
                  .gather(mine.id, part, () => 1, onComplete)
                  .catch((error) => record.errors.push(error)),
              ),
          );
      });
      await Promise.all(working);
      record.gathers.push(mine);
    },
  };
  const PAUSES_MS = { users: 3000, lookups: 8000, batches: 30_000, messages: 3000, gathers: 10_000 };

  const stopping = new AbortController();
  async function loop(name, work, pauseMs) {
    const random = randomFrom(seed, `${tenant} ${name}`);
    while (!stopping.signal.aborted) {
      await work(random).catch((error) => record.errors.push(error));
      await sleep(pauseMs, null, { signal: stopping.signal }).catch(() => null);
    }
  }
  const loops = [
    ...Array.from({ length: BUYERS }, (_, n) => loop(`buyer ${n}`, buy, 0)),
    ...Array.from({ length: SAGA_CLIENTS }, (_, n) => loop(`saga client ${n}`, runSaga, 0)),
    ...Object.entries(chores).map(([name, work]) => loop(name, work, PAUSES_MS[name])),
  ];

  return {
    client,
    record,
    sagaServices: () => sagaServices,
    /** Begins nothing new, and resolves when every request has its answer. */
    finish: () => (stopping.abort(), Promise.all(loops)),
    close: async () =>
      Promise.all([...subscribers.map((subscriber) => subscriber.stop()), (await sagaServices)?.close()]),
  };
}
