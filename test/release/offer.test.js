import assert from 'node:assert/strict';
import { join } from 'node:path';
import { OFFERS } from './offer/index.js';
import { releases } from './releases.js';

const CHECKOUT = join(import.meta.dirname, '../..');

describe('what the releases offered', () => {
  for (const { what, file, read, compare } of OFFERS) {
    it(`keeps their ${what}`, async () => {
      const current = await read(CHECKOUT);
      assert.notEqual(releases.length, 0);
      for (const { number, json } of releases)
        assert.deepEqual({ [number]: compare(json(file), current) }, { [number]: [] });
    });
  }
});
