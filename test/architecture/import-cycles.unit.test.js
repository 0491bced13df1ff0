import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { noImportCycles } from '../../scripts/no-import-cycles.js';
import { scratchFolder } from '../support/command.js';

/** The messages for a.ts among these files. */
function lint(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const config = {
    files: ['*.ts'],
    languageOptions: { parser: tseslint.parser },
    plugins: { own: { rules: { noImportCycles } } },
    rules: { 'own/noImportCycles': 'error' },
  };
  return new Linter({ cwd }).verify(files['a.ts'], config, join(cwd, 'a.ts')).map(({ message }) => message);
}

describe('the lint rule against import cycles', () => {
  const files = { 'a.ts': "import './b.js';", 'b.ts': "export * from './c.js';" };

  it('names a cycle, also one that a type closes', () => {
    assert.deepEqual(lint({ ...files, 'c.ts': "import type { A } from './a.js';" }), [
      'This import closes a cycle: b.ts > c.ts > a.ts',
    ]);
  });

  it('accepts a chain', () => assert.deepEqual(lint({ ...files, 'c.ts': '' }), []));
});
