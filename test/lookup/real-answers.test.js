import assert from 'node:assert/strict';
import { lookUp } from '../support/lookups.js';
import { assertExpected, EXPECTED, startRdapSamples } from '../support/rdap-samples.js';
import { describeWithSharedData } from '../support/shared-data.js';
import { useStack } from '../support/stack.js';

describeWithSharedData('real RDAP answers through the API', () => {
  let samples;
  const stack = useStack(async () => {
    samples = await startRdapSamples();
    return { RDAP_BOOTSTRAP_URL: samples.bootstrapUrl };
  });
  after(() => samples.close());

  for (const query of Object.keys(EXPECTED)) {
    it(query, async () => {
      const { jobId, RDAP } = await lookUp(stack.api, query, ['RDAP']);
      assertExpected(query, RDAP.result);
      assert.equal((await stack.api.get(`/api/lookup/${jobId}/raw/rdap`)).text, String(samples.raw[query]));
    });
  }
});
