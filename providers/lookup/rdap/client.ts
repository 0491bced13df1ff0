import { createHostResolver } from '../../dns/hosts.js';
import { createGuardedAgent } from '../../guarded-http.js';
import { createAgent, createConnect } from '../../http/connect.js';
import type { Call, ProviderContext } from '../provider.js';
import { createBreakers } from './breakers.js';
import { createDirectory, type Directory } from './directory.js';
import { exchange, statusError, type Reply } from '../http/exchange.js';
import { createPacing } from '../http/pacing.js';
import { followRedirects } from './redirects.js';

export interface RdapClient {
  directory: Directory;
  /** A 200 or a 404. Every hop passes its host's breaker, quota and, unless trusted, the address guard. */
  get(url: URL, call: Call, timeoutMs: number): Promise<Reply>;
  close(): Promise<void>;
}

export function createClient(
  { settings, rateLimiter, documents }: ProviderContext,
  { requestMs, breakerOpenMs }: { requestMs: number; breakerOpenMs: number },
): RdapClient {
  const findRegistry = createHostResolver([]);
  const trusted = createAgent(createConnect((host) => findRegistry(host, AbortSignal.timeout(requestMs))));
  const guarded = createGuardedAgent({
    allow: settings.LOOKUP_ALLOW_CIDRS,
    resolve: createHostResolver(settings.DNS_SERVERS),
  });
  const closing = new AbortController();
  const pacing = createPacing(rateLimiter, settings.RDAP_RATE_PER_SECOND);
  const breakerOf = createBreakers(breakerOpenMs);
  const directory = createDirectory(settings, documents, download);

  async function download(start: URL, trusts: (url: URL) => boolean): Promise<string> {
    const reply = await followRedirects(start, (url) =>
      exchange(trusts(url) ? trusted : guarded, url, requestMs, closing.signal),
    );
    if (reply.status !== 200) throw statusError(reply);
    return new TextDecoder().decode(reply.body);
  }

  async function hop(url: URL, call: Call, timeoutMs: number): Promise<Reply> {
    const agent = (await directory.trusts(url)) ? trusted : guarded;
    const breaker = breakerOf(url.host);
    call.signal.throwIfAborted();
    breaker.check();
    await pacing.awaitTurn(url, call);
    return breaker.run(async () => {
      const reply = await exchange(agent, url, timeoutMs, call.signal);
      await pacing.heed(reply);
      if (reply.status >= 500) throw statusError(reply);
      return reply;
    });
  }

  return {
    directory,
    async get(start, call, timeoutMs) {
      const reply = await followRedirects(start, (url) => hop(url, call, timeoutMs));
      if (reply.status !== 200 && reply.status !== 404) throw statusError(reply);
      return reply;
    },
    async close() {
      closing.abort();
      await Promise.all([trusted.destroy(), guarded.destroy()]);
    },
  };
}
