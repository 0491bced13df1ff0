import { isIP } from 'node:net';
import { inCidrs, parseCidr } from './address.js';

export type Variables = Readonly<Record<string, string | undefined>>;

export interface ProxyServer {
  /** Without credentials, so it may be shown. */
  url: URL;
  credentials: { username: string; password: string } | undefined;
}

/** A connection through a proxy was not made, so nothing was sent. */
export class ProxyError extends Error {
  override readonly name = 'ProxyError';
}

/** An IPv6 address without its brackets, or a name in lower case without its last dot. */
export function bareHost(host: string): string {
  return host.toLowerCase().replace(/^\[|[\].]$/g, '');
}

export function portOf({ port, protocol }: { port: string; protocol: string }): number {
  return Number(port) || (protocol === 'https:' ? 443 : 80);
}

function inRange(host: string, range: string): boolean {
  const cidr = isIP(host) ? parseCidr(range) : undefined;
  return cidr !== undefined && inCidrs(host, [cidr]);
}

function isLocal(host: string): boolean {
  return /(^|\.)localhost$/.test(host) || inRange(host, '127.0.0.0/8') || host === '::1';
}

function matches(entry: string, host: string, port: number): boolean {
  if (entry === '*') return true;
  const [, pattern = entry, onlyPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort !== undefined && Number(onlyPort) !== port) return false;
  const name = bareHost(pattern).replace(/^\*?\./, '');
  return isIP(host) ? inRange(host, name) : name !== '' && `.${host}`.endsWith(`.${name}`);
}

/** Whether a host is reached directly: this machine always is, and so is what `no_proxy` lists. */
export function bypassesProxy(host: string, port: number, env: Variables): boolean {
  const bare = bareHost(host);
  const entries = (env.no_proxy?.trim() || env.NO_PROXY || '').split(/[\s,;]+/);
  return isLocal(bare) || entries.some((entry) => matches(entry, bare, port));
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The proxy in the first of these variables that is set. Its value stays out of errors: it may hold a password. */
export function proxyIn(names: readonly string[], env: Variables): ProxyServer | undefined {
  const name = names.find((each) => env[each]?.trim());
  if (name === undefined) return undefined;
  const value = env[name]?.trim() ?? '';
  const text = value.includes('://') ? value : `http://${value}`;
  if (!/^https?:/i.test(text) || !URL.canParse(text))
    throw new ProxyError(`${name} must be the URL of an HTTP proxy, such as http://proxy.example:3128.`);
  const { origin, username, password } = new URL(text);
  return {
    url: new URL(origin),
    credentials: username ? { username: decoded(username), password: decoded(password) } : undefined,
  };
}

/** The proxy that the usual variables give for a URL, if any. */
export function proxyFor(
  url: { protocol: string; hostname: string; port: string },
  env: Variables,
): ProxyServer | undefined {
  if (bypassesProxy(url.hostname, portOf(url), env)) return undefined;
  const name = url.protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  return proxyIn([name, name.toUpperCase()], env);
}
