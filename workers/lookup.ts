import { createBatchActivities } from '../activities/batch/chunks.js';
import { createServiceActivity } from '../activities/lookup/service.js';
import { createWorkerBase, type ServiceDependencies } from '../activities/lookup/worker-base.js';
import { chunkActivityName, revisitActivityName } from '../domain/batch/batch.js';
import { lookupActivityName } from '../domain/lookup/lookup.js';
import type { LookupService } from '../domain/lookup/services.js';
import { serviceOfSource } from '../domain/lookup/source.js';
import { createDns } from '../providers/dns/index.js';
import { openBucket } from '../providers/http/bucket.js';
import type { CreateProvider, Documents, LookupProvider } from '../providers/lookup/provider.js';
import { createSourceProvider } from '../providers/lookup/source.js';
import type { Runtime } from '../runtime/runtime.js';
import { readDocument, writeDocument } from '../store/documents.js';
import { createLookupCache } from '../store/lookup/hot-cache.js';
import { createResultStore } from '../store/lookup/result-store.js';
import { createHostRateLimiter } from '../store/host-rate/shared.js';
import { listStoreOf, startRefreshes } from './list.js';
import type { QueuePlan } from './queue-plan.js';

/** The worker base bounds the real work. This only has to leave room for single lookups beside many batches. */
const ACTIVITIES_AT_ONCE = 500;

/** Loads a service's provider, which only the processes that serve its queue pay for. */
export async function lookupQueue(service: LookupService, runtime: Runtime): Promise<QueuePlan> {
  const { db, settings, redis } = runtime;
  const { createProvider } = (await import(`../providers/lookup/${service.queue}.js`)) as {
    createProvider: CreateProvider;
  };
  const documents: Documents = {
    get: (url) => readDocument(db, url),
    put: (url, text) => writeDocument(db, url, text),
  };
  const provider = await createProvider({
    settings,
    rateLimiter: createHostRateLimiter(redis, 'registry'),
    documents,
    lists: listStoreOf(db),
  });
  const plan = planService(service, provider, runtime);
  if (service.queue !== 'lists') return plan;
  const stopRefreshes = startRefreshes(runtime, documents);
  return { ...plan, close: () => stopRefreshes().then(plan.close) };
}

/** All of the operator's own sources, if there are any. */
export function sourcesQueue(runtime: Runtime): QueuePlan | undefined {
  const { settings, redis } = runtime;
  const plans = settings.LOOKUP_SOURCES.map((source) => {
    const provider = createSourceProvider(
      source,
      createHostRateLimiter(redis, `source:${source.value}`),
      process.env,
    );
    return planService(serviceOfSource(source), provider, runtime);
  });
  if (plans.length === 0) return undefined;
  return {
    options: {
      activities: Object.fromEntries(
        plans.flatMap(({ options }) => Object.entries(options.activities ?? {})),
      ),
      maxConcurrentActivityTaskExecutions: ACTIVITIES_AT_ONCE * plans.length,
    },
    async close() {
      for (const plan of plans) await plan.close?.();
    },
  };
}

function planService(
  service: LookupService,
  provider: LookupProvider,
  { db, settings, redis, log }: Runtime,
): QueuePlan {
  const dns = createDns(settings.DNS_SERVERS, { inFlight: settings.DNS_IN_FLIGHT });
  const dependencies: ServiceDependencies = {
    db,
    service,
    provider,
    cache: createLookupCache(redis),
    resultStore: createResultStore({ db, redis, settings, log, bucket: openBucket(settings) }),
    addressOf: (domain, { signal, bulk }) => dns.addressOf(domain, signal, bulk),
    allow: settings.LOOKUP_ALLOW_CIDRS,
  };
  const { lookUpChunk, revisitParked } = createBatchActivities(dependencies);
  return {
    options: {
      activities: {
        [lookupActivityName(service.name)]: createServiceActivity(
          dependencies,
          createWorkerBase(dependencies),
        ),
        [chunkActivityName(service.name)]: lookUpChunk,
        [revisitActivityName(service.name)]: revisitParked,
      },
      maxConcurrentActivityTaskExecutions: ACTIVITIES_AT_ONCE,
    },
    close: async () => provider.close?.(),
  };
}
