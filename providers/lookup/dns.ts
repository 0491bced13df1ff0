import { getDomain } from 'tldts';
import { LookupError } from '../../domain/lookup/lookup.js';
import { ascending, createDns } from '../dns/index.js';
import { printableName } from '../dns/names.js';
import type { Records, RecordType } from '../dns/resolver.js';
import type { Call, LookupProvider, ProviderContext } from './provider.js';

const MAX_NAME_LENGTH = 253;
/** How long to keep an answer of which a part failed. */
const PARTIAL_CACHE_SECONDS = 30;
const SPF = /^v=spf1(?: |$)/i;
const DMARC = /^v\s*=\s*DMARC1\s*(?:;|$)/;

/** A list is empty where there is no such record, and null where its query failed. */
export interface DnsResult {
  /** False if the name does not exist. */
  found: boolean;
  a: string[] | null;
  aaaa: string[] | null;
  cname: string[] | null;
  mx: { priority: number; exchange: string }[] | null;
  ns: string[] | null;
  txt: string[] | null;
  spf: string | null;
  dmarc: string | null;
  /** Whose DMARC record it is: the name's own, or its registered domain's. */
  dmarcDomain: string | null;
  /** The fields that are null because a query failed. */
  errors: { field: string; message: string }[];
  warnings: string[];
}

const namesIn = ({ values }: Records): string[] => [...new Set(values.map(printableName))].sort();

const exchangesIn = ({ values }: Records): NonNullable<DnsResult['mx']> =>
  values
    .map((value) => ({
      priority: parseInt(value),
      exchange: printableName(value.slice(value.indexOf(' ') + 1)),
    }))
    .sort((a, b) => a.priority - b.priority || (a.exchange < b.exchange ? -1 : 1));

export function createProvider({ settings }: ProviderContext): LookupProvider<DnsResult> {
  const { resolve } = createDns(settings.DNS_SERVERS, { inFlight: settings.DNS_IN_FLIGHT });

  /** A name without a policy is covered by its registered domain's (RFC 7489, section 6.6.3). */
  async function findDmarc(name: string, { signal, bulk }: Call): Promise<Records & { domain?: string }> {
    let ttlSeconds = Infinity;
    for (const domain of new Set([name, getDomain(name) ?? name])) {
      if (`_dmarc.${domain}`.length > MAX_NAME_LENGTH) continue;
      const records = await resolve(`_dmarc.${domain}`, 'TXT', signal, bulk);
      const values = records.values.filter((text) => DMARC.test(text));
      ttlSeconds = Math.min(ttlSeconds, records.ttlSeconds);
      if (values.length > 0) return { exists: true, values, ttlSeconds, domain };
    }
    return { exists: false, values: [], ttlSeconds };
  }

  return {
    bulkAtOnce: Math.ceil(settings.DNS_IN_FLIGHT / 4),

    async lookup(name, call) {
      const failures = new Map<string, LookupError>();
      function orNull<Found>(fields: string[], asking: Promise<Found>): Promise<Found | null> {
        return asking.catch((error: unknown) => {
          if (call.signal.aborted || !(error instanceof LookupError)) throw error;
          for (const field of fields) failures.set(field, error);
          return null;
        });
      }
      const ask = (type: RecordType, ...more: string[]): Promise<Records | null> =>
        orNull([type.toLowerCase(), ...more], resolve(name, type, call.signal, call.bulk));
      const [dmarc, ...own] = await Promise.all([
        orNull(['dmarc'], findDmarc(name, call)),
        ask('A'),
        ask('AAAA'),
        ask('CNAME'),
        ask('MX'),
        ask('NS'),
        ask('TXT', 'spf'),
      ]);
      const [a, aaaa, cname, mx, ns, txt] = own;
      const failure = failures.get('a');
      if (failure && own.every((records) => records === null)) throw failure;

      const warnings: string[] = [];
      function single(kind: string, policies: string[] = []): string | null {
        if (policies.length > 1)
          warnings.push(`There are ${policies.length} ${kind} records, so mail servers use none.`);
        return policies.toSorted()[0] ?? null;
      }
      const lifetimes = [dmarc, ...own].map((records) => records?.ttlSeconds ?? PARTIAL_CACHE_SECONDS);
      return {
        result: {
          found: own.some((records) => records?.exists),
          a: a && ascending(a),
          aaaa: aaaa && ascending(aaaa),
          cname: cname && namesIn(cname),
          mx: mx && exchangesIn(mx),
          ns: ns && namesIn(ns),
          txt: txt && txt.values.toSorted(),
          spf: single(
            'SPF',
            txt?.values.filter((text) => SPF.test(text)),
          ),
          dmarc: single('DMARC', dmarc?.values),
          dmarcDomain: dmarc?.domain ?? null,
          errors: [...failures.keys()]
            .sort()
            .map((field) => ({ field, message: failures.get(field)?.message ?? '' })),
          warnings,
        },
        cacheSeconds: Math.min(...lifetimes),
      };
    },
  };
}
