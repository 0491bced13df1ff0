import { countryByName, countryOf } from './countries.js';
import { isObject, listOf, textOf, textsOf, type JsonObject } from './json.js';

/** What a jCard (RFC 7095) says of a contact, with redaction placeholders left out. */
export interface Card {
  kind: string | null;
  fullName: string | null;
  organization: string | null;
  country: string | null;
  /** The best address for abuse reports first. */
  emails: string[];
}

interface Property {
  name: string | undefined;
  parameters: JsonObject;
  value: unknown;
}

const PLACEHOLDER =
  /redacted|not disclosed|non-public data|data protected|(gdpr|statutory) mask|^(data )?withheld( for privacy( purposes)?)?$|^(n\/a|none|null|unknown|private|private person|not available|not applicable|ano nymous)$|^[^\p{L}\p{N}]*$/iu;
/** The lookbehind lets a match start only where a word does, which keeps the search linear. */
const EMAIL =
  /(?<![\p{L}\p{N}_.%+'-])[.'-]*([\p{L}\p{N}_][\p{L}\p{N}_.%+'-]*@[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)+)/u;

export function unlessRedacted(text: string | null | undefined): string | null {
  return text && !PLACEHOLDER.test(text) ? text : null;
}

/** The first e-mail address in the text, with its domain in lower case. */
export function emailIn(text: string | null): string | null {
  return unlessRedacted(text?.match(EMAIL)?.[1])?.replace(/@.*/, (domain) => domain.toLowerCase()) ?? null;
}

export function readCard(vcardArray: unknown): Card {
  const properties = listOf(listOf(vcardArray)[1]).map(readProperty);
  const all = (wanted: string): Property[] => properties.filter(({ name }) => name === wanted);
  const first = (name: string): string | null =>
    all(name).flatMap(({ value }) => unlessRedacted(textsOf(value)[0]) ?? [])[0] ?? null;
  return {
    kind: first('kind')?.toLowerCase() ?? null,
    fullName: first('fn'),
    organization: first('org'),
    country: all('adr').map(countryOfAddress).find(Boolean) ?? countryOf(first('iso-3166-1-alpha-2')),
    emails: all('email')
      .sort((a, b) => emailRank(a) - emailRank(b))
      .flatMap(({ value }) => emailIn(textsOf(value)[0] ?? null) ?? []),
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
  // Only a name counts in a label, where two letters may be a state. Some servers escape its line breaks twice.
  const lastLine =
    typeof parameters.label === 'string'
      ? parameters.label
          .trim()
          .split(/\n|\\n/)
          .at(-1)
      : null;
  return countryOf(textOf(parameters.cc)) ?? countryOf(textOf(part)) ?? countryByName(textOf(lastLine));
}
