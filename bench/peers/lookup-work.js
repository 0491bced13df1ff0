import { createLocalHostRateLimiter } from '../../dist/store/host-rate/local.js';
import { readSettings } from '../../dist/runtime/settings/index.js';

/** Our own providers, so that a peer does the same lookups and differs only in how it runs them. */
export async function lookupFunctions(queues) {
  const context = {
    settings: readSettings(),
    rateLimiter: createLocalHostRateLimiter(),
    documents: { get: async () => undefined, put: async () => undefined },
  };
  const functions = {};
  for (const queue of queues) {
    const provider = await (await import(`../../dist/providers/lookup/${queue}.js`)).createProvider(context);
    functions[queue] = async (target) =>
      (await provider.lookup(target, { signal: new AbortController().signal, maxWaitMs: 0 })).result;
  }
  return functions;
}
