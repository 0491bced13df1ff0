import assert from 'node:assert/strict';
import { batchInTinyChunks } from '../support/batches.js';
import { useStack } from '../support/stack.js';

describe('a batch of many chunks', function () {
  this.timeout(300_000);
  const stack = useStack({}, ['api', 'worker workflows geoip']);

  it('continues as new when its history is long, and misses no row there', async () => {
    const { status, done, failed, workflowId } = await batchInTinyChunks(stack);
    assert.deepEqual([status, done, failed], ['Completed', 700, 0]);
    const { events } = await stack.temporal.workflow.getHandle(`${workflowId}/GeoIP`).fetchHistory();
    assert.ok(events[0].workflowExecutionStartedEventAttributes.continuedExecutionRunId);
  });
});
