import { LRUCache } from 'lru-cache';
import { isOwnRequest, templateOf, type Task } from '../../domain/saga/declared/task.js';
import type { Purpose } from '../../domain/saga/exchange.js';
import { stepRequestBody, type SagaRecord } from '../../domain/saga/saga.js';
import { scopeOf } from '../../domain/saga/scope.js';
import { redactorFor, type OutgoingRequest } from '../../domain/saga/secrets.js';
import { originOf, renderRequest, secretsIn } from '../../domain/saga/template/index.js';
import type { Redactor } from '../../domain/secret/redact.js';
import { SECOND } from '../../domain/time.js';
import { urlStepRequest } from '../../providers/saga.js';
import type { Db } from '../../store/db.js';
import { callbackSignature, callbackUrl } from '../../store/saga/callback.js';
import { readSecretsToMask } from '../../store/saga/secrets.js';
import { readSecretsFor } from '../../store/secret/read.js';
import { signingSecrets } from '../../store/signing-secrets.js';

/** Gives a tenant's signing secrets, which it remembers for a second. */
export function createSigningSecrets(db: Db): (tenant: string) => Promise<string[]> {
  const cache = new LRUCache<string, string[]>({
    max: 1000,
    ttl: SECOND,
    ignoreFetchAbort: true,
    fetchMethod: (tenant) => signingSecrets(db, tenant),
  });
  return (tenant) => cache.forceFetch(tenant);
}

export interface PreparedRequest {
  request: OutgoingRequest;
  /** For its response. */
  redactor: Redactor;
  /** For its exchange. It also masks the callback's URL, with which a reader could end the step. */
  shown: Redactor;
}

/** Gives a function that makes a task's request with the secrets of this moment, or throws a `TemplateError` or a `SecretError`. */
export function createRequests(
  db: Db,
  secretsKey: string | undefined,
): (saga: SagaRecord, task: Task, purpose: Purpose) => Promise<PreparedRequest> {
  const signingSecretsOf = createSigningSecrets(db);

  async function render(
    saga: SagaRecord,
    task: Task,
    purpose: Purpose,
  ): Promise<[OutgoingRequest, string[]]> {
    const { step, work } = task;
    const url = callbackUrl(saga, work);
    if ('url' in step) {
      const secrets = await signingSecretsOf(saga.tenant);
      const body = work.undo ? undefined : stepRequestBody(saga, step, url);
      return [urlStepRequest({ sagaId: saga.id, step, secrets, body }), []];
    }
    const template = templateOf(task, purpose);
    if (!template) throw new Error(`The step ${step.name} has no request for ${purpose}`);
    const secrets = await readSecretsFor(
      db,
      secretsKey,
      saga.tenant,
      secretsIn(template),
      originOf(template),
    );
    const request = renderRequest(template, { ...scopeOf(saga, step), secrets, callbackUrl: url });
    const headers = {
      accept: 'application/json',
      'idempotency-key': idempotencyKey(saga, task, purpose),
      ...request.headers,
    };
    return [{ ...request, headers }, Object.values(secrets)];
  }

  return async (saga, task, purpose) => {
    const [request, sent] = await render(saga, task, purpose);
    const secrets = [...sent, ...(await readSecretsToMask(db, secretsKey, saga))];
    const shown = redactorFor(saga.stages, [...secrets, callbackSignature(saga, task.work)]);
    return { request, redactor: redactorFor(saga.stages, secrets), shown };
  };
}

/**
 * A step's key is the same on every try, and so is its undo's. Each check and poll has its own, or a service that
 * honours the key would repeat its first answer for ever.
 */
const idempotencyKey = ({ id }: SagaRecord, { step, effort }: Task, purpose: Purpose): string =>
  [id, step.name, purpose, ...(isOwnRequest(purpose) ? [] : [effort.tries])].join(':');
