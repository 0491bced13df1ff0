import { countryOf, countryOfLabel } from './countries.js';
import { isObject, listOf, textOf, textsOf, type JsonObject } from './json.js';

/** What a jCard (RFC 7095) says of a contact, with redaction placeholders left out. */
export interface Card {
  kind: string | null;
  fullName: string | null;
  organization: string | null;
  country: string | null;
  /** The best address for abuse reports first. */
  emails: string[];
  /** The addresses that the card itself marks as being for abuse reports. */
  abuseEmails: string[];
}

interface Property {
  name: string | undefined;
  parameters: JsonObject;
  value: unknown;
}

const PLACEHOLDER =
  /redacted|not disclosed|non-public data|data protected|(gdpr|statutory) mask|^(data )?withheld( for privacy( purposes)?)?$|^(n\/a|none|null|unknown|private|private person|not available|not applicable|ano nymous)$|^x{4,}( x+)*$|^[^\p{L}\p{N}]*$/iu;
/** The lookbehind lets a match start only where a word does, which keeps the search linear. */
const EMAIL =
  /(?<![\p{L}\p{N}_.%+'-])[.'-]*([\p{L}\p{N}_][\p{L}\p{N}_.%+'-]*@[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)+)/gu;

export function unlessRedacted(text: string | null | undefined): string | null {
  return text && !PLACEHOLDER.test(text) ? text : null;
}

/** The e-mail addresses in the text, with their domains in lower case. */
export function emailsIn(text: string): string[] {
  return [...text.matchAll(EMAIL)].flatMap(
    ([, email]) => unlessRedacted(email)?.replace(/@.*/, (domain) => domain.toLowerCase()) ?? [],
  );
}

export function readCard(vcardArray: unknown): Card {
  const properties = listOf(listOf(vcardArray)[1]).map(readProperty);
  const all = (wanted: string): Property[] => properties.filter(({ name }) => name === wanted);
  const first = (name: string): string | null =>
    all(name).flatMap(({ value }) => unlessRedacted(textsOf(value)[0]) ?? [])[0] ?? null;
  const emails = all('email').sort((a, b) => emailRank(a) - emailRank(b));
  const addressOf = ({ value }: Property): string[] => emailsIn(textsOf(value)[0] ?? '').slice(0, 1);
  return {
    kind: first('kind')?.toLowerCase() ?? null,
    fullName: first('fn'),
    organization: first('org'),
    country: all('adr').map(countryOfAddress).find(Boolean) ?? countryOf(first('iso-3166-1-alpha-2')),
    emails: emails.flatMap(addressOf),
    abuseEmails: emails.filter((email) => emailRank(email) === 0).flatMap(addressOf),
  };
}

/** A property is `[name, parameters, type, value]`, but some servers leave out the parameters or the type. */
function readProperty(property: unknown): Property {
  const items = listOf(property);
  const [name, parameters] = items;
  const lacksValue = items.length === 3 && (items[2] === 'text' || items[2] === 'uri');
  return {
    name: textOf(name)?.toLowerCase(),
    parameters: isObject(parameters) ? parameters : {},
    value: lacksValue ? undefined : items[items.length === 3 ? 2 : 3],
  };
}

function emailRank({ parameters }: Property): number {
  if (textsOf(parameters.type).some((type) => type.toLowerCase() === 'abuse')) return 0;
  return textOf(parameters.pref) === '1' ? 1 : 2;
}

function countryOfAddress({ parameters, value }: Property): string | null {
  const parts = listOf(value);
  // An address has seven parts, the country last. Some registrars send four: street, city, region, country.
  const part = parts[parts.length === 4 ? 3 : 6];
  const label = typeof parameters.label === 'string' ? parameters.label : '';
  return countryOf(textOf(parameters.cc)) ?? countryOf(textOf(part)) ?? countryOfLabel(label);
}
