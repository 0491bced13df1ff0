import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createLocalQuotas, MAX_HOSTS } from '../../store/quotas.js';

const RATE = { requests: 2, perMs: 1000 };

describe('local quotas', () => {
  let time, quotas;
  beforeEach(() => {
    time = 5000;
    quotas = createLocalQuotas(() => time);
  });

  it('allows a burst, then reserves only slots that come soon enough', async () => {
    const slots = [];
    for (const maxWaitMs of [0, 0, 999, 999, 1000]) slots.push(await quotas.reserve('a', RATE, maxWaitMs));
    assert.deepEqual(
      slots.map(({ reserved }) => reserved),
      [true, true, false, false, true],
    );
    assert.deepEqual(
      slots.map(({ at }) => at),
      [5000, 5000, 6000, 6000, 6000],
    );
    assert.deepEqual(await quotas.reserve('b', RATE, 0), { reserved: true, at: 5000 });
  });

  it('keeps the longer of two pauses until it ends', async () => {
    await quotas.pause('a', 9000);
    await quotas.pause('a', 7000);
    assert.deepEqual(await quotas.reserve('a', RATE, 0), { reserved: false, at: 9000 });
    time = 9000;
    assert.equal(await quotas.pausedUntil('a'), 0);
  });

  it('forgets the idlest host when there are too many', async () => {
    const one = { requests: 1, perMs: 1000 };
    for (let host = 0; host <= MAX_HOSTS; host++) await quotas.reserve(String(host), one, 0);
    assert.equal((await quotas.reserve('1', one, 0)).reserved, false);
    assert.equal((await quotas.reserve('0', one, 0)).reserved, true);
  });

  it('never reserves more than the rate in any window', async () => {
    const steps = fc.array(fc.tuple(fc.nat(700), fc.nat(3000)), { minLength: 10, maxLength: 60 });
    const check = async (requests, calls) => {
      quotas = createLocalQuotas(() => time);
      const slots = [];
      for (const [pass, maxWaitMs] of calls) {
        time += pass;
        const { reserved, at } = await quotas.reserve('a', { requests, perMs: 1000 }, maxWaitMs);
        assert.equal(reserved, at <= time + maxWaitMs);
        if (reserved) slots.push(at);
      }
      slots.slice(requests).forEach((at, index) => assert.ok(at - slots[index] >= 1000));
    };
    await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 5 }), steps, check), { seed: 5 });
  });
});
