import { messageOf } from '../domain/errors.js';
import type { StepResponse } from '../domain/saga/response.js';
import type { OutgoingRequest } from '../domain/saga/secrets.js';
import { MAX_RESULT_BYTES, stepUrl, type UrlStep } from '../domain/saga/type.js';
import { SECOND } from '../domain/time.js';
import { textOf, type HttpClient } from './http/client.js';
import { signatureHeaders } from './http/signature.js';

export interface StepCall {
  sagaId: string;
  step: Pick<UrlStep, 'name' | 'url' | 'timeoutSeconds'>;
  /** With a body it is the step's PUT, and without one its DELETE. */
  body?: string | undefined;
  secrets: string[];
  signal: AbortSignal;
}

export interface SendOptions {
  timeoutMs: number;
  keepAlive?: boolean;
  signal?: AbortSignal;
}

/** The signed PUT or DELETE of a `url` step. */
export function urlStepRequest({ sagaId, step, body, secrets }: Omit<StepCall, 'signal'>): OutgoingRequest {
  const method = body === undefined ? 'DELETE' : 'PUT';
  const headers = {
    accept: 'application/json',
    ...(body !== undefined && { 'content-type': 'application/json' }),
    // The scheme signs only the id, the time and the body, so the id says what is asked.
    ...(secrets.length > 0 && signatureHeaders(secrets, `${method}_${sagaId}_${step.name}`, body ?? '')),
  };
  return { method, url: stepUrl(step.url, sagaId), headers, body };
}

/** Sends one request to a step's service, once. It rejects only when `signal` aborts. */
export async function sendRequest(
  client: HttpClient,
  request: OutgoingRequest,
  options: SendOptions,
): Promise<StepResponse> {
  const outcome = await client.send({
    ...request,
    ...options,
    maxBytes: MAX_RESULT_BYTES,
    decompress: 'declared',
  });
  if (outcome.status !== null) {
    const { status, truncated, retryAfterMs } = outcome;
    const headers = Object.fromEntries(
      Object.entries(outcome.headers).map(([name, value = '']) => [name, [value].flat().join(', ')]),
    );
    return { status, headers, text: truncated ? null : textOf(outcome), retryAfterMs };
  }
  options.signal?.throwIfAborted();
  const cause =
    outcome.kind === 'timeout'
      ? `it took more than ${options.timeoutMs / SECOND} s`
      : messageOf(outcome.error).replace(/\0|\.$/g, '');
  return { status: null, cause, neverLeft: !outcome.mayHaveArrived };
}

export const callStep = (client: HttpClient, call: StepCall): Promise<StepResponse> =>
  sendRequest(client, urlStepRequest(call), {
    timeoutMs: call.step.timeoutSeconds * SECOND,
    signal: call.signal,
  });
