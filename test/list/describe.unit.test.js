import assert from 'node:assert/strict';
import { noteOn } from '../../domain/list/describe.js';
import { headlineOf } from '../../domain/lookup/describe.js';

describe('a target that is on no list', () => {
  for (const [versions, headline] of [
    [{}, 'There are no lists to check against. Add one with: sagather lists add tor'],
    [{ tor: null }, 'Not checked, because no fetch has succeeded yet: tor.'],
    [{ office: 'a' }, 'not listed'],
    [{ office: 'a', tor: null }, 'not listed; Checked without tor, which has never been fetched.'],
    [
      { aws: null, office: 'a', tor: null },
      'not listed; Checked without aws, tor, which have never been fetched.',
    ],
  ])
    it(`reads: ${headline}`, () => {
      const note = noteOn(Object.entries(versions).map(([name, version]) => ({ name, version })));
      assert.equal(headlineOf('Lists', { found: false, lists: [], matches: [], note }), headline);
    });
});
