import { domainToASCII } from 'node:url';
import { formatAddress, formatPrefix, prefixesOf } from '../../../domain/address-range.js';
import { abuseContactEmails, networkAbuseEmail } from './abuse.js';
import { contactsOf, holderOf, registrarOf, type Contact } from './contacts.js';
import { countryOf } from './countries.js';
import { descriptionOf, readsAsCompany } from './description.js';
import { unlessRedacted } from './jcard.js';
import { isObject, listOf, objectsOf, textOf, textsOf, type JsonObject } from './json.js';
import { readAddress, readPrefix } from './ranges.js';
import { withoutRedacted } from './redaction.js';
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

export function readNetwork(whole: JsonObject): NetworkFacts {
  const answer = withoutRedacted(whole);
  const contacts = contactsOf(answer);
  const common = readCommon(answer, contacts);
  const description = descriptionOf(answer);
  const start = readAddress(answer.startAddress);
  const end = readAddress(answer.endAddress);
  const listed = objectsOf(answer.cidr0_cidrs).flatMap(
    ({ v4prefix, v6prefix, length }) =>
      readPrefix(`${textOf(v4prefix ?? v6prefix) ?? ''}/${textOf(length) ?? ''}`) ?? [],
  );
  return {
    ...common,
    organization: common.organization ?? description.slice(0, 1).find(readsAsCompany) ?? null,
    abuseEmail: networkAbuseEmail(answer, contacts),
    description: description.join('\n') || null,
    startAddress: start ? formatAddress(start) : null,
    endAddress: end ? formatAddress(end) : null,
    cidrs: (listed.length === 0 && start && end ? prefixesOf(start, end) : listed).map(formatPrefix),
  };
}

export function readDomain(whole: JsonObject, asked: string): DomainFacts {
  const answer = withoutRedacted(whole);
  const contacts = contactsOf(answer);
  const nameservers = listOf(answer.nameservers).flatMap(
    (server) => hostName(isObject(server) ? (server.ldhName ?? server.unicodeName) : server) ?? [],
  );
  return {
    ...readCommon(answer, contacts),
    name: hostName(answer.unicodeName) ?? hostName(answer.ldhName),
    domain: asked,
    registrar: registrarOf(contacts),
    expiresAt: timeOf(answer, ['expiration', 'registrar expiration']),
    nameservers: [...new Set(nameservers)],
  };
}

/** The domain that an answer is about, if that is not the one that was asked. */
export function otherDomainIn(answer: JsonObject, asked: string): string | undefined {
  const named = hostName(answer.ldhName ?? answer.unicodeName);
  return named && named !== asked && domainToASCII(named) !== asked ? named : undefined;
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
    abuseEmail: abuseContactEmails(contacts)[0] ?? null,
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
