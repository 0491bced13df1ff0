import { createHostResolver } from '../../dns/hosts.js';
import { createHttpClient, textOf, type HttpResponse } from '../../http/client.js';
import { trustedRoute } from '../../http/connect.js';
import { createGuardedClient } from '../../http/guard.js';
import type { Call, ProviderContext } from '../provider.js';
import { createBreakers } from './breakers.js';
import { createDirectory, type Directory } from './directory.js';
import { exchange, statusError } from '../http/exchange.js';
import { createPacing } from '../http/pacing.js';
import { followReferrals } from './redirects.js';

export interface RdapClient {
  directory: Directory;
  /** A 200 or a 404. Every hop passes its host's breaker, quota and, unless trusted, the address guard. */
  get(url: URL, call: Call, timeoutMs: number): Promise<HttpResponse>;
  close(): Promise<void>;
}

export function createClient(
  { settings, rateLimiter, documents }: ProviderContext,
  { requestMs, breakerOpenMs }: { requestMs: number; breakerOpenMs: number },
): RdapClient {
  const trusted = createHttpClient(trustedRoute(createHostResolver([])));
  const guarded = createGuardedClient({
    allow: settings.LOOKUP_ALLOW_CIDRS,
    resolve: createHostResolver(settings.DNS_SERVERS),
  });
  const pacing = createPacing(rateLimiter, settings.RDAP_RATE_PER_SECOND);
  const breakerOf = createBreakers(breakerOpenMs);
  const directory = createDirectory(settings, documents, download);

  async function download(start: URL, trusts: (url: URL) => boolean): Promise<string> {
    const response = await followReferrals(start, (url) =>
      exchange(trusts(url) ? trusted : guarded, { url, timeoutMs: requestMs }),
    );
    if (response.status !== 200) throw statusError(response);
    return textOf(response);
  }

  async function hop(url: URL, call: Call, timeoutMs: number): Promise<HttpResponse> {
    const client = (await directory.trusts(url)) ? trusted : guarded;
    const breaker = breakerOf(url.host);
    call.signal.throwIfAborted();
    breaker.check();
    await pacing.awaitTurn(url, call);
    return breaker.run(async () => {
      const response = await exchange(client, { url, timeoutMs, signal: call.signal });
      await pacing.heed(response);
      if (response.status >= 500) throw statusError(response);
      return response;
    });
  }

  return {
    directory,
    async get(start, call, timeoutMs) {
      const response = await followReferrals(start, (url) => hop(url, call, timeoutMs));
      if (response.status !== 200 && response.status !== 404) throw statusError(response);
      return response;
    },
    close: () => trusted.close().then(() => guarded.close()),
  };
}
