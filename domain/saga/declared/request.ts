// The request that a declared step sends, and what it means if that cannot be rendered.
import type { Purpose } from '../exchange.js';
import type { SagaState } from '../saga.js';
import { scopeOf } from '../scope.js';
import type { OutgoingRequest } from '../secrets.js';
import { renderRequest, type Scope, type TemplateError } from '../template/index.js';
import type { RequestTemplate } from '../type.js';
import { isOwnRequest, templateOf, type Task } from './task.js';
import type { Verdict } from './verdict.js';

const REQUEST_NAMES = {
  do: 'request',
  check: 'check',
  poll: 'poll',
  undo: 'undo',
  undoCheck: "undo's check",
};

/**
 * A step's key is the same on every try, and so is its undo's. Each check and poll has its own, or a service that
 * honours the key would repeat its first answer for ever.
 */
const idempotencyKey = ({ id }: SagaState, { step, effort }: Task, purpose: Purpose): string =>
  [id, step.name, purpose, ...(isOwnRequest(purpose) ? [] : [effort.tries])].join(':');

export function requireTemplate(task: Task, purpose: Purpose): RequestTemplate {
  const template = templateOf(task, purpose);
  if (!template) throw new Error(`The step ${task.step.name} has no request for ${purpose}`);
  return template;
}

/** Throws a `TemplateError` if the request cannot be rendered. */
export function declaredRequest(
  saga: SagaState,
  task: Task,
  purpose: Purpose,
  given: Pick<Scope, 'secrets' | 'callbackUrl'>,
): OutgoingRequest {
  const request = renderRequest(requireTemplate(task, purpose), { ...scopeOf(saga, task.step), ...given });
  const headers = {
    accept: 'application/json',
    'idempotency-key': idempotencyKey(saga, task, purpose),
    ...request.headers,
  };
  return { ...request, headers };
}

export const unrendered = (purpose: Purpose, error: TemplateError): Verdict & { error: string } => ({
  kind: 'invalid',
  error: `Its ${REQUEST_NAMES[purpose]} cannot be rendered. ${error.message}.`,
});
