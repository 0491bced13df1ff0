import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LosslessNumber } from 'lossless-json';
import { canonicalJson, isTooDeep, MAX_JSON_DEPTH, parseExact, stringifyExact } from '../../domain/json.js';

const SEEDED = { seed: 9, numRuns: 300 };
const nested = (depth, inner = '') => '['.repeat(depth) + inner + ']'.repeat(depth);

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4 },
    fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,24})?([eE][+-]?\d{1,3})?$/),
    fc.string({ unit: fc.constantFrom(...'"\\1.0e-[{é') }).map((text) => JSON.stringify(text)),
    fc.constantFrom('null', 'true'),
    fc.array(tie('json'), { maxLength: 4 }).map((items) => `[${items.join()}]`),
    fc
      .array(tie('json'), { maxLength: 4 })
      .map(
        (items) =>
          `{${items.map((item, at) => `"${['__proto__', 'toJSON', '1.0', 'isLosslessNumber'][at]}":${item}`).join()}}`,
      ),
  ),
}));

describe('exact JSON', () => {
  it('writes back what it read, digit for digit', () => {
    fc.assert(
      fc.property(json, (text) => assert.equal(stringifyExact(parseExact(text)), text)),
      SEEDED,
    );
  });

  it('agrees with JSON on what JavaScript wrote, indented or not', () => {
    fc.assert(
      fc.property(fc.json(), fc.constantFrom(0, 2), (text, indent) => {
        assert.deepEqual(parseExact(text), JSON.parse(text));
        assert.equal(
          stringifyExact(JSON.parse(text), indent),
          JSON.stringify(JSON.parse(text), null, indent),
        );
      }),
      SEEDED,
    );
    const twice = { a: 1 };
    const odd = { at: new Date(0), no: undefined, list: [undefined, NaN, () => 1, twice, twice] };
    assert.equal(stringifyExact(odd), JSON.stringify(odd));
  });

  it('takes the last of a repeated key, and refuses what JSON refuses', () => {
    assert.deepEqual(parseExact('{"a":[1.0],"a":"1.0","b":"x","b":-0,"c":1.5}'), {
      a: '1.0',
      b: new LosslessNumber('-0'),
      c: 1.5,
    });
    for (const text of ['', '01', '[1.]', '{1.0:2}']) assert.throws(() => parseExact(text), SyntaxError);
  });

  it('writes a BigInt, and refuses a value that contains itself', () => {
    const value = { id: 2n ** 63n };
    assert.equal(stringifyExact(value), '{"id":9223372036854775808}');
    assert.throws(() => stringifyExact(Object.assign(value, { self: [value] })), /contains itself/);
  });

  it('reads and writes 20,000 levels, and indents only the first', () => {
    const text = nested(20_000, '1.0');
    assert.equal(stringifyExact(parseExact(text)), text);
    const indented = stringifyExact(parseExact(text), 2);
    assert.deepEqual([indented.replace(/\s/g, ''), indented.length < 2 * text.length], [text, true]);
  });

  it('counts depth outside strings only', () => {
    const texts = [
      nested(MAX_JSON_DEPTH, '"\\"[["'),
      `[${'{},'.repeat(500)}0]`,
      nested(MAX_JSON_DEPTH, '"\\\\",{}'),
    ];
    assert.deepEqual(texts.map(isTooDeep), [false, false, true]);
  });

  it('has one canonical form for each value', () => {
    const same = (one, other) => canonicalJson(parseExact(one)) === canonicalJson(parseExact(other));
    assert.ok(same('{"a":1.0,"b":1e3,"c":0.0}', '{"c":0,"b":1000,"a":1}'));
    for (const pair of [
      ['9007199254740993', '9007199254740992'],
      ['0.123456789012345678', '0.123456789012345679'],
      ['1e400', 'null'],
      ['1e-400', '0'],
    ])
      assert.ok(!same(...pair), pair.join());
  });
});
