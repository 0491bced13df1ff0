import assert from 'node:assert/strict';
import { DAY, HOUR, MINUTE, SECOND } from '../../dist/domain/time.js';
import { until } from '../support/until.js';
import { fault, refusal, useTimeSkipping } from './time-skipping.js';

const RUN = { tenant: 'shop', orderId: 'o1', requestId: 'r1', stepRetrySeconds: 60, holdSeconds: 3600 };
const UNDOS = ['returnPayment', 'cancelShipment', 'releaseStock'];

/** A card order's row in memory, and activities that all succeed but for the `changed` ones. */
function fakeOrder(changed = {}, status = 'Pending') {
  const row = { status, reason: null, flags: [], calls: [] };
  const moveTo = (next) => () => (row.status = next);
  function beginCancelling({ reason }) {
    row.reason = reason;
    return (row.status = 'Cancelling');
  }
  const activities = {
    reserveStock: () => row.status,
    openCheckout: moveTo('AwaitingPayment'),
    checkPayment: moveTo('Confirming'),
    bookShipment: () => row.status,
    capturePayment: moveTo('Confirmed'),
    ...Object.fromEntries(UNDOS.map((name) => [name, () => undefined])),
    recordGivingUp: beginCancelling,
    recordCancelling: beginCancelling,
    recordShipped: moveTo('Shipped'),
    recordDelivered: moveTo('Delivered'),
    recordCancelled: () => ((row.status = 'Cancelled'), { bookingMayLand: false }),
    readOrderOutcome: () => ({ status: row.status, reason: row.reason, failedItems: [] }),
    recordStuck: ({ step }) => void row.flags.push(step),
    recordUnstuck: () => ((row.flags = []), row.status),
    recordDecision: () => void (row.flags = []),
    payRefund: () => 'succeeded',
    ...changed,
  };
  for (const [name, activity] of Object.entries(activities))
    activities[name] = (request) => (row.calls.push(name), activity(request, row));
  const undos = () => row.calls.filter((name) => UNDOS.includes(name));
  return { row, activities, undos };
}

const throwing = (error) => () => Promise.reject(error);

describe("an order's workflows, with time skipped", () => {
  const temporal = useTimeSkipping(['stock', 'payment', 'shipping'], Object.keys(fakeOrder().activities));

  async function start(changed, { status, workflow = 'order', ...input } = {}) {
    const order = fakeOrder(changed, status);
    const began = await temporal.now();
    const handle = await temporal.start(workflow, { ...RUN, ...input }, order.activities);
    return {
      ...order,
      handle,
      ask: (name, update) => handle.executeUpdate(name, { args: [{ by: 'admin', ...update }] }),
      reaches: (wanted) => until(wanted, async () => (await handle.query('status')).status === wanted),
      tookMs: async () => (await handle.describe()).closeTime - began,
    };
  }

  describe('rolls back', () => {
    const MATRIX = {
      reserveStock: ['releaseStock'],
      openCheckout: ['returnPayment', 'releaseStock'],
      checkPayment: ['returnPayment', 'releaseStock'],
      bookShipment: ['cancelShipment', 'returnPayment', 'releaseStock'],
      // A capture may have confirmed the order, so the money stays until the shipment is cancelled.
      capturePayment: ['cancelShipment', 'returnPayment', 'releaseStock'],
    };

    for (const [step, expected] of Object.entries(MATRIX)) {
      it(`if ${step} is refused`, async () => {
        const { handle, row, undos } = await start({ [step]: throwing(refusal('No.')) });
        assert.deepEqual(await handle.result(), { status: 'Cancelled', reason: 'No.', failedItems: [] });
        assert.deepEqual(undos(), expected);
        assert.equal(row.calls.filter((name) => name === step).length, 1);
      });

      it(`if ${step} keeps failing`, async () => {
        const { handle, row, undos } = await start({ [step]: throwing(fault('Down.')) });
        const words = step.replace(/[A-Z]/, ' $&').toLowerCase();
        assert.equal((await handle.result()).reason, `The step “${words}” kept failing: Down.`);
        assert.deepEqual(undos(), expected);
        assert.ok(row.calls.filter((name) => name === step).length > 3);
      });
    }

    it('every step if it is cancelled after its confirmation', async () => {
      const { handle, ask, reaches, undos } = await start();
      await reaches('Confirmed');
      await ask('cancel', { reason: 'Changed my mind' });
      assert.equal((await handle.result()).reason, 'Changed my mind');
      assert.deepEqual(undos(), MATRIX.capturePayment);
    });

    for (const status of ['Pending', 'AwaitingPayment', 'Confirming', 'Cancelling']) {
      it(`every step, and runs none, if its run was lost while it was ${status}`, async () => {
        const { handle, row, undos } = await start({}, { status, attempt: 2 });
        assert.equal((await handle.result()).status, 'Cancelled');
        assert.deepEqual(undos(), MATRIX.capturePayment);
        assert.deepEqual(
          row.calls.filter((name) => name in MATRIX),
          [],
        );
      });
    }
  });

  it('waits a year for a confirmed order to ship, also in a run that replaces a lost one', async () => {
    const { handle, row, ask, reaches } = await start({}, { status: 'Confirmed', attempt: 2 });
    await reaches('Confirmed');
    await temporal.sleep(365 * DAY);
    await ask('ship');
    await ask('deliver');
    assert.equal((await handle.result()).status, 'Delivered');
    assert.deepEqual(row.calls, ['recordUnstuck', 'recordShipped', 'recordDelivered']);
  });

  it('cancels an unpaid order when its hold ends', async () => {
    const { handle, undos, tookMs } = await start({ checkPayment: () => 'AwaitingPayment' });
    assert.equal((await handle.result()).reason, 'The payment was not made in time.');
    assert.equal(Math.floor((await tookMs()) / MINUTE), 60);
    assert.deepEqual(undos(), ['returnPayment', 'releaseStock']);
  });

  it('finds a payment within five minutes if its signal is lost', async () => {
    let isPaid = false;
    const { row } = await start({ checkPayment: () => (isPaid ? 'Confirming' : 'AwaitingPayment') });
    await temporal.sleep(19 * MINUTE);
    assert.equal(row.status, 'AwaitingPayment');
    isPaid = true;
    await temporal.sleep(5 * MINUTE + SECOND);
    assert.equal(row.status, 'Confirmed');
  });

  it('cancels an unanswered booking again after one minute and after five', async () => {
    const { handle, undos, tookMs } = await start({
      bookShipment: throwing(refusal('No.')),
      recordCancelled: (_, row) => ((row.status = 'Cancelled'), { bookingMayLand: true }),
    });
    await temporal.sleep(90 * SECOND);
    assert.deepEqual(undos().slice(3), ['cancelShipment']);
    await handle.result();
    assert.deepEqual(undos().slice(3), ['cancelShipment', 'cancelShipment']);
    assert.equal(Math.floor((await tookMs()) / MINUTE), 5);
  });

  it("keeps a confirmed order's money and stock until an operator resolves its stuck shipment", async () => {
    const { handle, row, ask, reaches, undos } = await start({ cancelShipment: throwing(fault('Down.')) });
    await reaches('Confirmed');
    await ask('cancel', { reason: 'Changed my mind' });
    await temporal.sleep(5 * MINUTE);
    assert.deepEqual([row.flags, new Set(undos())], [['cancel shipment'], new Set(['cancelShipment'])]);
    await ask('attend', { step: 'cancel shipment', action: 'resolve', note: 'Phoned' });
    assert.equal((await handle.result()).status, 'Cancelled');
    assert.deepEqual(undos().slice(-2).sort(), ['releaseStock', 'returnPayment']);
  });

  it('follows a pending refund for a day, with a check at least every hour', async () => {
    let state = 'pending';
    const { handle, row, tookMs } = await start(
      { payRefund: () => state },
      { workflow: 'refund', refundId: 'f1', restock: false },
    );
    await temporal.sleep(DAY);
    assert.ok(row.calls.length >= 24 && row.calls.length < 40, `${row.calls.length} checks`);
    state = 'succeeded';
    assert.deepEqual(await handle.result(), { status: 'Refunded', byHand: false, restock: false });
    assert.ok((await tookMs()) <= DAY + HOUR + MINUTE);
  });
});
