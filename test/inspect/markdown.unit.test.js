import assert from 'node:assert/strict';
import fc from 'fast-check';
import { inlineCode } from '../../domain/markdown.js';
import { withCarrierText, withoutCarrierText } from '../../domain/order/carrier-text.js';
import { keysThatFit } from '../../domain/runs.js';

describe("text for a run's pages", () => {
  it('makes any text one code span, which by CommonMark ends at the first run of as many backticks', () => {
    const text = fc.string({ unit: fc.constantFrom('`', '``', ' ', '\n', '\\', '[a](b)', '<img>', '*') });
    const isOneSpan = (given) => {
      const span = inlineCode(given);
      const [open, ...later] = span.match(/`+/g);
      assert.ok(span.startsWith(open) && span.endsWith(open) && !span.includes('\n'));
      assert.equal(later.indexOf(open), later.length - 1);
      assert.equal(span.slice(open.length, -open.length).replace(/\s/g, ''), given.replace(/\s/g, ''));
    };
    fc.assert(fc.property(text, isOneSpan), { seed: 14, numRuns: 500 });
  });

  it('keeps the first distinct keys that fit in a search attribute', () => {
    const keys = Array.from({ length: 250 }, (_, n) => `host-${n}.example.org`);
    const kept = keysThatFit([keys[0], ...keys]);
    assert.deepEqual(kept, keys.slice(0, kept.length));
    assert.ok(kept.length > 50 && JSON.stringify(kept).length < 2048);
  });

  it("takes the carrier's words out of an error, and puts them back", () => {
    const lastError = 'The fulfilment service answered 503: no van for $& Main Street';
    const inHistory = `The step bookShipment kept failing: ${withoutCarrierText(lastError)}`;
    assert.equal(inHistory, 'The step bookShipment kept failing: The fulfilment service answered 503.');
    assert.equal(
      withCarrierText({ shipment: { lastError } }, inHistory),
      `The step bookShipment kept failing: ${lastError}`,
    );
  });
});
