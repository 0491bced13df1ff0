import { LRUCache } from 'lru-cache';
import { declaredRequest, requireTemplate } from '../../domain/saga/declared/request.js';
import type { Task } from '../../domain/saga/declared/task.js';
import type { Purpose } from '../../domain/saga/exchange.js';
import { stepRequestBody, type SagaRecord } from '../../domain/saga/saga.js';
import { redactorFor, type OutgoingRequest } from '../../domain/saga/secrets.js';
import { originOf, secretsIn } from '../../domain/saga/template/index.js';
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
    const template = requireTemplate(task, purpose);
    const secrets = await readSecretsFor(
      db,
      secretsKey,
      saga.tenant,
      secretsIn(template),
      originOf(template),
    );
    return [declaredRequest(saga, task, purpose, { secrets, callbackUrl: url }), Object.values(secrets)];
  }

  return async (saga, task, purpose) => {
    const [request, sent] = await render(saga, task, purpose);
    const secrets = [...sent, ...(await readSecretsToMask(db, secretsKey, saga))];
    const shown = redactorFor(saga.stages, [...secrets, callbackSignature(saga, task.work)]);
    return { request, redactor: redactorFor(saga.stages, secrets), shown };
  };
}
