import { createBatchActivities } from '../activities/batch/chunks.js';
import { createServiceActivity } from '../activities/lookup/service.js';
import type { ServiceDependencies } from '../activities/lookup/target.js';
import { chunkActivityName, revisitActivityName } from '../domain/batch/batch.js';
import { lookupActivityName } from '../domain/lookup/lookup.js';
import type { LOOKUP_SERVICES, LookupService } from '../domain/lookup/services.js';
import { serviceOfSource } from '../domain/lookup/source.js';
import { createDns } from '../providers/dns/index.js';
import { openBucket } from '../providers/http/bucket.js';
import type { LookupProvider, ProviderContext } from '../providers/lookup/provider.js';
import { createSourceProvider } from '../providers/lookup/source.js';
import type { Runtime } from '../runtime/runtime.js';
import { readDocument, writeDocument } from '../store/documents.js';
import { createLookupCache } from '../store/lookup/cache.js';
import { createResultStore } from '../store/lookup/result-store.js';
import { createHostRateLimiter } from '../store/host-rate/shared.js';
import { openGeoIp } from './geoip.js';
import { listStoreOf, startRefreshes } from './list.js';
import type { QueuePlan } from './queue-plan.js';

/** The lookup runner bounds the real work. This only has to leave room for single lookups beside many batches. */
const ACTIVITIES_AT_ONCE = 500;

type BuiltInService = (typeof LOOKUP_SERVICES)[number];
type OpenProvider = (context: ProviderContext, runtime: Runtime) => Promise<LookupProvider>;

/** Each is imported when it is needed, so that only the processes that serve its queue pay for it. */
const PROVIDERS: Record<BuiltInService['name'], OpenProvider> = {
  GeoIP: openGeoIp,
  Ping: async (context) => (await import('../providers/lookup/ping.js')).createProvider(context),
  RDAP: async (context) => (await import('../providers/lookup/rdap.js')).createProvider(context),
  ReverseDNS: async (context) => (await import('../providers/lookup/reverse-dns.js')).createProvider(context),
  DNS: async (context) => (await import('../providers/lookup/dns.js')).createProvider(context),
  Lists: async (context, runtime) => ({
    ...(await import('../providers/lookup/lists.js')).createProvider(context),
    close: startRefreshes(runtime, context.documents),
  }),
};

export async function lookupQueue(service: BuiltInService, runtime: Runtime): Promise<QueuePlan> {
  const { db, settings, redis } = runtime;
  const context: ProviderContext = {
    settings,
    rateLimiter: createHostRateLimiter(redis, 'registry'),
    documents: { get: (url) => readDocument(db, url), put: (url, text) => writeDocument(db, url, text) },
    lists: listStoreOf(db),
  };
  return planService(service, await PROVIDERS[service.name](context, runtime), runtime);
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
        [lookupActivityName(service.name)]: createServiceActivity(dependencies),
        [chunkActivityName(service.name)]: lookUpChunk,
        [revisitActivityName(service.name)]: revisitParked,
      },
      maxConcurrentActivityTaskExecutions: ACTIVITIES_AT_ONCE,
    },
    close: async () => provider.close?.(),
  };
}
