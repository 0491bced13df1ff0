import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { SABOTAGE } from './sabotage.js';

describe("the chaos run's planted faults", () => {
  for (const [name, { file, find }] of Object.entries(SABOTAGE))
    it(`find their one place in the build: ${name}`, () => {
      const source = readFileSync(new URL(`../../dist/${file}`, import.meta.url), 'utf8');
      assert.equal(source.match(new RegExp(find, 'g'))?.length, 1);
    });
});
