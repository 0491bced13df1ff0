import dns from 'node:dns';
import type { Answer, DecodedPacket, Question } from 'dns-packet';
import { messageOf } from '../../domain/errors.js';
import { LookupError } from '../../domain/lookup/lookup.js';
import { exchange, NoReplyError, optionsOf, parseServer, rcodeOf } from './transport.js';

const TRY_TIMEOUT_MS = 2500;
/** A datagram may be lost, so a silent server is asked again: without EDNS, which some firewalls drop. */
const ROUNDS = 2;
const MAX_ALIASES = 8;
const MAX_TTL_SECONDS = 86_400;
/** For a negative answer that comes without an SOA record. */
const DEFAULT_NEGATIVE_TTL_SECONDS = 60;
const EDNS_REFUSALS = ['FORMERR', 'NOTIMP', 'BADVERS'];
/** How long a server that answered only without EDNS is asked that way. */
const WITHOUT_EDNS_MS = 300_000;

export type RecordType = 'A' | 'AAAA' | 'PTR';

export interface Records {
  /** False when the name does not exist at all, as opposed to having no record of this type. */
  exists: boolean;
  values: string[];
  /** The shortest TTL on the way, aliases included; for no values, the negative TTL (RFC 2308). */
  ttlSeconds: number;
}

export type Resolve = (name: string, type: RecordType, signal: AbortSignal) => Promise<Records>;

export interface ResolverOptions {
  tryTimeoutMs?: number;
}

function soaTtl(reply: DecodedPacket): number | undefined {
  const soa = reply.authorities?.find((record) => record.type === 'SOA');
  return soa && Math.min(soa.ttl ?? 0, soa.data.minimum ?? 0);
}

/** Why a reply says nothing about the name. None of these may pass for "no such record". */
function faultOf(reply: DecodedPacket): string | undefined {
  const rcode = rcodeOf(reply);
  if (rcode === 'NXDOMAIN') return undefined;
  if (rcode !== 'NOERROR') return `it answered ${rcode}`;
  const refers = reply.authorities?.some((record) => record.type === 'NS') && soaTtl(reply) === undefined;
  return refers && !reply.answers?.length && !reply.flag_ra && !reply.flag_aa
    ? 'it does not recurse'
    : undefined;
}

function recordsOf(
  answers: Answer[],
  name: string,
  type: RecordType | 'CNAME',
): { data: string; ttl: number }[] {
  return answers.flatMap((record) =>
    record.type === type && record.name.toLowerCase() === name
      ? [{ data: record.data, ttl: record.ttl ?? 0 }]
      : [],
  );
}

/** A stub resolver of our own, because Node's gives no TTL for PTR records and cannot abort a single query. */
export function createResolver(
  configured: string[],
  { tryTimeoutMs = TRY_TIMEOUT_MS }: ResolverOptions = {},
): Resolve {
  // The server that last answered goes first, so a dead one delays one query and not all.
  let servers = configured.length > 0 ? configured : dns.getServers();
  const withoutEdnsUntil = new Map<string, number>();

  async function askServer(
    server: string,
    question: Question,
    mayUseEdns: boolean,
    signal: AbortSignal,
  ): Promise<DecodedPacket> {
    const send = (edns: boolean): Promise<DecodedPacket> =>
      exchange(parseServer(server), question, { edns, timeoutMs: tryTimeoutMs }, signal);
    if (Date.now() < (withoutEdnsUntil.get(server) ?? 0)) return send(false);
    if (mayUseEdns) {
      const reply = await send(true);
      if (!EDNS_REFUSALS.includes(rcodeOf(reply))) return reply;
    }
    const reply = await send(false);
    if (faultOf(reply) === undefined) withoutEdnsUntil.set(server, Date.now() + WITHOUT_EDNS_MS);
    return reply;
  }

  async function ask(question: Question, signal: AbortSignal): Promise<DecodedPacket> {
    const faults = new Map<string, string>();
    let waiting = servers;
    for (let round = 0; round < ROUNDS; round++) {
      const again: string[] = [];
      for (const server of waiting) {
        try {
          const reply = await askServer(server, question, round === 0, signal);
          const fault = faultOf(reply);
          if (fault === undefined) {
            servers = [server, ...servers.filter((other) => other !== server)];
            return reply;
          }
          faults.set(server, fault);
          // Some old servers answer EDNS with SERVFAIL or REFUSED. They give themselves away by not echoing it.
          if (round === 0 && rcodeOf(reply) !== 'NOERROR' && !optionsOf(reply)) again.push(server);
        } catch (error) {
          signal.throwIfAborted();
          if (error instanceof NoReplyError) again.push(server);
          faults.set(server, messageOf(error));
        }
      }
      waiting = again;
    }
    const causes = [...faults].map(([server, fault]) => `${server}: ${fault}`).join('; ');
    throw new LookupError(
      waiting.length === servers.length ? 'timeout' : 'upstream_error',
      `No DNS server gave the ${question.type} records of ${question.name} (${causes || 'none is set'}).`,
      { retryable: true },
    );
  }

  return async (asked, type, signal) => {
    let name = asked.toLowerCase().replace(/\.$/, '');
    let ttl = MAX_TTL_SECONDS;
    let reply = await ask({ name, type }, signal);
    for (let aliases = 0; aliases <= MAX_ALIASES; aliases++) {
      const records = recordsOf(reply.answers ?? [], name, type);
      if (records.length > 0) {
        const ttlSeconds = Math.min(ttl, ...records.map((record) => record.ttl));
        return { exists: true, values: records.map((record) => record.data), ttlSeconds };
      }
      const exists = rcodeOf(reply) !== 'NXDOMAIN';
      const [alias] = recordsOf(reply.answers ?? [], name, 'CNAME');
      if (!alias) {
        return {
          exists,
          values: [],
          ttlSeconds: Math.min(ttl, soaTtl(reply) ?? DEFAULT_NEGATIVE_TTL_SECONDS),
        };
      }
      name = alias.data.toLowerCase();
      ttl = Math.min(ttl, alias.ttl);
      // Most servers follow the alias themselves; some stop at it.
      const followed =
        !exists ||
        soaTtl(reply) !== undefined ||
        reply.answers?.some((record) => record.name.toLowerCase() === name);
      if (!followed) reply = await ask({ name, type }, signal);
    }
    throw new LookupError(
      'upstream_error',
      `${asked} leads through more than ${MAX_ALIASES} DNS aliases (CNAME).`,
    );
  };
}
