import { SpanKind } from '@opentelemetry/api';
import { defaultPayloadConverter } from '@temporalio/common';
import type { ActivityInterceptorsFactory } from '@temporalio/worker';
import { inSpan } from '../telemetry/trace.js';

/** Gives each try of an activity a span under the request that its run is for. */
export const traceActivities: ActivityInterceptorsFactory = ({ info }) => ({
  inbound: {
    execute(input, next) {
      const { traceparent } = input.headers;
      if (!traceparent) return next(input);
      const attributes = {
        'temporal.workflow_id': info.workflowExecution?.workflowId,
        'temporal.task_queue': info.taskQueue,
        'temporal.attempt': info.attempt,
      };
      return inSpan(
        info.activityType,
        defaultPayloadConverter.fromPayload(traceparent),
        { kind: SpanKind.CONSUMER, attributes },
        () => next(input),
      );
    },
  },
});
