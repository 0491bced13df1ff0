import type { History } from '@temporalio/common/proto-utils';

export type HistoryEvent = NonNullable<History['events']>[number];

/** The history of one run, and the id that its code sees. */
export interface Run {
  workflowId: string;
  events: HistoryEvent[];
}

/** `EVENT_TYPE_WORKFLOW_TASK_COMPLETED` in Temporal's API, whose enum is in a package that is not our dependency. */
const WORKFLOW_TASK_COMPLETED = 7 as unknown as HistoryEvent['eventType'];

const startOf = (events: HistoryEvent[]) => events[0]?.workflowExecutionStartedEventAttributes;

export function hasWorkflowTask(events: HistoryEvent[]): boolean {
  return events.some((event) => event.workflowTaskStartedEventAttributes);
}

/**
 * The SDK replays only the workflow tasks that completed. So that a stuck run passes only with code that gets it
 * moving, this ends its history as if the failing task had completed.
 */
export function withFailingTask(events: HistoryEvent[]): HistoryEvent[] {
  const completed = events.findLastIndex((event) => event.workflowTaskCompletedEventAttributes);
  const failed = events.findIndex(
    (event, at) =>
      at > completed &&
      event.workflowTaskFailedEventAttributes &&
      events[at - 1]?.workflowTaskStartedEventAttributes,
  );
  const { eventId, eventTime, workflowTaskFailedEventAttributes: task } = events[failed] ?? {};
  if (!task) return events;
  const { scheduledEventId, startedEventId } = task;
  const completion = {
    eventId,
    eventTime,
    eventType: WORKFLOW_TASK_COMPLETED,
    workflowTaskCompletedEventAttributes: { scheduledEventId, startedEventId },
  };
  return [...events.slice(0, failed), completion];
}

export function workflowTypeOf(events: HistoryEvent[]): string {
  return startOf(events)?.workflowType?.name ?? '';
}

export function runIdOf(events: HistoryEvent[]): string {
  // A reset copies the first event, and records the new run's id where the copy ends.
  const resets = events.map((event) => event.workflowTaskFailedEventAttributes?.newRunId);
  return resets.findLast(Boolean) ?? startOf(events)?.originalExecutionRunId ?? '';
}

/**
 * Older servers leave the id out of the first event. It matters only to a workflow that has children, and their
 * ids are the parent's with one more segment.
 */
export function workflowIdOf(events: HistoryEvent[]): string {
  const children = events.map((event) => event.startChildWorkflowExecutionInitiatedEventAttributes);
  return (
    startOf(events)?.workflowId || children.find(Boolean)?.workflowId?.replace(/\/[^/]*$/, '') || 'unknown'
  );
}

/** An event as the Web UI lists it, such as `event 5 (ActivityTaskScheduled lookUpGeoIP)`. */
export function describeEvent(event: HistoryEvent): string {
  const [field = ''] =
    Object.entries(event).find(([key, value]) => key.endsWith('Attributes') && value) ?? [];
  const type = field.charAt(0).toUpperCase() + field.slice(1).replace(/EventAttributes$/, '');
  const subject =
    event.activityTaskScheduledEventAttributes?.activityType?.name ??
    event.startChildWorkflowExecutionInitiatedEventAttributes?.workflowType?.name ??
    event.markerRecordedEventAttributes?.markerName;
  return `event ${String(event.eventId)} (${subject ? `${type} ${subject}` : type})`;
}
