import { findService } from './services.js';

/**
 * How a field's values, or the items of its list, are filtered and sorted. A `code` never holds a comma, a `target` is
 * an address or a domain, and `unknown` is a field of the operator's own sources.
 */
export type FieldType =
  | 'text'
  | 'code'
  | 'country'
  | 'errorCode'
  | 'boolean'
  | 'number'
  | 'asn'
  | 'time'
  | 'address'
  | 'network'
  | 'domain'
  | 'target'
  | 'unknown';

const all = (type: FieldType, fields: string): [string, FieldType][] =>
  fields.split(' ').map((field) => [field, type]);

const OF_EVERY_SERVICE = new Map([
  ...all('boolean', 'success found'),
  ...all('errorCode', 'errorCode'),
  ...all('text', 'errorMessage note'),
]);

const BUILT_IN = new Map([
  ...all('text', 'input countryName region city organization source name registrar description warnings'),
  ...all('text', 'mx txt spf dmarc errors matches credit'),
  ...all('code', 'method server handle abuseEmail status lists'),
  ...all('country', 'country'),
  ...all('boolean', 'reachable forwardConfirmed'),
  ...all('number', 'hits latitude longitude packetsSent packetsReceived packetLoss'),
  ...all('number', 'minRoundtripMs averageRoundtripMs maxRoundtripMs'),
  ...all('asn', 'asn'),
  ...all('time', 'firstSeen lastSeen builtAt registeredAt updatedAt expiresAt'),
  ...all('address', 'address startAddress endAddress reusedFrom a aaaa'),
  ...all('network', 'network cidrs'),
  ...all('domain', 'domain nameservers hostnames confirmedHostnames cname ns dmarcDomain'),
  ...all('target', 'target'),
]);

/** The type of a service's field, or of one of the row's own. */
export function fieldType(field: string, service?: string): FieldType {
  const isBuiltIn = service === undefined || findService(service) !== undefined;
  return OF_EVERY_SERVICE.get(field) ?? (isBuiltIn ? BUILT_IN.get(field) : undefined) ?? 'unknown';
}
