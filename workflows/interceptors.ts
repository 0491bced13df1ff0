import { defaultPayloadConverter, type Headers, type WorkflowInterceptors } from '@temporalio/workflow';

/** Hands the trace of the request that a run is for to all that the run starts. Replay does not compare headers. */
export function interceptors(): WorkflowInterceptors {
  let trace: Headers = {};
  const withTrace = <Input extends { headers: Headers }, Output>(
    input: Input,
    next: (input: Input) => Output,
  ): Output => next({ ...input, headers: { ...input.headers, ...trace } });

  return {
    inbound: [
      {
        execute(input, next) {
          const given = (input.args[0] as { trace?: string } | undefined)?.trace;
          const traceparent = given ? defaultPayloadConverter.toPayload(given) : input.headers.traceparent;
          if (traceparent) trace = { traceparent };
          return next(input);
        },
      },
    ],
    outbound: [
      {
        scheduleActivity: withTrace,
        scheduleLocalActivity: withTrace,
        startChildWorkflowExecution: withTrace,
        continueAsNew: withTrace,
      },
    ],
  };
}
