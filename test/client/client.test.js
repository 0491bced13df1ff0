import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LosslessNumber, stringify } from 'lossless-json';
import { ApiError, ConnectionError, Sagather } from 'sagather';
import { finished, launch, ROOT } from '../support/command.js';
import { ok, refused } from '../support/http.js';
import { lookUp } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { startReceiver } from '../support/receiver.js';
import { ADDRESS, userBody } from '../support/records.js';
import { choose, openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

describe('the client, the system topic and the examples', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' });
  let client;
  before(() => (client = new Sagather({ url: stack.api.url })));
  const node = (args) => launch(process.execPath, args, { SAGATHER_URL: stack.api.url }, { cwd: ROOT });

  it('imports nothing but itself, until it meets exact numbers', () => {
    const folder = join(ROOT, 'dist/client');
    const sources = readdirSync(folder)
      .filter((file) => file.endsWith('.js'))
      .map((file) => readFileSync(join(folder, file), 'utf8'));
    const imports = sources.flatMap((source) =>
      [...source.matchAll(/ from ['"](.+)['"]/g)].map(([, name]) => name),
    );
    assert.deepEqual([imports.length > 5, imports.filter((name) => !name.startsWith('./'))], [true, []]);
    assert.deepEqual(sources.join().match(/(?<=\bimport\(['"])[^'"]+/g), ['../domain/json.js']);
  });

  describe("a saga's numbers", () => {
    const numbers = (last) => `{"id":922337203685477580${last},"rate":0.123456789012345678,"price":10.50}`;
    const [INPUT, RESULT, CALLED_BACK] = [1, 2, 3].map(numbers);
    let service;
    before(async () => {
      service = await startReceiver((response, count) => {
        const { path } = service.requests[count - 1];
        response.writeHead(path === '/hook/slow' ? 202 : 200).end(RESULT);
      });
    });
    after(() => service.close());

    it('stay as written through the input, a result, a callback, templates, the output and the response', async () => {
      const steps = [
        { name: 'old', url: `${service.url}/old` },
        { name: 'slow', do: { url: `${service.url}/slow`, body: { to: '${callbackUrl}' } }, undo: 'none' },
        {
          name: 'last',
          if: 'input.id == 9223372036854775801',
          do: {
            url: `${service.url}/last/\${results.slow.id}?rate=\${input.rate}`,
            body: { all: '${input}', id: '${results.old.id}', rate: '${results.slow.rate}', own: 2n ** 63n },
          },
          undo: 'none',
        },
      ];
      await client.sagas.define('exact', {
        steps,
        output: { id: '${results.last.id}', slow: '${results.slow}' },
      });
      const input = {
        id: 9223372036854775801n,
        rate: new LosslessNumber('0.123456789012345678'),
        price: new LosslessNumber('10.50'),
      };
      const idempotencyKey = 'exact';
      const { sagaId } = await client.sagas.start({ type: 'exact', input }, { idempotencyKey });
      const neighbour = { type: 'exact', input: { ...input, id: input.id + 1n } };
      await assert.rejects(client.sagas.start(neighbour, { idempotencyKey }), { status: 422 });

      const [old, slow] = await service.got(2);
      const callback = new URL(JSON.parse(slow.body).to).pathname;
      await ok(stack.api.post(callback, `{"result":${CALLED_BACK}}`), 204);
      await refused(stack.api.post(callback, `{"result":${numbers(4)}}`), 409);
      const last = (await service.got(3))[2];
      assert.ok(old.body.includes(`"input":${INPUT}`), old.body);
      assert.deepEqual(
        [last.path, last.body],
        [
          '/hook/last/9223372036854775803?rate=0.123456789012345678',
          `{"all":${INPUT},"id":9223372036854775802,"rate":0.123456789012345678,"own":9223372036854775808}`,
        ],
      );

      const { sagas } = new Sagather({ url: stack.api.url, exactNumbers: true });
      let streamed;
      for await (streamed of sagas.watch(sagaId));
      for (const saga of [streamed, await sagas.get(sagaId)])
        assert.deepEqual(
          [saga.input, ...saga.steps.map(({ result }) => result), saga.output].map((value) =>
            stringify(value),
          ),
          [INPUT, RESULT, CALLED_BACK, RESULT, `{"id":9223372036854775802,"slow":${CALLED_BACK}}`],
        );
      assert.deepEqual((await client.sagas.get(sagaId)).input, JSON.parse(INPUT));
    });

    it('are served whole from a result that an earlier release stored 20,000 levels deep', async () => {
      await client.sagas.define('deep', { steps: [{ name: 'a', url: `${service.url}/deep` }] });
      const { sagaId } = await client.sagas.start({ type: 'deep' }, { wait: 30 });
      const deep = `${'['.repeat(20_000)}1.0${']'.repeat(20_000)}`;
      await stack.sql(`update sagas set results = array['${deep}'] where id = '${sagaId}'`);
      for (const path of ['', '/events']) {
        const { status, text } = await stack.api.get(`/api/sagas/${sagaId}${path}`);
        assert.deepEqual([status, text.includes(`"result":${deep}`)], [200, true]);
      }
    });
  });

  it('keeps users, addresses and todos, and throws typed errors', async () => {
    const user = await client.users.create(userBody());
    const address = await client.users.addresses(user.id).create(ADDRESS);
    assert.equal((await client.users.addresses(user.id).update(address.id, { city: 'Else' })).city, 'Else');
    const todo = await client.todos.create({ userId: user.id, title: 'Tea' });
    await client.todos.delete(todo.id);
    await assert.rejects(
      client.todos.get(todo.id),
      (error) => error instanceof ApiError && error.status === 404 && error.code === 'not_found',
    );
    assert.deepEqual([await client.todos.restore(todo.id)], (await client.todos.list(user.id)).items);
    await assert.rejects(
      new Sagather({ url: `http://127.0.0.1:${await freePort()}`, retries: 1 }).users.create(userBody()),
      ConnectionError,
    );
  });

  it('lets no id lead to another route', async () => {
    const user = await client.users.create(userBody());
    for (const id of ['..', '.', ''])
      await assert.rejects(client.users.addresses(user.id).delete(id), TypeError);
    assert.deepEqual(await client.users.get(user.id), user);
    await client.products.put('../a.', { name: 'Dots', price: 1 });
    assert.equal((await client.products.get('../a.')).name, 'Dots');
  });

  it('heeds Retry-After, under one idempotency key', async () => {
    const server = await startReceiver((response, count) => {
      if (count === 1) return response.destroy();
      response.writeHead(count === 2 ? 429 : 201, { 'retry-after': '1' }).end('{"id": 7}');
    });
    assert.deepEqual(await new Sagather({ url: server.url }).users.create(userBody()), { id: 7 });
    server.close();
    assert.equal(new Set(server.requests.map(({ headers }) => headers['idempotency-key'])).size, 1);
    assert.ok(
      server.requests[0].headers['idempotency-key'] && server.requests[2].at - server.requests[1].at >= 990,
    );
  });

  it('acks, nacks on a throw or on false, and extends the lease of a slow handler', async () => {
    const seen = [];
    const errors = [];
    const leaseEnd = async (id) =>
      Number((await stack.sql('select held_until from messages where id = $1', [id]))[0].held_until);
    async function handler({ id, body, deliveryCount }) {
      seen.push(`${body} ${deliveryCount}`);
      if (body === 'slow') {
        const first = await leaseEnd(id);
        await until(
          'the first lease to be over',
          async () => Date.now() > first && (await leaseEnd(id)) > first,
        );
      }
      if (body === 'throw' && deliveryCount === 1) throw new Error('not now');
      return body !== 'false' || deliveryCount > 1;
    }
    const subscriber = await client.subscribe('work', handler, {
      topic: 'work',
      patterns: ['#'],
      leaseMs: 1500,
      concurrency: 3,
      onError: (error) => errors.push(error.message),
    });
    await client.publish(
      'work',
      ['slow', 'throw', 'false'].map((body) => ({ routingKey: 'job', body })),
    );
    await until('all to be handled', () => seen.length === 5);
    await subscriber.stop();
    assert.deepEqual(
      [seen.sort(), errors],
      [['false 1', 'false 2', 'slow 1', 'throw 1', 'throw 2'], ['not now']],
    );
    const { ready, leased } = await client.subscriptions.get('work');
    assert.equal(ready + leased, 0);
  });

  it('loses nothing when a consumer is killed while it holds messages', async () => {
    const sub = await subscription(stack.api, { leaseMs: 1000 });
    const { ids } = await sub.publish({}, {}, {});
    const script = `import { Sagather } from 'sagather';
      await new Sagather({ url: process.env.SAGATHER_URL }).subscribe('${sub.name}', () => new Promise(() => console.log('held')), { concurrency: 3 });`;
    await (await node(['--input-type=module', '-e', script]).printed(/(held\n){3}/)).stop('SIGKILL');
    assert.deepEqual(
      (await sub.pull({ waitMs: 30_000 })).map(({ id }) => id),
      ids,
    );
  });

  it('tells every event of an order once, in order, as the notifier shows', async () => {
    const notifier = await node(['examples/notifications/notifier.js']).printed(/listening/);
    const sub = await subscription(stack.api, {
      topic: 'system',
      patterns: ['order.*', 'stock.*'],
      prefetch: 100,
    });
    const shop = await openShop(stack);
    await client.products.import('id,name,price,availableStock\na/b c,Tea,25,10\n');
    const placed = await shop.place('a/b c', 'Card', { 'x-request-id': 'traced' });
    const { orderId, orderNumber } = placed;
    await choose(placed, 'pay');
    await client.orders.confirm(orderId, { wait: 30 });
    await client.orders.ship(orderId, { trackingNumber: 'T1' });
    await client.orders.deliver(orderId);
    await client.orders.returnItems(
      orderId,
      { items: [{ productId: 'a/b c', quantity: 1 }], restock: true },
      { wait: 30 },
    );
    assert.equal((await client.products.get('a/b c')).availableStock, 9);
    await client.orders.place(shop.body([['a/b c', 10]]), { wait: 30 });

    const events = await sub.pull();
    assert.deepEqual(
      events.map(({ routingKey }) => routingKey),
      [
        ...[
          'order.placed',
          'stock.reserved',
          'order.confirmed',
          'order.shipped',
          'order.delivered',
          'order.refunded',
        ],
        ...['order.placed', 'stock.reservation_failed', 'order.cancelled'],
      ],
    );
    const { body } = events[0];
    assert.deepEqual(
      [body.orderId, body.correlationId, body.customerEmail, body.total, body.items[0].name],
      [orderId, 'traced', shop.user.email, '150.00', 'Tea'],
    );
    assert.equal(events.at(-1).body.failedItems[0].available, 9);
    await notifier.printed(
      new RegExp(
        `${orderNumber}: it is on its way, tracked as T1.*refunded 25.00 USD.*cancelled \\(Insufficient stock\\)`,
        's',
      ),
    );
    await notifier.stop();
  });

  it('tells of a lookup that has ended, also straight from the cache', async () => {
    const sub = await subscription(stack.api, { topic: 'system', patterns: ['lookup.completed'] });
    const jobs = [
      await client.lookups.run({ target: '9.9.9.9', services: ['RDAP'] }),
      await lookUp(stack.api, '9.9.9.9', ['RDAP']),
    ];
    assert.deepEqual(
      (await sub.pull()).map(({ body }) => [body.jobId, body.status]),
      jobs.map(({ jobId }) => [jobId, 'Completed']),
    );
  });

  it('runs a saga through topics alone, and undoes the order that stock is short for', async () => {
    const stock = await node(['examples/choreography/stock-service.js']).printed(/listening/);
    const { stdout, code } = await finished(node(['examples/choreography/order-service.js', '3', '4', '2']));
    assert.deepEqual(
      [stdout, code],
      ['Order of 3: confirmed\nOrder of 4: undone, since stock is short\nOrder of 2: confirmed\n', 0],
    );
    await (await stock.printed(/0 left/)).stop();
  });
});
