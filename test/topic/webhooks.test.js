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
        response.writeHead(count === 1 ? 500 : 200, { 'retry-after': '7' }).end(),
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
      assert.ok(retry.at - first.at >= 7000);
      await drained(sub);
    },
  );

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
