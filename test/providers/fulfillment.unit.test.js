import assert from 'node:assert/strict';
import { createFulfillment, NotSent } from '../../providers/order/shipping/fulfillment.js';
import { createFaults, serveWithFaults } from '../support/faults.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { startReceiver } from '../support/receiver.js';

const { signal } = new AbortController();

describe('the fulfilment provider', () => {
  let server, provider, custom;
  beforeEach(async () => {
    server = await startFulfillmentServer();
    provider = createFulfillment(`${server.url}/`);
  });
  afterEach(() => Promise.all([server.close(), custom?.close()]));

  const answering = async (handle) => (custom = await serveWithFaults(createFaults([]), handle)).origin;

  it('books and cancels', async () => {
    assert.deepEqual(await provider.book('a/1', { city: 'Århus' }, signal), { trackingNumber: 'TRACK-a/1' });
    assert.deepEqual(await provider.cancel('a/1', signal), { found: true });
    assert.deepEqual(server.shipments.get('a/1'), { state: 'cancelled', body: { city: 'Århus' } });
  });

  it('cancels what was never booked, which fences off a late booking', async () => {
    assert.deepEqual(await provider.cancel('a', signal), { found: false });
    await assert.rejects(provider.book('a', {}, signal), { name: 'StepRefusal', message: /409.*cancelled/ });
  });

  for (const [name, faults] of Object.entries({
    StepRefusal: [400, 422],
    Error: [401, 403, 408, 429, 500, 503],
    Unanswered: [502, 504, 'drop'],
  })) {
    for (const as of faults) {
      it(`reports a ${as} as ${name}, and never as a cancellation`, async () => {
        server.fail('book', { as });
        server.fail('cancel', { as });
        await assert.rejects(provider.book('a', {}, signal), { name });
        await assert.rejects(provider.cancel('a', signal), { name: name === 'Unanswered' ? 'Error' : name });
      });
    }
  }

  it('knows that a booking may land after a time-out or an abort', async () => {
    const hold = server.hold('book');
    const controller = new AbortController();
    const booking = provider.book('a', {}, controller.signal);
    await hold.reached();
    controller.abort();
    await assert.rejects(booking, { name: 'Unanswered', message: /aborted/ });
    const hasty = createFulfillment(server.url, { timeoutMs: 500 });
    await assert.rejects(hasty.book('b', {}, signal), { name: 'Unanswered', message: /timed out/ });
  });

  it('knows that a booking cannot land when it could not connect', async () => {
    await server.close();
    await assert.rejects(provider.book('a', {}, signal), { name: 'Error', message: /ECONNREFUSED/ });
    await assert.rejects(provider.cancel('a', signal), NotSent);
  });

  it('keeps every digit of a tracking number that is sent as a number', async () => {
    custom = await startReceiver((response) => response.end('{"trackingNumber":9400111899223197428490}'));
    assert.deepEqual(await createFulfillment(custom.url).book('a', {}, signal), {
      trackingNumber: '9400111899223197428490',
    });
  });

  it('follows no redirect', async () => {
    const url = await answering(() => ({ status: 307, headers: { location: `${server.url}/a` } }));
    await assert.rejects(createFulfillment(url).book('a', {}, signal), { name: 'Error', message: /307/ });
    assert.deepEqual(server.calls, []);
  });

  it('sends credentials as Basic, and keeps them out of a short error', async () => {
    let seen;
    const url = await answering(({ headers }) => {
      seen = headers.authorization;
      return { status: 401, body: `${seen} p@ss ${'x'.repeat(1e6)}` };
    });
    const booking = createFulfillment(url.replace('//', '//shop:p%40ss@')).book('a', {}, signal);
    await assert.rejects(booking, {
      message: /^The fulfilment service answered 401: "Basic \*{3} \*{3} x{1,200}$/,
    });
    assert.equal(seen, `Basic ${btoa('shop:p@ss')}`);
  });

  it('keeps only a sane tracking number', async () => {
    const echo = createFulfillment(await answering((_, body) => ({ status: 200, body: JSON.parse(body) })));
    const read = async (trackingNumber) => (await echo.book('a', { trackingNumber }, signal)).trackingNumber;
    assert.equal(await read(' 1Z 999 '), '1Z 999');
    assert.equal(await read(12345), '12345');
    for (const odd of [undefined, '', 'a\0b', '\ud800', {}, 1e21, 'x'.repeat(101), 'x'.repeat(1e6)]) {
      assert.equal(await read(odd), null);
    }
  });
});
