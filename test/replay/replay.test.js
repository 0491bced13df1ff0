import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readHistoryFiles } from '../../dist/cli/replay/files.js';
import { describeEvent, workflowTypeOf } from '../../dist/cli/replay/history.js';
import { createReplayer } from '../../dist/cli/replay/replayer.js';
import * as workflows from '../../dist/workflows/index.js';
import { ROOT } from '../support/command.js';
import { installQuietRuntime } from '../support/sdk.js';

/** What differs in each of these files, by path. */
async function differences(files, bundle) {
  const replayer = createReplayer(bundle);
  const found = {};
  try {
    for (const { path, run } of files) {
      const difference = await replayer.replay(run);
      if (difference) found[path] = `${describeEvent(difference.event)}: ${difference.reason}`;
    }
  } finally {
    await replayer.close();
  }
  return found;
}

describe('replay of the committed histories', () => {
  const files = [];
  before(async () => {
    installQuietRuntime();
    for await (const file of readHistoryFiles([join(ROOT, 'test/histories')])) {
      assert.ok(file.run, `${file.path} ${file.fault}`);
      files.push(file);
    }
  });

  it('passes with the workflows as they are', async () => {
    assert.deepEqual(await differences(files), {});
  });

  it('covers every workflow', () => {
    const recorded = files.map(({ run }) => workflowTypeOf(run.events));
    assert.deepEqual(new Set(recorded), new Set(Object.keys(workflows)));
  });

  it('catches a workflow that was changed without patched()', async () => {
    // As if every workflow now called its activities by other names. This line is the SDK's.
    const bundle = readFileSync(join(ROOT, 'dist/workflow-bundle.js'), 'utf8');
    const code = bundle.replace(
      /function scheduleActivity\(activityType, .*\{/,
      '$& activityType += "Renamed";',
    );
    assert.notEqual(code, bundle);
    const chosen = files.filter(({ path }) => /\/(lookup-completed|gather-open)\.json$/.test(path));
    const found = await differences(chosen, { code });
    assert.deepEqual(Object.keys(found), [join(ROOT, 'test/histories/lookup-completed.json')]);
    assert.match(Object.values(found)[0], /^event 5 \(ActivityTaskScheduled lookUpGeoIP\): .*GeoIPRenamed/);
  });
});
