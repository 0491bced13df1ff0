import assert from 'node:assert/strict';
import { runChaos } from './run.js';

describe('a short chaos run', function () {
  this.timeout(600_000);

  it('loses nothing and does nothing twice', async () => {
    const { findings, counts, faultCount } = await runChaos({ seed: 1, minutes: 0.25, faultEveryMs: 1200 });
    assert.deepEqual(findings, []);
    assert.ok(
      faultCount > 3 && counts.orders > 0 && counts.sagas > 0 && counts.histories >= counts.orders / 2,
      JSON.stringify(counts),
    );
  });
});
