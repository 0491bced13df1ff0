import type { IncomingMessage } from 'node:http';
import type { RequestHandler } from 'express';
import { quote, Refusal } from '../../domain/errors.js';
import { isLoopback, type Settings } from '../../runtime/settings/index.js';

/** These change nothing and show no tenant's data. Monitors ask for them under any name that the network has. */
const MONITORING = /^\/(metrics|health(\/\w+)?)\/?$/;

/**
 * Without authentication, any web page that the operator visits could drive the API: across sites, or
 * under a name of its own that it points at this machine. The first shows in `Origin`, the second in `Host`.
 */
export function refuseOtherOrigins({ PUBLIC_URL, HOST }: Settings): RequestHandler {
  const publicUrl = new URL(PUBLIC_URL);
  const foreign = (header: string, value: string): Refusal =>
    new Refusal(
      'forbidden',
      `foreign_${header.toLowerCase()}`,
      `${header} ${quote(value)} is not this server. If it should be, set PUBLIC_URL to it.`,
    );

  return (request, _response, next) => {
    const { host = '', origin } = request.headers;
    const name = host.toLowerCase().replace(/:\d+$/, '');
    const bare = name.replace(/^\[(.*)\]$/, '$1');
    const known = isLoopback(bare) || bare === HOST || name === publicUrl.hostname;
    const monitors = ['GET', 'HEAD'].includes(request.method) && MONITORING.test(request.path);
    if (!known && !monitors) throw foreign('Host', host);
    if (origin !== undefined && origin !== `http://${host}` && origin !== publicUrl.origin)
      throw foreign('Origin', origin);
    next();
  };
}

/** For a GET that starts work. A page can send one without `Origin`, as an image or a link. */
export function refuseOtherSites({ headers }: IncomingMessage, { AUTH }: Settings): void {
  if (AUTH === 'on' || !['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']))) return;
  throw new Refusal('forbidden', 'foreign_origin', "Another site's page may not start a lookup.");
}
