import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ok, refused, withKey } from '../support/http.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';
import { useStack } from '../support/stack.js';
import { bodies, subscription } from '../support/topics.js';
import { until } from '../support/until.js';

describe('topics', () => {
  const stack = useStack({}, ['api', 'worker workflows']);
  const subscribe = (settings) => subscription(stack.api, settings);
  const numbered = (count) => Array.from({ length: count }, (_, body) => ({ body }));

  describeWithSharedData('against a table measured on RabbitMQ', () => {
    it('route every key to every pattern alike', async () => {
      const { keys, patterns } = JSON.parse(readFileSync(sharedData('topic-routing.json'), 'utf8'));
      const subscriptions = await Promise.all(
        Object.keys(patterns).map((pattern) =>
          subscribe({ topic: 'table', patterns: [pattern], prefetch: 100 }),
        ),
      );
      await subscriptions[0].publish(...keys.map((routingKey) => ({ routingKey })));
      for (const each of subscriptions) {
        assert.deepEqual(
          (await each.pull()).map(({ routingKey }) => routingKey),
          patterns[each.declared.patterns[0]],
        );
      }
    });
  });

  it('copy a message once to each subscription that wants it, from its making on', async () => {
    const both = await subscribe({ topic: 'copies', patterns: ['a.*', '#.b'] });
    const picky = await subscribe({ topic: 'copies', matchHeaders: { region: 'eu', rush: true } });
    const message = {
      routingKey: 'a.b',
      body: { z: ['\\"', null, 1.5], a: '😀' },
      headers: { region: 'eu', rush: true },
    };
    const { ids, routed } = await ok(stack.api.post('/api/topics/copies/messages', message), 202);
    assert.deepEqual(
      [routed, (await both.publish({ ...message, headers: { region: 'eu', rush: 'true' } })).routed],
      [2, 1],
    );
    const [{ receipt, publishedAt, ...got }, ...more] = await picky.pull();
    assert.deepEqual([got, more], [{ id: ids[0], ...message, deliveryCount: 1 }, []]);
    assert.ok(receipt && Date.parse(publishedAt));
    assert.deepEqual(await (await subscribe({ topic: 'copies' })).counts(), [0, 0, 0]);
    await ok(stack.api.put(both.path, { ...both.declared, patterns: ['x'] }), 200);
    assert.deepEqual(await both.counts(), [2, 0, 0]);
  });

  it('ack only what is named, and give each consumer no more than its prefetch', async () => {
    const sub = await subscribe({ prefetch: 3 });
    await sub.publish(...numbered(8));
    const held = (await Promise.all([sub.pull(), sub.pull(), sub.pull()])).flat();
    assert.deepEqual([bodies(held), bodies(await sub.pull({ consumer: 'two', max: 1 }))], [[0, 1, 2], [3]]);
    assert.deepEqual(await sub.ack([held[2], { receipt: 'nonsense' }]), ['nonsense']);
    assert.deepEqual(await sub.counts(), [4, 3, 0]);
    assert.deepEqual(await (await subscribe()).ack([held[0]]), [held[0].receipt]);
    await sub.nack([held[0]]);
    assert.deepEqual(bodies(await sub.pull()), [0, 4]);
    assert.deepEqual(await sub.ack(held), [held[0].receipt, held[2].receipt]);
  });

  it('wake a waiting pull on a publish, and deliver a lapsed lease again under the same id', async () => {
    const sub = await subscribe({ leaseMs: 300 });
    const waiting = sub.pull({ waitMs: 60_000 });
    await sub.publish({});
    const [first] = await waiting;
    const [second] = await sub.pull({ consumer: 'two', waitMs: 60_000 });
    assert.deepEqual([second.id, second.deliveryCount], [first.id, 2]);
    assert.deepEqual(await sub.extend([first]), [first.receipt]);
  });

  it('extend a lease, and hold back a message that is nacked with a delay', async () => {
    const sub = await subscribe();
    await sub.publish({});
    const held = await sub.pull();
    const heldUntil = async () =>
      (await stack.sql('select held_until from messages where id = $1', [held[0].id]))[0].held_until;
    const before = await heldUntil();
    assert.deepEqual(await sub.extend(held), []);
    assert.ok((await heldUntil()) > before);
    await sub.nack(held, { delayMs: 60_000 });
    assert.deepEqual([await sub.pull(), await sub.counts()], [[], [1, 0, 0]]);
  });

  it('expire by the lower TTL, which a held message survives until it is requeued', async () => {
    const sub = await subscribe({ ttlMs: 1500 });
    await sub.publish(
      { body: 'acked', ttlMs: 600_000 },
      { body: 'requeued' },
      { body: 'waiting', ttlMs: 600_000 },
      { body: 'brief', ttlMs: 1 },
    );
    const held = await sub.pull({ max: 2 });
    await until('the expiry', async () => (await sub.counts())[2] === 2);
    assert.deepEqual([await sub.ack([held[0]]), await sub.nack([held[1]]), await sub.pull()], [[], [], []]);
    assert.deepEqual(
      (await sub.dead()).map(({ body, reason }) => `${body} ${reason}`),
      ['requeued expired', 'waiting expired', 'brief expired'],
    );
  });

  it('set aside what is rejected or delivered too often, and redrive it', async () => {
    const sub = await subscribe({ maxDeliveries: 2 });
    const { ids } = await sub.publish(...numbered(2));
    await sub.nack(await sub.pull({ max: 1 }), { requeue: false });
    for (let round = 0; round < 2; round++) await sub.nack(await sub.pull());
    assert.deepEqual(
      (await sub.dead()).map(({ reason }) => reason),
      ['rejected', 'delivery_limit'],
    );
    const page = await ok(stack.api.get(`${sub.path}/dead-letters?limit=1`));
    assert.deepEqual(
      bodies((await ok(stack.api.get(`${sub.path}/dead-letters?cursor=${page.next}`))).items),
      [1],
    );
    assert.deepEqual(await ok(stack.api.post(`${sub.path}/redrive`, { ids: [ids[1]] })), { redriven: 1 });
    assert.deepEqual(await ok(stack.api.post(`${sub.path}/redrive`)), { redriven: 1 });
    assert.deepEqual(
      (await sub.pull()).map(({ id, deliveryCount }) => [id, deliveryCount]),
      ids.map((id) => [id, 1]),
    );
  });

  it('bring every message of three publishers to exactly one of four consumers', async () => {
    const sub = await subscribe({ prefetch: 25 });
    const seen = [];
    const consume = async (consumer) => {
      while (seen.length < 1500) {
        const messages = await sub.pull({ consumer, waitMs: 100 });
        seen.push(...messages.map(({ id }) => id));
        assert.deepEqual(await sub.ack(messages), []);
      }
    };
    const ids = [];
    const produce = async () => {
      for (let call = 0; call < 10; call++) ids.push(...(await sub.publish(...numbered(50))).ids);
    };
    await Promise.all([...['a', 'b', 'c', 'd'].map(consume), produce(), produce(), produce()]);
    assert.deepEqual(seen.sort(), ids.sort());
  });

  it('cut an answer of large messages short, and lose none', async () => {
    const sub = await subscribe({ prefetch: 100 });
    for (let call = 0; call < 2; call++) await sub.publish(...Array(6).fill({ body: 'x'.repeat(1_000_000) }));
    const pulls = [await sub.pull(), await sub.pull()];
    assert.deepEqual(
      pulls.map(({ length }) => length),
      [9, 3],
    );
    await sub.nack(pulls.flat(), { requeue: false });
    const page = await ok(stack.api.get(`${sub.path}/dead-letters`));
    assert.deepEqual(
      [
        page.items.length,
        (await ok(stack.api.get(`${sub.path}/dead-letters?cursor=${page.next}`))).items.length,
      ],
      [9, 3],
    );
  });

  it('answer for an unknown subscription with a 404, and take receipts after a webhook was set', async () => {
    for (const [action, body] of Object.entries({
      pull: { consumer: 'one' },
      ack: { receipts: ['1.a'] },
      nack: { receipts: [] },
      extend: { receipts: [] },
    }))
      await refused(stack.api.post(`/api/subscriptions/nobody/${action}`, body), 404, /nobody/);
    const sub = await subscribe();
    await sub.publish(...numbered(1));
    const held = await sub.pull();
    await ok(stack.api.put(sub.path, { ...sub.declared, webhookUrl: 'https://receiver.test/' }));
    await refused(stack.api.post(`${sub.path}/pull`, { consumer: 'one' }), 409, /webhook/);
    assert.deepEqual(await sub.ack(held), []);
    assert.deepEqual(await sub.counts(), [0, 0, 0]);
  });

  it('vacuum what was taken without waiting for autovacuum', async () => {
    const sub = await subscribe({ prefetch: 1000 });
    for (let call = 0; call < 25; call++) {
      await sub.publish(...numbered(1000));
      await sub.ack(await sub.pull());
    }
    const vacuums = `select from pg_stat_user_tables where relname = 'messages' and vacuum_count > 0`;
    await until('a vacuum', async () => (await stack.sql(vacuums)).length);
  });

  it('tell only the first bad header, however many there are', async () => {
    const headers = {
      good: 1,
      ...Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`h${at}`, []])),
    };
    const { details } = await refused(
      stack.api.post('/api/topics/t/messages', { routingKey: 'a', body: 1, headers }),
      400,
    );
    assert.deepEqual(details, [{ field: 'headers.h0', message: 'must be text, a number, true or false' }]);
  });

  it('refuse an object of too many fields', async () => {
    const body = { ...Array(200_001).fill(0) };
    await refused(
      stack.api.post('/api/topics/t/messages', { routingKey: 'a', body }),
      400,
      /body has more than 200,000 fields/,
    );
  });

  it('check no more of a list than may be sent', async () => {
    const messages = [...Array(1001).fill({ routingKey: 'a', body: 1 }), 'bad'];
    const { details } = await refused(stack.api.post('/api/topics/t/messages', { messages }), 400);
    assert.deepEqual(details, [{ field: 'messages', message: 'must have at most 1000 items' }]);
  });

  it('name the limit that a call breaks, and publish nothing of it', async () => {
    const sub = await subscribe();
    const good = { routingKey: 'a', body: 1 };
    const post = (body, headers) => stack.api.post(`/api/topics/${sub.name}/messages`, body, headers);
    await refused(
      post({ messages: [good, { ...good, body: 'x'.repeat(1 << 20) }] }),
      413,
      /messages\[1\].*1 MiB/,
    );
    await refused(
      post({ messages: [good, { ...good, routingKey: 'é'.repeat(128) }] }),
      400,
      /messages\[1\]\.routingKey must be at most 255 bytes/,
    );
    await refused(post({ messages: Array(1001).fill(good) }), 400, /at most 1000/);
    await refused(post({ routingKey: 'a' }), 400, /body is required/);
    await refused(post('{"routingKey":"a","body":{"id":12345678901234567891}}'), 400, /body\.id.*as text/);
    await refused(stack.api.post('/api/topics/system/messages', good), 403, /system/);
    await refused(
      stack.api.put(sub.path, { topic: 't', patterns: ['#.'.repeat(128)] }),
      400,
      /patterns\[0\] must be at most 255 bytes/,
    );
    assert.deepEqual(await sub.counts(), [0, 0, 0]);
    assert.deepEqual(await ok(post(good, withKey('once'))), await ok(post(good, withKey('once'))));
    assert.deepEqual(await sub.counts(), [1, 0, 0]);
  });

  it("reclaim acked messages, old dead letters, and a deleted subscription's", async () => {
    const [kept, deleted] = [await subscribe(), await subscribe()];
    const ids = [...(await kept.publish(...numbered(3))).ids, ...(await deleted.publish(...numbered(2))).ids];
    const [acked, ...rejected] = await kept.pull();
    await Promise.all([kept.ack([acked]), kept.nack(rejected, { requeue: false }), deleted.pull({ max: 1 })]);
    await stack.sql(`update messages set dead_at = now() - interval '15 days' where id = $1`, [ids[1]]);
    await ok(stack.api.delete(deleted.path), 204);
    await refused(stack.api.get(deleted.path), 404);
    await stack.sweep();
    const left = () => stack.sql('select id from messages where id = any($1)', [ids]);
    await until('the reclaiming', async () => (await left()).length === 1);
    assert.deepEqual(await left(), [{ id: ids[2] }]);
  });
});
