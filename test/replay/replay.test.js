import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from '@temporalio/worker';
import { ROOT } from '../support/command.js';
import { installQuietRuntime } from '../support/sdk.js';

const FOLDER = join(ROOT, 'test/histories');
const read = (path) => readFileSync(path, 'utf8');
const histories = new Map(
  readdirSync(FOLDER).map((file) => [file.replace('.json', ''), JSON.parse(read(join(FOLDER, file)))]),
);

/** The errors of replaying these histories against a bundle, by name. */
async function replay(code, names) {
  const runs = names
    .map((name) => histories.get(name))
    .map(({ workflowId, ...history }) => ({ workflowId, history }));
  const errors = [];
  for await (const { error } of Worker.runReplayHistories({ workflowBundle: { code } }, runs))
    errors.push(error);
  assert.equal(errors.length, names.length);
  return Object.fromEntries(names.map((name, index) => [name, errors[index]]).filter(([, error]) => error));
}

describe('replay of the committed histories', () => {
  const bundle = () => read(join(ROOT, 'dist/workflow-bundle.js'));
  before(installQuietRuntime);

  it('passes with the workflows as they are', async () => {
    assert.deepEqual(await replay(bundle(), [...histories.keys()]), {});
  });

  it('covers every workflow', () => {
    const exported = [...read(join(ROOT, 'workflows/index.ts')).matchAll(/export \{ (.+) \}/g)].flatMap(
      ([, names]) => names.split(', '),
    );
    const recorded = [...histories.values()].map(
      ({ events }) => events[0].workflowExecutionStartedEventAttributes.workflowType.name,
    );
    assert.deepEqual(new Set(recorded), new Set(exported));
  });

  it('catches a workflow that was changed without patched()', async () => {
    const changed = bundle().replace(
      'await Promise.all(services.map(',
      'await Promise.all(services.toReversed().map(',
    );
    assert.notEqual(changed, bundle());
    const errors = await replay(changed, ['lookup-completed', 'lookup-open', 'upkeep-completed']);
    assert.deepEqual(Object.keys(errors), ['lookup-completed', 'lookup-open']);
    assert.equal(errors['lookup-open'].name, 'DeterminismViolationError');
  });
});
