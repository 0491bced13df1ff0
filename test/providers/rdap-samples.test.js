import assert from 'node:assert/strict';
import { EXPECTED, startRdapSamples, WARNED } from '../support/rdap-samples.js';
import { describeWithSharedData } from '../support/shared-data.js';
import { rdapFixtures } from './rdap-setup.js';

describeWithSharedData('RDAP on recorded answers', () => {
  const make = rdapFixtures();

  for (const [query, expected] of Object.entries(EXPECTED)) {
    it(`reads ${query}`, async () => {
      const samples = make.own(await startRdapSamples());
      const { result, raw } = await make.provider(samples)(query);
      const { warnings, ...facts } = result;
      assert.deepEqual(facts, { ...expected, server: samples.host });
      assert.equal(warnings.length, WARNED.includes(query) ? 1 : 0);
      assert.deepEqual(raw, samples.raw[query]);
    });
  }
});
