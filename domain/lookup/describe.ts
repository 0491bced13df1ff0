import { wasChecked } from '../list/describe.js';
import type { ListsResult } from '../list/list.js';

type Line = string | false | null | undefined;

interface Location extends Record<
  'city' | 'region' | 'countryName' | 'country' | 'organization',
  string | null
> {
  found: boolean;
  asn: number | null;
}

interface Reachability {
  reachable: boolean;
  method: string;
  packetsReceived: number;
  packetsSent: number;
  averageRoundtripMs: number | null;
  note?: string | null;
}

interface HostNames {
  found: boolean;
  hostnames: string[];
  forwardConfirmed: boolean | null;
  /** Absent from the results that release 2 stored. */
  confirmedHostnames?: string[];
}

interface DnsRecords extends Record<'a' | 'aaaa' | 'cname' | 'ns' | 'txt', string[] | null> {
  found: boolean;
  mx: { priority: number; exchange: string }[] | null;
  spf: string | null;
  dmarc: string | null;
  errors: { field: string }[];
  warnings: string[];
}

interface Registration {
  found: boolean;
  server: string;
  name: string | null;
  organization: string | null;
  country: string | null;
  abuseEmail: string | null;
  registeredAt: string | null;
  warnings: string[];
  description?: string | null;
  domain?: string;
  cidrs?: string[];
  registrar?: string | null;
  expiresAt?: string | null;
  nameservers?: string[];
}

export const joined = (separator: string, ...parts: Line[]): string => parts.filter(Boolean).join(separator);
const labelled = (label: string, value: Line): Line => value && `${label} ${value}`;
const day = (time: string | null | undefined): Line => time?.slice(0, 10);

function geoIp({ found, city, region, countryName, country, asn, organization }: Location): Line[] {
  const place = joined(', ', city, region, joined(' ', countryName, country && `(${country})`));
  return found ? [place, joined(' ', asn !== null && `AS${asn}`, organization)] : ['not in the database'];
}

function ping({
  reachable,
  method,
  packetsReceived,
  packetsSent,
  averageRoundtripMs,
  note,
}: Reachability): Line[] {
  const replies = `${packetsReceived} of ${packetsSent} replies by ${method.toUpperCase()}`;
  return [
    reachable ? `reachable in ${String(averageRoundtripMs)} ms, ${replies}` : `no answer, ${replies}`,
    note,
  ];
}

function rdap(found: Registration): Line[] {
  // The domain may be a parent of the target, so it is always named.
  if (!found.found) return [joined(': ', found.domain, `not registered, says ${found.server}`)];
  const described = found.description?.split('\n')[0];
  return [
    joined(': ', found.domain, joined(', ', found.organization, found.country)),
    found.cidrs && joined(' ', found.name, found.cidrs.join(', ')),
    !found.organization && labelled('described as', described),
    labelled('registrar', found.registrar),
    joined(', ', labelled('registered', day(found.registeredAt)), labelled('expires', day(found.expiresAt))),
    labelled('name servers', found.nameservers?.join(', ')),
    labelled('abuse', found.abuseEmail),
    ...found.warnings,
  ];
}

function reverseDns({ found, hostnames, forwardConfirmed, confirmedHostnames }: HostNames): Line[] {
  if (!found) return ['no name'];
  const confirmed = confirmedHostnames ?? (forwardConfirmed && hostnames.length === 1 ? hostnames : []);
  if (confirmed.length === 0)
    return [joined(' ', hostnames.join(', '), forwardConfirmed && '(at least one is forward-confirmed)')];
  const others = hostnames.filter((name) => !confirmed.includes(name));
  return [`${confirmed.join(', ')} (forward-confirmed)`, labelled('not confirmed:', others.join(', '))];
}

function dns({ found, mx, spf, dmarc, errors, warnings, ...lists }: DnsRecords): Line[] {
  const texts = lists.txt?.filter((text) => text !== spf) ?? [];
  return [
    !found && 'does not exist',
    labelled('alias of', lists.cname?.join(', ')),
    [...(lists.a ?? []), ...(lists.aaaa ?? [])].join(', '),
    labelled('mail', mx?.map(({ priority, exchange }) => `${priority} ${exchange}`).join(', ')),
    labelled('name servers', lists.ns?.join(', ')),
    labelled('SPF', spf),
    labelled('DMARC', dmarc),
    ...texts.map((text) => `TXT ${text}`),
    labelled('no answer for', errors.map(({ field }) => field).join(', ')),
    ...warnings,
  ];
}

function lists({ found, lists: names, matches, note, credit }: ListsResult): Line[] {
  if (!found) return [wasChecked(note) && 'not listed', note];
  const ranges = matches.map(({ list, range, detail }) =>
    joined(' ', `${list}:`, range, detail && `(${detail})`),
  );
  return [`listed in ${names.join(', ')}`, ...ranges, note, credit];
}

/** A service without a form of its own is shown field by field. */
function fields(result: object): Line[] {
  return Object.entries(result).map(
    ([name, value]) =>
      value !== null && `${name} ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
}

const FORMS: Partial<Record<string, (result: never) => Line[]>> = {
  DNS: dns,
  GeoIP: geoIp,
  Lists: lists,
  Ping: ping,
  RDAP: rdap,
  ReverseDNS: reverseDns,
};

/** A service's result in words, a line for each fact, the most telling first. */
export function describeResult(service: string, result: object): string[] {
  return (FORMS[service] ?? fields)(result as never).flatMap((line) => line || []);
}

const MAX_HEADLINE_LENGTH = 200;

export function headlineOf(service: string, result: object): string {
  const headline = describeResult(service, result).slice(0, 2).join('; ') || 'no details';
  return headline.slice(0, MAX_HEADLINE_LENGTH).toWellFormed();
}
