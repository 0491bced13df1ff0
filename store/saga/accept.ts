import { randomBytes, randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { quote, Refusal } from '../../domain/errors.js';
import { stringifyExact } from '../../domain/json.js';
import { inlineCode } from '../../domain/markdown.js';
import { keysThatFit, PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import { isDeclared } from '../../domain/saga/declared/job.js';
import type { SagaProgress } from '../../domain/saga/saga.js';
import { stepsIn, type SagaRun } from '../../domain/saga/type.js';
import type { Db } from '../db.js';
import { idempotent } from '../idempotency.js';
import { enqueueRun, type RunKind } from '../outbox/runs.js';
import { findSagaType, type SagaType } from './types.js';

export const SAGA_RUNS: RunKind = { name: 'saga', slotSeconds: 5, table: 'sagas' };

/** To the outbox, a type's services are one: while they are down, its new sagas wait there and others pass. */
export const servicesOfType = ({ tenant, type }: { tenant: string; type: string }): string =>
  `${tenant}/${type}`;

export interface NewSaga {
  tenant: string;
  type: string;
  /** The newest unless given. */
  version?: number | undefined;
  input: unknown;
  /** Throws a refusal. It is not called for a repeated request, whose saga is already accepted. */
  requireValidInput: (inputSchema: string, input: unknown) => void;
  reference: string | null;
  requestId: string;
  publicUrl: string;
}

async function typeToStart(db: Db, { tenant, type, version }: NewSaga): Promise<SagaType> {
  const found = await findSagaType(db, tenant, type, version);
  if (found && !found.retiredAt) return found;
  const named = `${version === undefined ? '' : `version ${version} of the `}saga type ${quote(type)}`;
  if (found)
    throw new Refusal('invalid', 'retired_saga_type', `The ${named} is retired, and starts no sagas.`);
  const message = `There is no ${named}. PUT /api/saga-types/{name} defines one.`;
  throw new Refusal('invalid', 'unknown_saga_type', message);
}

/** Stores a saga under a version of its type, and enqueues its run. */
export const acceptSaga = idempotent(async (tx, saga: NewSaga): Promise<string> => {
  const { tenant, type, input, reference, requestId, publicUrl } = saga;
  const found = await typeToStart(tx, saga);
  if (found.inputSchema !== null) saga.requireValidInput(found.inputSchema, input);
  const sagaId = randomUUID();
  const workflowId = workflowIdOf(SAGA_RUNS.name, tenant, sagaId);
  const timeline = [{ at: new Date().toISOString(), step: null, text: 'Accepted.' }];
  const progress: SagaProgress = { status: 'Pending', reason: null, steps: [], timeline, attention: [] };
  const { rows } = await sql`
    insert into sagas (id, tenant, type, version, reference, progress, input, public_url, callback_key,
      workflow_id, request_id)
    values (${sagaId}, ${tenant}, ${type}, ${found.version}, ${reference}, ${JSON.stringify(progress)},
      ${stringifyExact(input)}, ${publicUrl}, ${randomBytes(32).toString('base64')},
      ${workflowId}, ${requestId})
    on conflict (tenant, reference, type) where reference is not null do nothing returning seq`.execute(tx);
  if (rows.length === 0) {
    const message = `There is already a saga of this type with the reference ${quote(reference ?? '')}. GET /api/sagas?reference= finds it.`;
    throw new Refusal('conflict', 'reference_taken', message);
  }
  const run: SagaRun = {
    keys: keysThatFit([sagaId, type, ...(reference === null ? [] : [reference])]),
    tenant,
    sagaId,
    ...(isDeclared(found.stages) && { declared: true }),
    stages: found.stages.map((stage) =>
      stepsIn(stage).map(({ name, undo, retrySeconds, waitSeconds }) => ({
        name,
        undo: undo !== false,
        retrySeconds,
        waitSeconds,
      })),
    ),
  };
  await enqueueRun(tx, {
    kind: SAGA_RUNS.name,
    tenant,
    subject: sagaId,
    workflowId,
    priority: PRIORITY_KEYS.normal,
    summary: `Saga ${inlineCode(type)}, version ${found.version}`,
    input: run,
    needs: servicesOfType(saga),
  });
  return sagaId;
});
