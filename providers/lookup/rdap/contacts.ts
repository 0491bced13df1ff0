import { readCard, unlessRedacted, type Card } from './jcard.js';
import { objectsOf, textOf, textsOf, type JsonObject } from './json.js';

export interface Contact extends Card {
  handle: string | null;
  roles: string[];
  /** A contact of another contact, not of the network or domain itself. */
  nested: boolean;
  remarks: unknown;
}

const MAX_CONTACTS = 200;
const MAINTAINER = /^(\S+-)?(MNT|MNTNER|MAINT)-\S+$|^\S+[-_](MNT|MNTNER|MAINT)$/i;
const REGISTRY_HANDLE = /^(ORG|IRT)-\S+-\w+$|^\S+-(RIPE|AP|ARIN|AFRINIC|LACNIC)$/i;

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
    remarks: entity.remarks,
  }));
}

export function holderOf(contacts: Contact[]): { organization: string | null; country: string | null } {
  const registrants = contacts.filter((contact) => !contact.nested && contact.roles.includes('registrant'));
  const named = registrants.filter(holderName);
  const holder =
    named.find(({ kind }) => kind === 'org') ?? named[0] ?? registrants.find(({ country }) => country);
  return { organization: holder ? holderName(holder) : null, country: holder?.country ?? null };
}

/** RIPE-style databases list maintainers as registrants, and put handles where a name or an organization belongs. */
function holderName({ organization, fullName, handle, kind }: Contact): string | null {
  const isName = (text: string | null): boolean =>
    text !== null &&
    !MAINTAINER.test(text) &&
    !REGISTRY_HANDLE.test(text) &&
    (kind === 'org' || text.toLowerCase() !== handle?.toLowerCase());
  return [organization, MAINTAINER.test(handle ?? '') ? null : fullName].find(isName) ?? null;
}

export function registrarOf(contacts: Contact[]): string | null {
  const registrar = contacts.find(({ roles }) => roles.includes('registrar'));
  if (!registrar) return null;
  // Some country registries give only a handle, which tells a reader more than nothing unless it is a number.
  const handle = /\p{L}/u.test(registrar.handle ?? '') ? unlessRedacted(registrar.handle) : null;
  return registrar.fullName ?? registrar.organization ?? handle;
}
