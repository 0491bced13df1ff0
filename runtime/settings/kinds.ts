import { isIP } from 'node:net';
import { z } from 'zod';
import { parseCidr, type Cidr } from '../../domain/address.js';
import { quote } from '../../domain/errors.js';
import { isCurrency } from '../../domain/money.js';
import { isUrlTemplate } from '../../domain/url-template.js';

/** A setting whose text `read` turns into a value, or into `undefined` if it is not what is `expected`. */
function setting<T>(expected: string, read: (text: string) => T | undefined): z.ZodType<T, string> {
  return z.string().transform((text, context) => {
    const value = read(text);
    if (value !== undefined) return value;
    context.addIssue(`must be ${expected}`);
    return z.NEVER;
  });
}

/** Like `setting`, for a comma-separated list. The faulty entry is named. */
function list<T>(expected: string, read: (text: string) => T | undefined): z.ZodType<T[], string> {
  return z.string().transform((text, context) =>
    text
      .split(',')
      .map((entry) => entry.trim())
      .filter(Boolean)
      .flatMap((entry) => {
        const value = read(entry);
        if (value === undefined) context.addIssue(`must list ${expected}, but has ${quote(entry)}`);
        return value === undefined ? [] : [value];
      }),
  );
}

function within(text: string, form: RegExp, min: number, max: number): number | undefined {
  return form.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined;
}

export const integer = (min: number, max: number): z.ZodType<number, string> =>
  setting(`a whole number from ${min} to ${max}`, (text) => within(text, /^\d+$/, min, max));

export const decimal = (min: number, max: number): z.ZodType<number, string> =>
  setting(`a number from ${min} to ${max}`, (text) => within(text, /^\d*\.?\d+$/, min, max));

export const oneOf = <const T extends string>(...words: T[]): z.ZodType<T, string> =>
  setting(`one of ${words.join(', ')}`, (text) => words.find((word) => word === text.toLowerCase()));

export const someOf = <const T extends string>(...words: T[]): z.ZodType<T[], string> =>
  list(words.join(' or '), (text) => words.find((word) => word.toLowerCase() === text.toLowerCase())).refine(
    (named) => named.length > 0,
    `must list at least one of ${words.join(', ')}`,
  );

export const onOff = setting('on or off', (text) =>
  /^(on|true)$/i.test(text) ? true : /^(off|false)$/i.test(text) ? false : undefined,
);

export const port = integer(1, 65535);

function readUrl(text: string, schemes: string[]): string | undefined {
  return URL.canParse(text) && schemes.includes(new URL(text).protocol.slice(0, -1)) ? text : undefined;
}

const readWebUrl = (text: string): string | undefined =>
  readUrl(text, ['http', 'https'])?.replace(/\/+$/, '');

/** Without its final slash. */
export const webUrl = setting('an http:// or https:// URL', readWebUrl);

/** A page that browsers are sent to, kept as it was typed. */
export const pageUrl = setting('an http:// or https:// URL without a password', (text) =>
  isUrlTemplate(text) ? text : undefined,
);

export const urlOf = (...schemes: string[]): z.ZodType<string, string> =>
  setting(`a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`, (text) =>
    // A URL for a Unix socket has a user and no host, which the URL parser alone refuses.
    readUrl(text.replace('@/', '@localhost/'), schemes) ? text : undefined,
  );

export const schemaName = setting(
  'up to 63 lower-case letters, digits, _ and -, starting with a letter and not with pg_',
  (text) => (/^(?!pg_)[a-z][a-z\d_-]{0,62}$/.test(text) ? text : undefined),
);

export const bucketName = setting("a bucket's name alone, such as my-answers", (text) =>
  /^[a-z\d][\w.-]{1,253}[a-z\d]$/i.test(text) ? text : undefined,
);

/** Ends with a slash, unless it is the top of the bucket. */
export const objectPrefix = setting(
  'a path of up to 200 letters, digits and _ - . = /, such as sagather/raw',
  (text) => {
    const folders = text.split('/').filter(Boolean);
    if (!/^[\w.=/-]{1,200}$/.test(text) || folders.some((folder) => /^\.\.?$/.test(folder))) return undefined;
    return folders.map((folder) => `${folder}/`).join('');
  },
);

export const hostName = setting('an IP address or a host name', (text) =>
  isIP(text) || /^[a-z\d]([a-z\d.-]*[a-z\d])?$/i.test(text) ? text : undefined,
);

function splitPort(text: string): { host: string; port: number | undefined } | undefined {
  const [, v6, name, digits] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d+))?$/i.exec(text) ?? [];
  const host = v6 ?? name;
  const port = digits === undefined ? undefined : within(digits, /./, 1, 65535);
  return host && (digits === undefined || port) ? { host, port } : undefined;
}

export const hostAndPort = setting('host:port, such as localhost:7233', (text) =>
  splitPort(text) ? text : undefined,
);

export const cidrs: z.ZodType<Cidr[], string> = list(
  'ranges by their first address, such as 10.0.0.0/8',
  parseCidr,
);

export const dnsServers = list('IP addresses, each with an optional port, such as 127.0.0.1:53', (text) => {
  const { host = '', port = 53 } = isIP(text) ? { host: text } : (splitPort(text) ?? {});
  if (!isIP(host)) return undefined;
  return isIP(host) === 6 ? `[${host}]:${port}` : `${host}:${port}`;
});

export const rdapServers = list('pairs such as de=https://rdap.example/', (text) => {
  const [, tld, url] = /^\.?([^=\s]+)\s*=\s*(.+)$/.exec(text) ?? [];
  const base = url && readWebUrl(url);
  return tld && base && URL.canParse(`http://${tld}`)
    ? ([new URL(`http://${tld}`).hostname, base] as const)
    : undefined;
}).transform((pairs): Record<string, string> => Object.fromEntries(pairs));

/** As Express takes it: a count of proxies, or their ranges. */
export const trustedProxies = setting(
  'on, off, a number of proxies, or their ranges',
  (text): number | string[] | undefined => {
    if (/^(on|true)$/i.test(text)) return 1;
    if (/^(off|false)$/i.test(text)) return 0;
    const ranges = text.split(',').map((range) => range.trim());
    const named = (range: string): boolean =>
      range === 'loopback' || (!!parseCidr(range) && !range.endsWith('/0'));
    return within(text, /^\d+$/, 0, 16) ?? (ranges.every(named) ? ranges : undefined);
  },
);

/** Stays text. Unlike `list`, it never names the faulty entry. */
export const encryptionKeys = setting(
  'at least 32 random characters, such as the output of "openssl rand -hex 32", or several such keys with commas',
  (text) => (text.split(',').every((key) => key.trim().length >= 32) ? text : undefined),
);

export const currency = setting('an ISO 4217 code, such as USD', (text) =>
  isCurrency(text.toUpperCase()) ? text.toUpperCase() : undefined,
);

/** Stays text, so that it is exact. */
export const fraction = setting('a number from 0 to 1, such as 0.2 for 20%', (text) =>
  within(text, /^\d?\.?\d{1,9}$/, 0, 1) === undefined ? undefined : text,
);
