import { messageOf } from '../domain/errors.js';
import type { StepResponse } from '../domain/saga/response.js';
import { MAX_RESULT_BYTES, stepUrl, type UrlStep } from '../domain/saga/type.js';
import { SECOND } from '../domain/time.js';
import { textOf, type HttpClient } from './http/client.js';
import { signatureHeaders } from './http/signature.js';

export interface StepCall {
  sagaId: string;
  step: Pick<UrlStep, 'name' | 'url' | 'timeoutSeconds'>;
  /** With a body it is the step's PUT, and without one its DELETE. */
  body?: string;
  secrets: string[];
  signal: AbortSignal;
}

/** One signed request to a step's service. It rejects only when `signal` aborts. */
export async function callStep(
  client: HttpClient,
  { sagaId, step, body, secrets, signal }: StepCall,
): Promise<StepResponse> {
  const method = body === undefined ? 'DELETE' : 'PUT';
  const headers = {
    accept: 'application/json',
    ...(body !== undefined && { 'content-type': 'application/json' }),
    // The scheme signs only the id, the time and the body, so the id says what is asked.
    ...(secrets.length > 0 && signatureHeaders(secrets, `${method}_${sagaId}_${step.name}`, body ?? '')),
  };
  const url = new URL(stepUrl(step.url, sagaId));
  const limits = { timeoutMs: step.timeoutSeconds * SECOND, maxBytes: MAX_RESULT_BYTES };
  const outcome = await client.send({ method, url, headers, body, signal, ...limits });
  if (outcome.status !== null) {
    const { status, truncated, retryAfterMs } = outcome;
    return { status, text: truncated ? null : textOf(outcome), retryAfterMs };
  }
  signal.throwIfAborted();
  if (outcome.kind === 'timeout')
    return { status: null, cause: `it took more than ${step.timeoutSeconds} s` };
  return { status: null, cause: messageOf(outcome.error).replace(/\0|\.$/g, '') };
}
