import { abuseEmailOf, contactsOf, holderOf, registrarOf, type Contact } from './contacts.js';
import { countryOf } from './countries.js';
import { emailIn, unlessRedacted } from './jcard.js';
import { isObject, listOf, objectsOf, textOf, textsOf, type JsonObject } from './json.js';
import { formatAddress, formatPrefix, prefixesOf, readAddress, readPrefix } from './ranges.js';
import type { CommonFacts, DomainFacts, NetworkFacts } from './result.js';

export type ObjectClass = 'ip network' | 'domain';

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?$/i;

/** Older answers name no class, and are known by their members. */
export function isAnswer(json: JsonObject, wanted: ObjectClass): boolean {
  if (json.errorCode != null) return false;
  const named = textOf(json.objectClassName);
  if (named) return named.toLowerCase() === wanted;
  return textOf(json.handle ?? (wanted === 'domain' ? json.ldhName : json.startAddress)) !== null;
}

export function readNetwork(answer: JsonObject): NetworkFacts {
  const common = readCommon(answer, contactsOf(answer));
  const start = readAddress(answer.startAddress);
  const end = readAddress(answer.endAddress);
  const listed = objectsOf(answer.cidr0_cidrs).flatMap(
    ({ v4prefix, v6prefix, length }) =>
      readPrefix(`${textOf(v4prefix ?? v6prefix) ?? ''}/${textOf(length) ?? ''}`) ?? [],
  );
  return {
    ...common,
    organization: common.organization ?? describedHolder(answer),
    abuseEmail: common.abuseEmail ?? remarkedAbuseEmail(answer),
    startAddress: start ? formatAddress(start) : null,
    endAddress: end ? formatAddress(end) : null,
    cidrs: (listed.length === 0 && start && end ? prefixesOf(start, end) : listed).map(formatPrefix),
  };
}

export function readDomain(answer: JsonObject, asked: string): DomainFacts {
  const contacts = contactsOf(answer);
  const nameservers = listOf(answer.nameservers).flatMap(
    (server) => hostName(isObject(server) ? (server.ldhName ?? server.unicodeName) : server) ?? [],
  );
  return {
    ...readCommon(answer, contacts),
    name: hostName(answer.unicodeName) ?? hostName(answer.ldhName),
    domain: hostName(answer.ldhName) ?? asked,
    registrar: registrarOf(contacts),
    expiresAt: timeOf(answer, ['expiration', 'registrar expiration']),
    nameservers: [...new Set(nameservers)],
  };
}

/** Where the registrar keeps its own record of the domain, as written in the answer. */
export function registrarLinkOf(answer: JsonObject): string | undefined {
  const links = objectsOf(answer.links).map(({ rel, type, href }) => ({
    rel: textOf(rel)?.toLowerCase(),
    type: textOf(type)?.toLowerCase(),
    href: textOf(href) ?? '',
  }));
  const self = links.find(({ rel }) => rel === 'self')?.href;
  return links
    .filter(({ rel, href }) => rel === 'related' && href && href !== self)
    .find(
      ({ type, href }) =>
        type?.includes('rdap+json') || (!type?.includes('html') && href.includes('/domain/')),
    )?.href;
}

function readCommon(answer: JsonObject, contacts: Contact[]): CommonFacts {
  const holder = holderOf(contacts);
  return {
    handle: unlessRedacted(textOf(answer.handle)),
    name: textOf(answer.name),
    organization: holder.organization,
    country: countryOf(textOf(answer.country)) ?? holder.country,
    abuseEmail: abuseEmailOf(contacts),
    status: [...new Set(textsOf(answer.status))],
    registeredAt: timeOf(answer, ['registration']),
    updatedAt: timeOf(answer, ['last changed', 'last update']),
  };
}

function hostName(value: unknown): string | null {
  return textOf(value)?.toLowerCase().replace(/\.$/, '') || null;
}

/** The time of the first of `actions` that has one. A time without a zone is UTC. */
function timeOf(answer: JsonObject, actions: string[]): string | null {
  const events = objectsOf(answer.events);
  for (const action of actions) {
    const event = events.find(({ eventAction }) => textOf(eventAction)?.toLowerCase() === action);
    const [, day, time = '00:00', hours = '+00', minutes = '00'] =
      TIME.exec(textOf(event?.eventDate) ?? '') ?? [];
    const parsed = day ? Date.parse(`${day}T${time}${hours}:${minutes}`) : NaN;
    if (!Number.isNaN(parsed)) return new Date(parsed).toISOString();
  }
  return null;
}

/**
 * RIPE-style databases name the holder in the first line of the description. It comes titled "description" or
 * untitled; a remark that has a `type`, or speaks of the object itself, is the server's own notice.
 */
function describedHolder(answer: JsonObject): string | null {
  const remarks = objectsOf(answer.remarks);
  const remark =
    remarks.find(({ title }) => textOf(title)?.toLowerCase() === 'description') ??
    remarks.find(({ title, type }) => title == null && type == null);
  const line = textsOf(remark?.description).find(unlessRedacted);
  return line && !/@|:\/\/|\b(the|this) object\b/i.test(line) ? line : null;
}

function remarkedAbuseEmail(answer: JsonObject): string | null {
  const lines = objectsOf(answer.remarks).flatMap(({ description }) => textsOf(description));
  return (
    lines
      .filter((line) => /abuse/i.test(line))
      .map(emailIn)
      .find(Boolean) ?? null
  );
}
