import { setMaxListeners } from 'node:events';
import { isIP } from 'node:net';
import { embeddedIPv4 } from '../../domain/address.js';
import { messageOf, quote } from '../../domain/errors.js';
import { LookupError } from '../../domain/lookup/lookup.js';
import type { Answer, Call, LookupProvider, ProviderContext } from './provider.js';
import { createClient } from './rdap/client.js';
import type { HttpResponse } from '../http/client.js';
import { parseObject, type JsonObject } from './rdap/json.js';
import {
  isAnswer,
  otherDomainIn,
  readDomain,
  readNetwork,
  registrarLinkOf,
  type ObjectClass,
} from './rdap/parse.js';
import { destination } from './rdap/redirects.js';
import type { DomainFacts, NetworkFacts, RdapResult } from './rdap/result.js';
import { isPlaceholder } from './rdap/unallocated.js';
import { abortable, withTimeLimit } from '../signals.js';

export type { RdapResult } from './rdap/result.js';

const CACHE_SECONDS = { whole: 24 * 3600, withWarnings: 300 };

const LIMITS = {
  requestMs: 10_000,
  breakerOpenMs: 10_000,
  /** The registrar only adds to an answer that has already arrived, so it gets less time: in all, per request, for its quota. */
  registrarMs: 6000,
  registrarRequestMs: 4000,
  registrarWaitMs: 2000,
};

export function createProvider(
  context: ProviderContext,
  overrides: Partial<typeof LIMITS> = {},
): LookupProvider<RdapResult> {
  const limits = { ...LIMITS, ...overrides };
  const client = createClient(context, limits);

  async function lookUpAddress(address: string, call: Call): Promise<Answer<RdapResult>> {
    const url = await client.directory.urlOfAddress(embeddedIPv4(address) ?? address);
    const reply = await client.get(url, call, limits.requestMs);
    const json = objectIn(reply, 'ip network');
    if (!isPlaceholder(json)) return answerOf(reply, readNetwork(json));
    const empty = answerOf(reply, readNetwork({}));
    return { ...empty, result: { ...empty.result, found: false } };
  }

  async function lookUpDomain(host: string, call: Call): Promise<Answer<RdapResult>> {
    const { domain, url } = await client.directory.locateDomain(host);
    const reply = await client.get(url, call, limits.requestMs);
    const json = objectIn(reply, 'domain');
    const facts = readDomain(json, domain);
    const other = otherDomainIn(json, domain);
    if (other) return answerOf(reply, facts, [`This is the record of another domain, ${quote(other)}.`]);
    const link = registrarLinkOf(json);
    if (!link || link === reply.url.href) return answerOf(reply, facts);
    try {
      return answerOf(
        reply,
        fillGaps(facts, await askRegistrar(destination(link, reply.url), facts.domain, call)),
      );
    } catch (error) {
      call.signal.throwIfAborted();
      return answerOf(reply, facts, [`The registrar's record is left out. ${messageOf(error)}`]);
    }
  }

  async function askRegistrar(url: URL, domain: string, call: Call): Promise<DomainFacts> {
    const late = (): Error => new Error(`${url.host} did not answer within ${limits.registrarMs / 1000} s.`);
    const maxWaitMs = Math.min(call.maxWaitMs, limits.registrarWaitMs);
    const reply = await withTimeLimit(call.signal, limits.registrarMs, late, (signal) =>
      client.get(url, { ...call, signal, maxWaitMs }, limits.registrarRequestMs),
    );
    if (reply.status === 404) throw new Error(`${reply.url.host} does not know the domain (HTTP 404).`);
    const json = objectIn(reply, 'domain');
    const other = otherDomainIn(json, domain);
    if (other) throw new Error(`${reply.url.host} answered for another domain, ${quote(other)}.`);
    return readDomain(json, domain);
  }

  return {
    answersForRange: true,
    async lookup(subject, call) {
      call.signal.throwIfAborted();
      // Many lookups may share one signal. Each removes its listeners when it ends.
      setMaxListeners(Infinity, call.signal);
      return abortable(
        isIP(subject) ? lookUpAddress(subject, call) : lookUpDomain(subject, call),
        call.signal,
      );
    },
    close: () => client.close(),
  };
}

/** A 404 reads as an object with no members. */
function objectIn({ url, status, body }: HttpResponse, wanted: ObjectClass): JsonObject {
  if (status === 404) return {};
  const json = parseObject(body);
  if (json && isAnswer(json, wanted)) return json;
  throw new LookupError('upstream_error', `The answer from ${url.host} is not an RDAP ${wanted} object.`);
}

function fillGaps(registry: DomainFacts, registrar: DomainFacts): DomainFacts {
  const known = Object.entries(registry).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value !== null,
  );
  return { ...registrar, ...Object.fromEntries(known) };
}

function answerOf(
  { url, status, body }: HttpResponse,
  facts: NetworkFacts | DomainFacts,
  warnings: string[] = [],
): Answer<RdapResult> {
  const found = status === 200;
  return {
    result: { found, server: url.host, ...facts, warnings },
    cacheSeconds: warnings.length > 0 ? CACHE_SECONDS.withWarnings : CACHE_SECONDS.whole,
    // `raw` is served as JSON, which the body of a 404 often is not.
    ...((found || parseObject(body)) && { raw: body }),
  };
}
