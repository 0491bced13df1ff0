// Runs each scenario of test/replay/scenarios/ that has no history yet, and writes it to test/histories/.
// A history stands for runs that users have open, so none is ever rewritten: a changed workflow gets new scenarios.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { historyToJSON } from '@temporalio/common/proto-utils';
import { cleanUp, ROOT } from '../test/support/command.js';
import { createStack } from '../test/support/stack.js';
import { until } from '../test/support/until.js';

const SCENARIOS = join(ROOT, 'test/replay/scenarios');
const pathOf = (name) => join(ROOT, 'test/histories', `${name}.json`);

/** Host names and paths of the recording machine, none of which replay reads. */
function withoutMachine(key, value) {
  if (key === 'stackTrace') return undefined;
  return typeof value === 'string' ? value.replace(/^\d+@[\w.-]+/, 'recorder') : value;
}

/** A scenario resolves with the `workflowId` to record, and `open: true` if the run is not to close. */
async function record(stack, name, scenario) {
  const { workflowId, runId, open } = await scenario(stack);
  const run = stack.temporal.workflow.getHandle(workflowId, runId);
  await until(`${name} to come to rest`, async () => {
    const { status, raw } = await run.describe();
    return open ? !raw.pendingWorkflowTask : status.name !== 'RUNNING';
  });
  const history = JSON.parse(historyToJSON(await run.fetchHistory()));
  writeFileSync(pathOf(name), `${JSON.stringify({ workflowId, ...history }, withoutMachine)}\n`, {
    flag: 'wx',
  });
  console.log(`recorded ${name}`);
}

try {
  for (const file of readdirSync(SCENARIOS)) {
    const { settings, scenarios, close } = await import(join(SCENARIOS, file));
    const missing = Object.entries(scenarios).filter(([name]) => !existsSync(pathOf(name)));
    if (missing.length === 0) continue;
    const stack = await createStack(typeof settings === 'function' ? await settings() : settings);
    try {
      await stack.run('start');
      for (const [name, scenario] of missing) await record(stack, name, scenario);
    } finally {
      await Promise.all([stack.close(), close?.()]);
    }
  }
} finally {
  await cleanUp();
}
