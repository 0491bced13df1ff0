import assert from 'node:assert/strict';
import { Webhook } from 'standardwebhooks';
import { ok, refused } from '../support/http.js';
import { startReceiver } from '../support/receiver.js';
import { sideBySide } from '../support/side-by-side.js';
import { useStack } from '../support/stack.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

describe('webhooks', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1', WEBHOOK_TIMEOUT_SECONDS: 4 }, [
    'api',
    'worker workflows webhooks',
  ]);
  const receivers = [];
  after(() => receivers.forEach((receiver) => receiver.close()));
  const alongside = sideBySide(10);

  async function hooked(answer, settings) {
    const receiver = await startReceiver(answer);
    receivers.push(receiver);
    return { receiver, sub: await subscription(stack.api, { webhookUrl: receiver.url, ...settings }) };
  }
  const drained = (sub) => until('an empty subscription', async () => String(await sub.counts()) === '0,0,0');
  const deadLetter = (sub) => until('a dead letter', async () => (await sub.dead())[0]);

  alongside('are verified by the standardwebhooks package, across a rotation', async () => {
    const { receiver, sub } = await hooked();
    const { secret: old } = await ok(stack.api.get('/api/webhooks/secret'));
    const { ids } = await sub.publish({ routingKey: 'a.b', body: { text: 'é😀' } });
    const [first] = await receiver.got(1);
    const { type, data } = new Webhook(old).verify(first.body, first.headers);
    assert.deepEqual([type, data, first.headers['webhook-id']], ['a.b', { text: 'é😀' }, ids[0]]);

    const { secret } = await ok(stack.api.post('/api/webhooks/secret/rotate'));
    await sub.publish({});
    const [, second] = await receiver.got(2);
    for (const key of [old, secret]) new Webhook(key).verify(second.body, second.headers);
    await stack.sql(`update webhook_secrets set retired_at = retired_at - interval '25 hours'`);
    await sub.publish({});
    const [, , third] = await receiver.got(3);
    new Webhook(secret).verify(third.body, third.headers);
    assert.throws(() => new Webhook(old).verify(third.body, third.headers));
    await refused(stack.api.post(`${sub.path}/pull`, { consumer: 'one' }), 409, /webhook/);
  });

  alongside(
    'are tried again under the same id, not before Retry-After, and new ones do not wait for that',
    async () => {
      const { receiver, sub } = await hooked((response, count) =>
        response.writeHead(count === 1 ? 500 : 200, { 'retry-after': '12' }).end(),
      );
      const { ids } = await sub.publish({});
      await receiver.got(1);
      await until(
        'the run to end',
        async () =>
          (
            await stack.sql(
              `select from outbox where workflow_id like $1 and due_at > now() and busy_until is null`,
              [`%${sub.name}%`],
            )
          ).length,
      );
      ids.push(...(await sub.publish({})).ids);
      const [first, , retry] = await receiver.got(3);
      assert.deepEqual(
        receiver.requests.map(({ headers }) => headers['webhook-id']),
        [...ids, ids[0]],
      );
      assert.ok(retry.at - first.at >= 12_000);
      await drained(sub);
    },
  );

  async function health(path) {
    const { lastError, failedTries, nextTryAt } = await ok(stack.api.get(path));
    return [lastError, failedTries, nextTryAt];
  }
  const failed = (path, tries) =>
    until(`${tries} failed tries`, async () => {
      const shown = await health(path);
      return shown[1] === tries && (await ok(stack.api.get(path))).leased === 0 && health(path);
    });
  const HEALTHY = [null, 0, null];

  alongside('show a failure from the first try until the message gets through', async () => {
    const statuses = [503, 204, 500, 204];
    const { receiver, sub } = await hooked((response, count) =>
      response.writeHead(statuses[count - 1], { 'retry-after': '3600' }).end(),
    );
    async function retryNow() {
      await stack.sql('update messages set held_until = now() where id = $1', [ids[0]]);
      await ok(stack.api.put(sub.path, sub.declared));
    }
    assert.deepEqual(await health(sub.path), HEALTHY);
    const { ids } = await sub.publish({});
    const first = await failed(sub.path, 1);
    assert.equal(first[0], 'The receiver answered 503.');
    assert.ok(Date.parse(first[2]) >= receiver.requests[0].at + 3_599_000);

    await sub.publish({});
    await receiver.got(2);
    await until('the other to be acked', async () => String(await sub.counts()) === '1,0,0');
    assert.deepEqual(await health(sub.path), first);

    await retryNow();
    assert.equal((await failed(sub.path, 2))[0], 'The receiver answered 500.');
    await retryNow();
    assert.deepEqual(await failed(sub.path, 0), HEALTHY);
  });

  alongside('show the failure of a dead letter, until the URL is replaced', async () => {
    const { sub } = await hooked((response) => response.writeHead(404).end(), { maxDeliveries: 1 });
    await sub.publish({});
    await deadLetter(sub);
    assert.deepEqual(await failed(sub.path, 1), ['The receiver answered 404.', 1, null]);
    await ok(stack.api.put(sub.path, { ...sub.declared, webhookUrl: `${sub.declared.webhookUrl}/new` }));
    assert.deepEqual(await health(sub.path), HEALTHY);
  });

  alongside("show the failure of a gather's callback", async () => {
    const receiver = await startReceiver((response) =>
      response.writeHead(502, { 'retry-after': '3600' }).end(),
    );
    receivers.push(receiver);
    await ok(stack.api.put('/api/gathers/late', { callbackUrl: receiver.url, deadlineSeconds: 1 }));
    await receiver.got(1);
    const { items } = await ok(stack.api.get('/api/subscriptions'));
    const { name } = items.find(({ webhookUrl }) => webhookUrl === receiver.url);
    const [lastError, , nextTryAt] = await failed(`/api/subscriptions/${name}`, 1);
    assert.equal(lastError, 'The receiver answered 502.');
    assert.ok(Date.parse(nextTryAt) > Date.now());
  });

  alongside('follow no redirect, end as a dead letter, and are sent again on redrive', async () => {
    const { receiver, sub } = await hooked(
      (response, count) => response.writeHead(count <= 2 ? 307 : 200, { location: '/elsewhere' }).end(),
      { maxDeliveries: 2 },
    );
    await sub.publish({});
    const { reason, lastError } = await deadLetter(sub);
    assert.deepEqual([reason, lastError], ['delivery_limit', 'The receiver answered 307.']);
    await ok(stack.api.post(`${sub.path}/redrive`));
    await drained(sub);
    assert.deepEqual(
      receiver.requests.map(({ path }) => path),
      Array(3).fill('/hook'),
    );
  });

  alongside('stop at a 410 until the subscription is declared again', async () => {
    const { receiver, sub } = await hooked(
      (response, count) => response.writeHead(count === 1 ? 410 : 200).end(),
      { prefetch: 1 },
    );
    await sub.publish({}, {});
    assert.equal((await deadLetter(sub)).reason, 'rejected');
    assert.deepEqual(
      [(await ok(stack.api.get(sub.path))).disabled, (await sub.publish({})).routed],
      [true, 0],
    );
    await ok(stack.api.put(sub.path, sub.declared));
    await receiver.got(2);
  });

  alongside('take a 2xx whose body never ends as delivered, and hang up', async () => {
    let closed = false;
    const { sub } = await hooked((response) => response.on('close', () => (closed = true)).write('x'));
    await sub.publish({});
    await Promise.all([drained(sub), until('the hang-up', () => closed)]);
  });

  alongside('give up on a receiver that hangs, which holds up no other', async () => {
    const [slow, quick] = [await hooked(() => null, { maxDeliveries: 1 }), await hooked()];
    await slow.sub.publish(...Array(1000).fill({}));
    await slow.receiver.got(10);
    await quick.sub.publish(...Array(50).fill({}));
    await drained(quick.sub);
    assert.match((await deadLetter(slow.sub)).lastError, /no answer in 4 s/);
    assert.ok((await slow.sub.counts())[0] > 900);
    await ok(stack.api.delete(slow.sub.path));
  });

  alongside('are not sent to a special address, whether typed or resolved', async () => {
    for (const webhookUrl of [
      'http://127.0.0.2/',
      'http://0x7f.0.0.2/',
      'http://[::1]/',
      'http://[::ffff:127.0.0.2]/',
    ]) {
      await refused(
        stack.api.put('/api/subscriptions/inside', { topic: 't', patterns: ['#'], webhookUrl }),
        400,
        /loopback.*WEBHOOK_ALLOW_CIDRS/,
      );
    }
    stack.dns.set('inside.test', 'A', '127.0.0.2');
    const sub = await subscription(stack.api, { webhookUrl: 'http://inside.test/' });
    await sub.publish({});
    assert.match((await deadLetter(sub)).lastError, /resolves to 127\.0\.0\.2.*loopback/);
  });
});
