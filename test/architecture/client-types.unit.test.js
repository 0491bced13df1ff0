import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { importsOf } from '../../scripts/no-import-cycles.js';
import { ROOT } from '../support/command.js';

describe("the client's types", () => {
  it("reach only schemas and rules, so that a user's compiler never reads the server's libraries", () => {
    const reached = new Set([join(ROOT, 'client/index.ts')]);
    for (const file of reached) for (const next of importsOf(file)) reached.add(next);
    const files = [...reached].map((file) => relative(ROOT, file));
    assert.ok(files.includes('api/order/schemas.ts'));
    const schemaParts = ['api/saga/type/requests.ts', 'api/saga/type/steps.ts'];
    assert.deepEqual(
      files.filter(
        (file) => !/^(client\/|domain\/|api\/[\w/]+\/schemas\.ts$)/.test(file) && !schemaParts.includes(file),
      ),
      [],
    );
  });
});
