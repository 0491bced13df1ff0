import type { ServiceFields } from '../../domain/lookup/table.js';
import { fieldLabel } from '../lookup/words.js';

/** The API's fields by the names that the screen gives them. */
export type Fields = Record<string, string>;

export const SEEN_FIELDS: Fields = { 'First seen': 'firstSeen', 'Last seen': 'lastSeen' };
export const ROW_FIELDS: Fields = { Target: 'target', Hits: 'hits' };
export const GROUP_FIELDS: Fields = { Group: 'key', Targets: 'targets', Hits: 'hits' };
export const PREFIXES: Fields = { '/24 (IPv6: /48)': '/24', '/16 (IPv6: /32)': '/16' };

/** A service's column sums up a whole result, so its heading sorts by the most telling field. */
const MAIN_FIELDS: Partial<Record<string, string>> = {
  GeoIP: 'countryName',
  Ping: 'averageRoundtripMs',
  RDAP: 'organization',
  ReverseDNS: 'hostnames',
  DNS: 'a',
  Lists: 'lists',
};

export const mainFieldOf = ({ name, fields }: ServiceFields): string =>
  `${name}.${MAIN_FIELDS[name] ?? fields[0] ?? 'success'}`;

export const fieldsOf = (services: ServiceFields[]): Fields =>
  Object.fromEntries(
    services.flatMap(({ name, fields }) =>
      [...fields, 'errorCode'].map((field) => [`${name}: ${fieldLabel(field)}`, `${name}.${field}`]),
    ),
  );
