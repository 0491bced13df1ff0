import type { LookupJob } from '../../api/lookup/schemas.js';
import type { Batch, ResultRow, Sagather } from '../../client/index.js';
import { percentOf } from '../../domain/batch/batch.js';
import { quote, StartupError } from '../../domain/errors.js';
import type { TargetType } from '../../domain/lookup/lookup.js';
import { parseTarget } from '../../domain/lookup/target.js';
import type { Job, Outcome } from './job.js';
import type { Service } from './options.js';
import { createProgress } from './progress.js';

interface Target {
  input: string;
  target: string;
  targetType: TargetType;
}

function statusOf(results: Job['results'], services: readonly Service[]): LookupJob['status'] {
  if (results.length < services.length) return 'Cancelled';
  return results.some(({ success }) => success) ? 'Completed' : 'Failed';
}

/** A row in the form of a job. The times and the run are the batch's, and what it does not record is null. */
function jobOf(asked: Target, row: ResultRow, batch: Batch, services: readonly Service[]): Job {
  const { createdAt, completedAt, workflowId, workflowUrl } = batch;
  const results = services.flatMap(({ name, value }) => {
    const ended = row.results[name];
    if (!ended) return [];
    const { success, result, errorCode, errorMessage = null } = ended;
    return {
      serviceType: String(value),
      service: name,
      success,
      result,
      data: result && JSON.stringify(result),
      errorCode,
      errorMessage,
      durationMs: null,
      completedAt: completedAt ?? createdAt,
      cachedAt: null,
    };
  });
  return {
    jobId: null,
    ...asked,
    status: statusOf(results, services),
    completionPercentage: percentOf(results.length, services.length),
    requestedServices: services.map(({ value }) => value),
    priority: 'normal',
    createdAt,
    completedAt,
    results,
    workflowId,
    workflowUrl,
  };
}

async function runBatch(
  { batches }: Sagather,
  targets: string[],
  services: readonly Service[],
  fresh: boolean | undefined,
): Promise<(asked: Target) => Job> {
  const { batchId } = await batches.submit({ targets, services: services.map(({ name }) => name), fresh });
  const showProgress = createProgress();
  let batch: Batch | undefined;
  for await (batch of batches.watch(batchId)) showProgress(batch);
  const rows = new Map<string, ResultRow>();
  for await (const row of batches.results(batchId)) rows.set(row.target, row);
  return (asked) => {
    const row = rows.get(asked.target);
    if (!row || !batch) throw new StartupError(`The batch ${batchId} has no row for ${quote(asked.input)}.`);
    return jobOf(asked, row, batch, services);
  };
}

/** Looks up targets as one batch, which the rate limit counts once. Yields an outcome for each, repeats included. */
export async function* lookUpAsBatch(
  client: Sagather,
  inputs: string[],
  services: readonly Service[],
  fresh: boolean | undefined,
): AsyncGenerator<Outcome> {
  // A batch names only its first rejected lines and drops repeats, so the targets are judged here.
  const parsed = inputs.map((input) => ({ input, ...parseTarget(input) }));
  const targets = parsed.flatMap((each) => (each.ok ? each.input : []));
  let jobFor: ((asked: Target) => Job) | undefined;
  for (const each of parsed) {
    if (each.ok) {
      jobFor ??= await runBatch(client, targets, services, fresh);
      yield jobFor({ input: each.input, target: each.target, targetType: each.targetType });
    } else {
      yield { refusal: each.reason };
    }
  }
}
