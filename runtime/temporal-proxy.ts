import type { ClientConnectConfig } from '@temporalio/envconfig';
import { BAD_USAGE, StartupError } from '../domain/errors.js';
import { bypassesProxy, portOf, proxyIn, type Variables } from '../domain/proxy.js';

type ConnectionOptions = ClientConnectConfig['connectionOptions'];

/**
 * Temporal is reached directly, as Postgres is, unless `grpc_proxy` is set. Left alone, the client would follow
 * `http_proxy` even to loopback, and the workers' connection would follow nothing.
 */
export function temporalProxy(address = '', env: Variables = process.env): ConnectionOptions['proxy'] {
  const [, host = address, port = 7233] = /^(\[.*\]|[^:]*):(\d+)$/.exec(address) ?? [];
  if (!env.grpc_proxy?.trim() || bypassesProxy(host, Number(port), env)) return undefined;
  // gRPC reads the variable itself, and takes no other form.
  const proxy =
    URL.canParse(env.grpc_proxy) && env.grpc_proxy.startsWith('http://') && proxyIn(['grpc_proxy'], env);
  if (!proxy)
    throw new StartupError('grpc_proxy must be a URL such as http://proxy.example:3128.', BAD_USAGE);
  const { url, credentials } = proxy;
  return { type: 'http-connect', targetHost: `${url.hostname}:${portOf(url)}`, basicAuth: credentials };
}
