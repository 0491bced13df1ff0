import assert from 'node:assert/strict';
import { join } from 'node:path';
import { finished, launch, ROOT } from '../support/command.js';
import { useStack } from '../support/stack.js';
import { examplesOf } from './pages.js';

describe('the demo', () => {
  const stack = useStack();
  const { answer } = examplesOf('docs/inspecting.md').find(({ code }) => code.startsWith('npm run demo'));

  it('prints what the manual shows, each time it is run', async () => {
    for (let round = 0; round < 2; round++) {
      const { stdout, stderr } = await finished(
        launch(process.execPath, [join(ROOT, 'scripts/demo.js')], { SAGATHER_URL: stack.api.url }),
      );
      assert.equal(stdout.replace(/^ {2}ORD-\d+, .*http:.*workflows.*\n/gm, ''), answer.code, stderr);
    }
  });
});
