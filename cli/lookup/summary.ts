import type { LookupJob, ServiceResult } from '../../api/lookup/schemas.js';
import type { ResultRow } from '../../domain/lookup/table.js';
import type { GeoIpResult } from '../../providers/lookup/geoip.js';
import type { PingResult } from '../../providers/lookup/ping.js';
import type { ReverseDnsResult } from '../../providers/lookup/reverse-dns.js';
import { paint, printable } from '../terminal.js';

type Line = string | false | null | undefined;

interface Registration {
  found: boolean;
  server: string;
  name: string | null;
  organization: string | null;
  country: string | null;
  abuseEmail: string | null;
  registeredAt: string | null;
  warnings: string[];
  cidrs?: string[];
  registrar?: string | null;
  expiresAt?: string | null;
  nameservers?: string[];
}

const joined = (separator: string, ...parts: Line[]): string => parts.filter(Boolean).join(separator);
const labelled = (label: string, value: Line): Line => value && `${label} ${value}`;
const day = (time: string | null | undefined): Line => time?.slice(0, 10);

function geoIp({ found, city, region, countryName, country, asn, organization }: GeoIpResult): Line[] {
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
}: PingResult): Line[] {
  const replies = `${packetsReceived} of ${packetsSent} replies by ${method.toUpperCase()}`;
  return [
    reachable ? `reachable in ${String(averageRoundtripMs)} ms, ${replies}` : `no answer, ${replies}`,
    note,
  ];
}

function rdap(found: Registration): Line[] {
  if (!found.found) return [`not registered, says ${found.server}`];
  return [
    joined(', ', found.organization, found.country),
    found.cidrs && joined(' ', found.name, found.cidrs.join(', ')),
    labelled('registrar', found.registrar),
    joined(', ', labelled('registered', day(found.registeredAt)), labelled('expires', day(found.expiresAt))),
    labelled('name servers', found.nameservers?.join(', ')),
    labelled('abuse', found.abuseEmail),
    ...found.warnings,
  ];
}

function reverseDns({ found, hostnames, forwardConfirmed }: ReverseDnsResult): Line[] {
  return found ? [joined(' ', hostnames.join(', '), forwardConfirmed && '(forward-confirmed)')] : ['no name'];
}

/** A service without a form of its own is shown field by field. */
function fields(result: object): Line[] {
  return Object.entries(result).map(([name, value]) => value !== null && `${name} ${String(value)}`);
}

const FORMS: Partial<Record<string, (result: never) => Line[]>> = {
  GeoIP: geoIp,
  Ping: ping,
  RDAP: rdap,
  ReverseDNS: reverseDns,
};
const LABEL_WIDTH = 12;

type Shown = Pick<ServiceResult, 'service' | 'result' | 'errorCode'> & Partial<ServiceResult>;

function block({ service, result, errorCode, errorMessage, cachedAt }: Shown): string[] {
  const lines = result
    ? (FORMS[service] ?? fields)(result as never)
    : [joined(': ', errorCode, errorMessage)];
  const texts = lines.flatMap((line) => (line ? printable(line) : []));
  return (texts.length > 0 ? texts : ['no details']).map((text, index) => {
    const label = paint('cyan', (index === 0 ? service : '').padEnd(LABEL_WIDTH));
    return `  ${label}${result ? text : paint('red', text)}${index === 0 && cachedAt ? paint('dim', ' (cached)') : ''}`;
  });
}

/** A job as a person reads it. */
export function summaryOf({ target, targetType, status, results, workflowUrl }: LookupJob): string {
  const address = targetType === 'Domain' && results.map(({ result }) => result?.address).find(Boolean);
  const title = joined(
    ' ',
    paint('bold', target),
    typeof address === 'string' && `(${address})`,
    status === 'Cancelled' && 'was cancelled',
  );
  const run = workflowUrl && paint('dim', `  ${'Run'.padEnd(LABEL_WIDTH)}${workflowUrl}`);
  return `${joined('\n', title, ...results.flatMap(block), run)}\n`;
}

export function summaryOfRow({ target, results }: ResultRow): string {
  const blocks = Object.entries(results).flatMap(([service, ended]) =>
    ended ? block({ service, ...ended }) : [],
  );
  return `${[paint('bold', target), ...blocks].join('\n')}\n`;
}
