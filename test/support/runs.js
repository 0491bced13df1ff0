import { defaultPayloadConverter } from '@temporalio/common';
import { until } from './until.js';

/** What the Web UI shows of the run that a job, batch, order or gather links to. */
export function inspect({ temporal }, { workflowId }) {
  const handle = temporal.workflow.getHandle(workflowId);
  const details = async () => (await handle.query('__temporal_workflow_metadata')).currentDetails;
  return {
    result: () => until('the run to start', () => handle.describe()).then(() => handle.result()),
    says: (pattern) => until(`details like ${pattern}`, async () => pattern.exec(await details())?.input),
    /** Of each activity, local activity and timer, in order: its summary, or undefined if it has none. */
    async summaries() {
      const isStep = (event) =>
        event.activityTaskScheduledEventAttributes ||
        event.timerStartedEventAttributes ||
        event.markerRecordedEventAttributes?.markerName === 'core_local_activity';
      return (await handle.fetchHistory()).events
        .filter(isStep)
        .map(
          ({ userMetadata }) =>
            userMetadata?.summary && defaultPayloadConverter.fromPayload(userMetadata.summary),
        );
    },
    /** The history with its payloads readable. */
    text: async () =>
      JSON.stringify((await handle.fetchHistory()).events).replace(/"data":"([^"]*)"/g, (_, data) =>
        Buffer.from(data, 'base64'),
      ),
    foundBy: (query) =>
      until(
        `a match for ${query}`,
        async () => (await temporal.workflow.count(`WorkflowId = '${workflowId}' and ${query}`)).count === 1,
      ),
  };
}
