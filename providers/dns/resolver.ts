import dns from 'node:dns';
import type { Answer, DecodedPacket, Question } from 'dns-packet';
import { messageOf } from '../../domain/errors.js';
import { LookupError } from '../../domain/lookup/lookup.js';
import { BulkLimit, type Permit } from './bulk-limit.js';
import { Exchange, NoReplyError, type Heard, type Upstream } from './exchange.js';
import { faultOf, optionsOf, rcodeOf, soaTtl } from './message.js';
import { RoundTrip } from './round-trip.js';
import { createUdpPool, parseServer } from './transport.js';

/** How long one server is given in one round, resends included. */
const TRY_TIMEOUT_MS = 2500;
/** A silent server is asked in a second round: without EDNS, which some firewalls drop. */
const ROUNDS = 2;
/** A batch's query that timed out while we were overloading the server queues again, this often at most. */
const MAX_REQUEUES = 2;
const DEFAULT_IN_FLIGHT = 1000;
const MAX_ALIASES = 8;
const MAX_TTL_SECONDS = 86_400;
/** For a negative answer that comes without an SOA record. */
const DEFAULT_NEGATIVE_TTL_SECONDS = 60;
const EDNS_REFUSALS = ['FORMERR', 'NOTIMP', 'BADVERS'];
/** How long we remember whether a server answers queries with EDNS. */
const EDNS_MEMORY_MS = 300_000;

export type RecordType = 'A' | 'AAAA' | 'PTR' | 'CNAME' | 'MX' | 'NS' | 'TXT';

export interface Records {
  /** False when the name does not exist at all, as opposed to having no record of this type. */
  exists: boolean;
  /** An MX record is its preference, a space and its host. A TXT record's strings are joined. */
  values: string[];
  /** The shortest TTL on the way, aliases included; for no values, the negative TTL (RFC 2308). */
  ttlSeconds: number;
}

/** `bulk` marks a query for a batch. It waits its turn under a limit that follows the servers' losses. */
export type Resolve = (
  name: string,
  type: RecordType,
  signal: AbortSignal,
  bulk?: boolean,
) => Promise<Records>;

export interface ResolverOptions {
  tryTimeoutMs?: number;
  /** The most that the limit on bulk queries may grow to. */
  inFlight?: number;
}

interface KnownServer extends Upstream {
  name: string;
  withoutEdnsUntil: number;
  /** Until then, silence to a query with EDNS is put down to loss, because the server has answered others. */
  knowsEdnsUntil: number;
}

function knownServer(name: string): KnownServer {
  const server = parseServer(name);
  return {
    ...server,
    name,
    sendOverUdp: createUdpPool(server),
    roundTrip: new RoundTrip(),
    withoutEdnsUntil: 0,
    knowsEdnsUntil: 0,
  };
}

async function askServer(
  exchange: Exchange<KnownServer>,
  server: KnownServer,
  firstRound: boolean,
): Promise<Heard<KnownServer>> {
  if (Date.now() < server.withoutEdnsUntil) return exchange.ask(server, false);
  if (firstRound) {
    const heard = await exchange.ask(server, true);
    if (!EDNS_REFUSALS.includes(rcodeOf(heard.reply))) return heard;
  }
  const heard = await exchange.ask(server, false);
  const ednsAtFault =
    !heard.edns && heard.server === server && (firstRound || Date.now() > server.knowsEdnsUntil);
  if (ednsAtFault && faultOf(heard.reply) === undefined)
    server.withoutEdnsUntil = Date.now() + EDNS_MEMORY_MS;
  return heard;
}

function valueOf(record: Extract<Answer, { data: unknown }>): string {
  if (record.type === 'MX') return `${record.data.preference ?? 0} ${record.data.exchange}`;
  if (record.type === 'TXT')
    return Buffer.concat([record.data].flat().map((part) => Buffer.from(part))).toString();
  return typeof record.data === 'string' ? record.data : '';
}

function recordsOf(answers: Answer[], name: string, type: RecordType): { data: string; ttl: number }[] {
  return answers.flatMap((record) =>
    record.type !== 'OPT' && record.type === type && record.name.toLowerCase() === name
      ? [{ data: valueOf(record), ttl: record.ttl ?? 0 }]
      : [],
  );
}

/** A stub resolver of our own, because Node's gives no TTL for PTR records and cannot abort a single query. */
export function createResolver(
  configured: string[],
  { tryTimeoutMs = TRY_TIMEOUT_MS, inFlight = DEFAULT_IN_FLIGHT }: ResolverOptions = {},
): Resolve {
  // The server that last answered goes first, so a dead one delays one query and not all.
  let servers = (configured.length > 0 ? configured : dns.getServers()).map(knownServer);
  const limit = new BulkLimit(inFlight);

  async function ask(question: Question, signal: AbortSignal, permit?: Permit): Promise<DecodedPacket> {
    const exchange = new Exchange<KnownServer>(question, tryTimeoutMs, signal, permit);
    const faults: Record<string, string> = {};
    let waiting = servers;
    try {
      for (let round = 0; round < ROUNDS; round++) {
        const again: KnownServer[] = [];
        for (const server of waiting) {
          try {
            const { reply, edns, server: replier } = await askServer(exchange, server, round === 0);
            const fault = faultOf(reply);
            if (fault === undefined) {
              if (edns) replier.knowsEdnsUntil = Date.now() + EDNS_MEMORY_MS;
              if (servers[0] !== replier)
                servers = [replier, ...servers.filter((other) => other !== replier)];
              return reply;
            }
            faults[server.name] = fault;
            // Some old servers answer EDNS with SERVFAIL or REFUSED. They give themselves away by not echoing it.
            if (round === 0 && rcodeOf(reply) !== 'NOERROR' && !optionsOf(reply)) again.push(server);
          } catch (error) {
            signal.throwIfAborted();
            if (error instanceof NoReplyError) again.push(server);
            faults[server.name] = messageOf(error);
          }
        }
        waiting = again;
      }
    } finally {
      exchange.close();
    }
    const causes = Object.entries(faults)
      .map(([server, fault]) => `${server}: ${fault}`)
      .join('; ');
    throw new LookupError(
      waiting.length === servers.length ? 'timeout' : 'upstream_error',
      `No DNS server gave the ${question.type} records of ${question.name} (${causes || 'none is set'}).`,
      { retryable: true },
    );
  }

  async function askInBulk(question: Question, signal: AbortSignal): Promise<DecodedPacket> {
    for (let requeues = 0; ; requeues++) {
      const permit = await limit.acquire(signal);
      try {
        return await ask(question, signal, permit);
      } catch (error) {
        const timedOut = error instanceof LookupError && error.code === 'timeout';
        if (!timedOut || !permit.metOverload() || requeues === MAX_REQUEUES) throw error;
      } finally {
        permit.release();
      }
    }
  }

  return async (asked, type, signal, bulk = false) => {
    const send = bulk ? askInBulk : ask;
    let name = asked.toLowerCase().replace(/\.$/, '');
    let ttl = MAX_TTL_SECONDS;
    let reply = await send({ name, type }, signal);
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
      if (!followed) reply = await send({ name, type }, signal);
    }
    throw new LookupError(
      'upstream_error',
      `${asked} leads through more than ${MAX_ALIASES} DNS aliases (CNAME).`,
    );
  };
}
