import { request, type Dispatcher } from 'undici';
import { BoundedBuffer } from '../domain/bounded-buffer.js';
import { messageOf } from '../domain/errors.js';
import type { Reply } from '../domain/saga/reply.js';
import { MAX_RESULT_BYTES, stepUrl, type StepDefinition } from '../domain/saga/type.js';
import { SECOND } from '../domain/time.js';
import { signatureHeaders } from './http/signature.js';
import { withTimeLimit } from './lookup/signals.js';

export interface StepCall {
  sagaId: string;
  step: Pick<StepDefinition, 'name' | 'url' | 'timeoutSeconds'>;
  /** With a body it is the step's PUT, and without one its DELETE. */
  body?: string;
  secrets: string[];
  signal: AbortSignal;
}

/** One signed request to a step's service. It rejects only when `signal` aborts. */
export async function callStep(
  dispatcher: Dispatcher,
  { sagaId, step, body, secrets, signal }: StepCall,
): Promise<Reply> {
  const method = body === undefined ? 'DELETE' : 'PUT';
  const headers = {
    accept: 'application/json',
    'user-agent': 'sagather',
    ...(body !== undefined && { 'content-type': 'application/json' }),
    // The scheme signs only the id, the time and the body, so the id says what is asked.
    ...(secrets.length > 0 && signatureHeaders(secrets, `${method}_${sagaId}_${step.name}`, body ?? '')),
  };
  const late = (): Error => new Error(`it took more than ${step.timeoutSeconds} s`);
  try {
    return await withTimeLimit(signal, step.timeoutSeconds * SECOND, late, async (limited) => {
      const answer = await request(stepUrl(step.url, sagaId), {
        method,
        headers,
        body: body ?? null,
        dispatcher,
        signal: limited,
      });
      const received = new BoundedBuffer(MAX_RESULT_BYTES);
      for await (const chunk of answer.body as AsyncIterable<Buffer>)
        if (!received.add(chunk)) return { status: answer.statusCode, text: null };
      return { status: answer.statusCode, text: new TextDecoder().decode(received.take()) };
    });
  } catch (error) {
    signal.throwIfAborted();
    return { status: null, cause: messageOf(error).replace(/\0|\.$/g, '') };
  }
}
