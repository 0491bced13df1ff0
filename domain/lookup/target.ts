import { isIP, isIPv4 } from 'node:net';
import { domainToASCII } from 'node:url';
import { canonicalAddress } from '../address.js';
import { quote } from '../errors.js';
import type { TargetType } from './lookup.js';
import { hasRealTld } from './tld.js';

export const MAX_INPUT_LENGTH = 2048;
const MAX_NAME_LENGTH = 253;
const MAX_LABEL_LENGTH = 63;
const MAX_PORT = 65_535;

export type ParsedTarget =
  { ok: true; target: string; targetType: TargetType } | { ok: false; reason: string };

const refuse = (reason: string): ParsedTarget => ({ ok: false, reason });

// A joiner is part of the spelling after an Arabic letter or an Indic vowel killer; elsewhere it is debris.
const INVISIBLE = /(?![\u200c-\u200d])\p{Cf}|(?<![\p{Script=Arabic}\p{Mn}])[\u200c-\u200d]/gu;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_OFFSET = 0xfee0;
const OPENING = /[\s"'`<(“”‘’„«»]/;
const CLOSING = /[\s"'`>)“”‘’«»,;.]/;
const SCHEME = /^(?:[a-z][a-z0-9+*-]*:)?\/\//i;
const NUMBER = /^(?:\d+|0x[0-9a-f]*)$/i;

/** netstat and tcpdump put the port, or its name, after a dot. One digit is more likely a slip. */
const DOTTED_PORT = /^(.+)\.(\d{2,5}|\*|[a-z][a-z\d-]+)$/i;
const PRIVATE_TLD = /^(?:test|example|invalid|local|localhost|internal|lan)$/i;

/** Undoes what defanging, word processors and copy and paste do to text. */
export function refang(input: string): string {
  if (!/[^ -'*-Z^-z]/.test(input)) return input;
  return input
    .replace(INVISIBLE, '')
    .replace(FULL_WIDTH, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/[。｡]|\\\.| ?[[({](?:\.|dot)[\])}] ?/gi, '.')
    .replace(/\[(:|:\/\/|\/|@)\]/g, '$1');
}

function tidy(input: string): string {
  const text = refang(input);
  let start = 0;
  let end = text.length;
  while (start < end && OPENING.test(text.charAt(start))) start++;
  while (end > start && CLOSING.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/**
 * The address or domain name that a person meant, in its one spelling, or why there is none. Never throws.
 * Whether an address may be contacted is a separate question: see `whyForbidden`.
 */
export function parseTarget(input: string): ParsedTarget {
  if (input.length > MAX_INPUT_LENGTH)
    return refuse(`The target is longer than ${MAX_INPUT_LENGTH} characters.`);
  if (isIPv4(input)) return { ok: true, target: input, targetType: 'IPAddress' };

  const text = tidy(input);
  if (text === '') return refuse('The target is empty. Give an IP address or a domain name.');
  if (/\s/.test(text)) return refuse(`${quote(text)} holds white space. Give one address or domain name.`);

  const isUrl = SCHEME.test(text);
  const rest = text.replace(SCHEME, '');
  const [authority = ''] = rest.split(/[/\\?#]/, 1);
  if (!isUrl && authority.includes('@')) {
    return refuse(`${quote(text)} looks like an email address. Give the domain name after the @.`);
  }

  const parsed = parseHostAndPort(authority.slice(authority.lastIndexOf('@') + 1));
  if (isUrl || !parsed.ok || parsed.targetType !== 'IPAddress') return parsed;
  const prefix = /^\/([\d.]+)(?:$|[,;|])/.exec(rest.slice(authority.length))?.[1];
  const ofOneAddress = authority.includes(':') ? ['128'] : ['32', '255.255.255.255'];
  return prefix === undefined || ofOneAddress.includes(prefix)
    ? parsed
    : refuse(`${quote(text)} is a network range. Give one address.`);
}

function withoutDottedPort(text: string): string {
  const [, address = '', port = ''] = (/^[\d.]{8}|:/.test(text) ? DOTTED_PORT.exec(text) : null) ?? [];
  if (!isIP(address) || Number(port) > MAX_PORT) return text;
  return PRIVATE_TLD.test(port) || hasRealTld(`a.${port.toLowerCase()}`) ? text : address;
}

function parseHostAndPort(given: string): ParsedTarget {
  // Mail headers tag an address, as in [IPv6:2001:db8::1].
  const text = withoutDottedPort(given.replace(/^(\[?)IPv6:(?=.*:)/i, '$1'));
  const [, host = text, port] = /^\[([^\]]*)\](?::(.*))?$/.exec(text) ?? /^([^:]*):([^:]*)$/.exec(text) ?? [];
  const isService = isIP(host) > 0 && /^(?:\*|[a-z][a-z\d-]+)$/i.test(port ?? '');
  if (port !== undefined && !isService && !(/^\d{1,5}$/.test(port) && Number(port) <= MAX_PORT)) {
    return refuse(`${quote(port)} is not a port: what follows the colon must be a number up to ${MAX_PORT}.`);
  }
  return parseHost(host.replace(/\.$/, ''));
}

function parseHost(host: string): ParsedTarget {
  if (host === '') return refuse('The target names no host. Give an IP address or a domain name.');
  if (host.includes(':') && host.includes('%')) {
    return refuse(`${quote(host)} has a zone (after the %), which has meaning on one machine only.`);
  }
  const address = canonicalAddress(host);
  if (address) return { ok: true, target: address, targetType: 'IPAddress' };
  if (host.includes(':')) return refuse(`${quote(host)} is not a valid IPv6 address.`);

  const parts = host.split('.');
  if (parts.every((part) => NUMBER.test(part))) {
    return refuse(`${quote(host)} is not a valid IPv4 address: ${ipv4Fault(parts)}.`);
  }
  if (/^[\d.]+-[\d.]*\d$/.test(host)) return refuse(`${quote(host)} is a range. Give one address.`);
  return parseDomain(host);
}

/** Programs disagree on what these forms mean (`010` is 8 or 10), so none is guessed at. */
function ipv4Fault(parts: string[]): string {
  if (parts.some((part) => /x/i.test(part))) return 'write it in decimal, not hexadecimal';
  if (parts.length !== 4) return `it needs four numbers with dots between them, and has ${parts.length}`;
  if (parts.some((part) => /^0\d/.test(part))) return 'a leading zero may mean octal or decimal';
  return 'each number must be from 0 to 255';
}

function parseDomain(host: string): ParsedTarget {
  const invalid = (fault: string): ParsedTarget =>
    refuse(`${quote(host)} is not a valid domain name: ${fault}.`);

  // Checked before the conversion, which would decode percent signs and drop some characters unseen.
  const stray = /[^\w.\-\u00a0-\u{10ffff}]/u.exec(host);
  if (stray) return invalid(`it holds the character ${quote(stray[0])}`);
  if (NUMBER.test(host.slice(host.lastIndexOf('.') + 1))) return invalid('it ends in a number');

  if (/^(?:\d+\.){3}\d[^.]*$/.test(host)) return invalid('it is an IPv4 address with more text stuck to it');

  const name = domainToASCII(host);
  if (!/^[\w.-]+$/.test(name)) return invalid('it breaks the rules for international names (IDNA)');
  if (name.length > MAX_NAME_LENGTH) return invalid(`it is longer than ${MAX_NAME_LENGTH} characters`);

  const labels = name.split('.');
  for (const label of labels) {
    if (label === '') return invalid('it has an empty label (a dot at the start, or two in a row)');
    if (label.length > MAX_LABEL_LENGTH)
      return invalid(`a label is longer than ${MAX_LABEL_LENGTH} characters`);
    if (label.startsWith('-') || label.endsWith('-')) return invalid('a label starts or ends with a hyphen');
  }
  if (labels.length === 1)
    return invalid('it is a single label, and a full name such as example.org is needed');
  if (!/\.[a-z][a-z0-9-]+$/.test(name)) return invalid('its last label cannot be a top-level domain');
  if (withoutDottedPort(name) !== name) return invalid('it is an IPv4 address with more text stuck to it');
  return { ok: true, target: name, targetType: 'Domain' };
}
