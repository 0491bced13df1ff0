import { readCard, unlessRedacted, type Card } from './jcard.js';
import { objectsOf, textOf, textsOf, type JsonObject } from './json.js';

export interface Contact extends Card {
  handle: string | null;
  roles: string[];
  /** A contact of another contact, not of the network or domain itself. */
  nested: boolean;
}

const MAX_CONTACTS = 200;

/** An answer's entities, level by level. */
export function contactsOf(answer: JsonObject): Contact[] {
  const entities = objectsOf(answer.entities);
  const direct = entities.length;
  for (const entity of entities) {
    if (entities.length >= MAX_CONTACTS) break;
    entities.push(...objectsOf(entity.entities));
  }
  return entities.map((entity, index) => ({
    ...readCard(entity.vcardArray),
    handle: textOf(entity.handle),
    roles: textsOf(entity.roles).map((role) => role.toLowerCase()),
    nested: index >= direct,
  }));
}

export function holderOf(contacts: Contact[]): { organization: string | null; country: string | null } {
  const registrants = contacts.filter((contact) => !contact.nested && contact.roles.includes('registrant'));
  const named = registrants.filter(holderName);
  const holder =
    named.find(({ kind }) => kind === 'org') ?? named[0] ?? registrants.find(({ country }) => country);
  return { organization: holder ? holderName(holder) : null, country: holder?.country ?? null };
}

/** RIPE-style databases list maintainers as registrants, and repeat the handle where they have no name. */
function holderName({ organization, fullName, handle, kind }: Contact): string | null {
  const isHandle = fullName === handle && (kind !== 'org' || handle?.startsWith('ORG-'));
  return organization ?? (isHandle ? null : fullName);
}

export function registrarOf(contacts: Contact[]): string | null {
  const registrar = contacts.find(({ roles }) => roles.includes('registrar'));
  if (!registrar) return null;
  // Some country registries give only a handle, which tells a reader more than nothing unless it is a number.
  const handle = /\p{L}/u.test(registrar.handle ?? '') ? unlessRedacted(registrar.handle) : null;
  return registrar.fullName ?? registrar.organization ?? handle;
}

/** A contact that handles abuse alone comes before a contact that holds the role among others. */
export function abuseEmailOf(contacts: Contact[]): string | null {
  const abuseContacts = contacts.filter(({ roles, emails }) => roles.includes('abuse') && emails.length > 0);
  return (abuseContacts.find(({ roles }) => roles.length === 1) ?? abuseContacts[0])?.emails[0] ?? null;
}
