import assert from 'node:assert/strict';
import { assertExpected, EXPECTED, startRdapSamples } from '../support/rdap-samples.js';
import { describeWithSharedData } from '../support/shared-data.js';
import { rdapFixtures } from './rdap-setup.js';

describeWithSharedData('RDAP on recorded answers', () => {
  const make = rdapFixtures();

  for (const query of Object.keys(EXPECTED)) {
    it(`reads ${query}`, async () => {
      const samples = make.own(await startRdapSamples());
      const { result, raw } = await make.provider(samples)(query);
      assertExpected(query, result);
      assert.deepEqual(raw, samples.raw[query]);
    });
  }
});
