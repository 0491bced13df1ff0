import { createServiceActivity } from '../activities/lookup/service.js';
import { createWorkerBase, type ServiceDependencies } from '../activities/lookup/worker-base.js';
import type { LookupService } from '../domain/lookup-services.js';
import { lookupActivityName } from '../domain/lookup.js';
import { createDns } from '../providers/dns/index.js';
import type { CreateProvider } from '../providers/lookup/provider.js';
import type { Runtime } from '../runtime/runtime.js';
import { readDocument, writeDocument } from '../store/documents.js';
import { createLocalQuotas } from '../store/quotas.js';
import type { QueuePlan } from './queues.js';

/** Loads a service's provider, which only the processes that serve its queue pay for. */
export async function lookupQueue(
  service: LookupService,
  { db, settings, resultStore }: Runtime,
): Promise<QueuePlan> {
  const { createProvider } = (await import(`../providers/lookup/${service.queue}.js`)) as {
    createProvider: CreateProvider;
  };
  const provider = await createProvider({
    settings,
    quotas: createLocalQuotas(),
    documents: { get: (url) => readDocument(db, url), put: (url, text) => writeDocument(db, url, text) },
  });
  const dns = createDns(settings.DNS_SERVERS);
  const dependencies: ServiceDependencies = {
    db,
    service,
    provider,
    resultStore,
    addressOf: (domain, signal) => dns.addressOf(domain, signal),
    allow: settings.LOOKUP_ALLOW_CIDRS,
  };
  const serve = createWorkerBase(dependencies);
  return {
    options: {
      activities: { [lookupActivityName(service.name)]: createServiceActivity(dependencies, serve) },
      maxConcurrentActivityTaskExecutions: service.atOnce,
    },
    close: async () => provider.close?.(),
  };
}
