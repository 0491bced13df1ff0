import assert from 'node:assert/strict';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import config from '../../eslint.config.js';

const fence = [
  { files: ['**/*.ts'], ...tseslint.configs.base },
  ...config.filter(({ files }) => files?.[0].startsWith?.('api/')),
];
const lint = (code) => new Linter().verify(code, fence, 'api/order/routes.ts').map(({ message }) => message);

describe('the lint fence of api/', () => {
  for (const code of [
    "import { sql } from 'kysely';",
    "import { transact } from '../../store/db.js';",
    "import { writeOnce } from '../../store/idempotency.js';",
    "import { changeOrder } from '../../store/order/change.js';",
    "db.with('recent', query);",
    'services.db.executeQuery(query);',
    "pool.selectFrom('orders');",
  ])
    it(`refuses ${code}`, () => assert.match(lint(code).join(), /store\//));

  it('lets a route hand the database to the store', () => {
    const imports =
      "import type { Db } from '../../store/db.js'; import { readOrder } from '../../store/order/read.js';";
    assert.deepEqual(lint(`${imports} readOrder(services.db, ref);`), []);
  });
});
