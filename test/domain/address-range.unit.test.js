import assert from 'node:assert/strict';
import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { covers, formatAddress, parseAddress, prefixesOf } from '../../domain/address-range.js';

const SEEDED = { seed: 9083, numRuns: 300 };
/** Many groups are zero, since that is where spellings and alignments differ. */
const groups = (count) =>
  fc.array(fc.oneof(fc.constantFrom(0, 0, 0xffff), fc.nat(0xffff)), { minLength: count, maxLength: count });
const valueOf = (bits) =>
  groups(bits / 16).map((all) =>
    BigInt(`0x${all.map((group) => group.toString(16).padStart(4, '0')).join('')}`),
  );

for (const bits of [32, 128]) {
  describe(`arithmetic on ${bits}-bit addresses`, () => {
    it('writes an address as ipaddr.js does, and reads it back', () => {
      const check = (value) => {
        const bytes = Buffer.from(value.toString(16).padStart(bits / 4, '0'), 'hex');
        const text = formatAddress({ bits, value });
        assert.equal(text, ipaddr.fromByteArray([...bytes]).toString());
        assert.deepEqual(parseAddress(text), { bits, value });
      };
      fc.assert(fc.property(valueOf(bits), check), SEEDED);
    });

    it('covers any range exactly, with aligned prefixes of which none could be wider', () => {
      const check = (a, b) => {
        const [start, end] = a < b ? [a, b] : [b, a];
        let next = start;
        for (const prefix of prefixesOf({ bits, value: start }, { bits, value: end })) {
          const size = 2n ** BigInt(bits - prefix.length);
          assert.deepEqual([prefix.value, prefix.value % size], [next, 0n]);
          assert.ok(next % (2n * size) !== 0n || next + 2n * size > end + 1n);
          next += size;
          assert.deepEqual(
            [next - 1n, next].map((value) => covers(prefix, { bits, value })),
            [true, false],
          );
        }
        assert.equal(next, end + 1n);
      };
      fc.assert(fc.property(valueOf(bits), valueOf(bits), check), SEEDED);
    });
  });
}
