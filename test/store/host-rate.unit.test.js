import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createLocalHostRateLimiter, MAX_HOSTS } from '../../store/host-rate/local.js';

const RATE = { requests: 2, perMs: 1000 };

describe('the local rate limiter of hosts', () => {
  let time, rateLimiter;
  beforeEach(() => {
    time = 5000;
    rateLimiter = createLocalHostRateLimiter(() => time);
  });

  it('allows a burst, then reserves only slots that come soon enough', async () => {
    const slots = [];
    for (const maxWaitMs of [0, 0, 999, 999, 1000])
      slots.push(await rateLimiter.reserve('a', RATE, maxWaitMs));
    assert.deepEqual(
      slots.map(({ reserved }) => reserved),
      [true, true, false, false, true],
    );
    assert.deepEqual(
      slots.map(({ at }) => at),
      [5000, 5000, 6000, 6000, 6000],
    );
    assert.deepEqual(await rateLimiter.reserve('b', RATE, 0), { reserved: true, at: 5000 });
  });

  it('keeps the longer of two pauses until it ends', async () => {
    await rateLimiter.pause('a', 9000);
    await rateLimiter.pause('a', 7000);
    assert.deepEqual(await rateLimiter.reserve('a', RATE, 0), { reserved: false, at: 9000 });
    time = 9000;
    assert.equal(await rateLimiter.pausedUntil('a'), 0);
  });

  it('forgets the idlest host when there are too many', async () => {
    const one = { requests: 1, perMs: 1000 };
    for (let host = 0; host <= MAX_HOSTS; host++) await rateLimiter.reserve(String(host), one, 0);
    assert.equal((await rateLimiter.reserve('1', one, 0)).reserved, false);
    assert.equal((await rateLimiter.reserve('0', one, 0)).reserved, true);
  });

  it('never reserves more than the rate in any window', async () => {
    const steps = fc.array(fc.tuple(fc.nat(700), fc.nat(3000)), { minLength: 10, maxLength: 60 });
    const check = async (requests, calls) => {
      rateLimiter = createLocalHostRateLimiter(() => time);
      const slots = [];
      for (const [pass, maxWaitMs] of calls) {
        time += pass;
        const { reserved, at } = await rateLimiter.reserve('a', { requests, perMs: 1000 }, maxWaitMs);
        assert.equal(reserved, at <= time + maxWaitMs);
        if (reserved) slots.push(at);
      }
      slots.slice(requests).forEach((at, index) => assert.ok(at - slots[index] >= 1000));
    };
    await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 5 }), steps, check), { seed: 5 });
  });
});
