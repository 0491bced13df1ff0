import assert from 'node:assert/strict';
import { z } from 'zod';
import { plainNumbersIn } from '../../api/http/exact-numbers.js';
import { atMost, reference } from '../../api/http/schemas.js';
import { validate } from '../../api/http/validate.js';
import { parseExact, stringifyExact } from '../../domain/json.js';

const step = z.strictObject({ seconds: z.number().default(1), body: z.unknown().optional() });
const schema = z.strictObject({
  reference: reference.optional(),
  steps: atMost(2, z.array(z.union([z.literal('none'), step]))).optional(),
  step: step.optional(),
  counts: z.record(z.string(), z.int()).optional(),
});
const read = (text) =>
  stringifyExact(validate(schema, plainNumbersIn(schema, parseExact(text)), 'body', true));

describe('the body of a route with exact numbers', () => {
  it("has plain numbers in the route's fields, and the user's own as written", () => {
    const own = '[10.0,9007199254740993,9007199254740992,1e400]';
    assert.equal(
      read(`{"reference":7.0,"steps":[{"seconds":10.0,"body":${own}},{"body":1.50}],"counts":{"a":2e0}}`),
      `{"reference":"7","steps":[{"seconds":10,"body":${own}},{"seconds":1,"body":1.50}],"counts":{"a":2}}`,
    );
  });

  it('is refused as on any other route where a field cannot hold the number', () => {
    assert.throws(() => read('{"reference":9007199254740993}'), /reference is a whole number beyond 2\^53/);
    assert.throws(() => read('{"step":{"seconds":1e400}}'), /step.seconds is a number out of range/);
    assert.throws(() => read('{"step":1.0}'), /step must be an object/);
  });
});
