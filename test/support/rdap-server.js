import { once } from 'node:events';
import { createServer } from 'node:http';

const TLDS = ['com', 'net', 'org', 'uk', 'de', 'test', 'example'];

export function sendJson(res, body, status = 200) {
  res.writeHead(status, { 'content-type': 'application/rdap+json' });
  res.end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
}

/** An entity whose jCard holds `properties`, such as `{ fn: 'Acme' }`. */
export function entity(roles, properties, rest = {}) {
  const card = Object.entries(properties).map(([name, value]) => [name, {}, 'text', value]);
  return { objectClassName: 'entity', roles, vcardArray: ['vcard', card], ...rest };
}

/** The default answer for an address: a network of that address alone. */
export function networkAnswer(address, rest = {}) {
  return {
    objectClassName: 'ip network',
    handle: `NET-${address}`,
    name: 'EXAMPLE-NET',
    startAddress: address,
    endAddress: address,
    country: 'NL',
    status: ['active'],
    events: [{ eventAction: 'registration', eventDate: '2001-02-03T04:05:06Z' }],
    entities: [
      entity(['registrant'], { fn: 'Example Networks', kind: 'org' }),
      entity(['abuse'], { email: 'abuse@networks.example' }),
    ],
    ...rest,
  };
}

/** The default answer for a domain: a thin one, which names no holder and links to no registrar. */
export function domainAnswer(domain, rest = {}) {
  return {
    objectClassName: 'domain',
    handle: `DOM-${domain}`,
    ldhName: domain,
    status: ['active'],
    events: [
      { eventAction: 'registration', eventDate: '2001-02-03T04:05:06Z' },
      { eventAction: 'expiration', eventDate: '2041-02-03T04:05:06Z' },
    ],
    nameservers: [{ ldhName: 'NS1.HOSTING.EXAMPLE.' }],
    entities: [entity(['registrar'], { fn: 'Example Registrar' })],
    ...rest,
  };
}

/**
 * A registry on loopback, which also serves bootstrap files that name it for every address and for `tlds`.
 * `requests` logs `{ path, headers, at }`, bootstrap files included; `queries()` gives the other paths.
 * `on(path, handler)` takes over a path. The handler's third argument sends the default answer.
 */
export async function startRdapServer({ tlds = TLDS } = {}) {
  const handlers = new Map();
  const requests = [];
  let connections = 0;
  let delayMs = 0;

  function answer(path, res) {
    const file = (keys) => sendJson(res, { version: '1.0', services: [[keys, [`${url}/`]]] });
    if (path === '/bootstrap/ipv4.json') return file(['0.0.0.0/0']);
    if (path === '/bootstrap/ipv6.json') return file(['::/0']);
    if (path === '/bootstrap/dns.json') return file(tlds);
    const [, kind, subject] = /^\/(ip|domain)\/([^/]+)$/.exec(path) ?? [];
    if (!kind) return sendJson(res, { errorCode: 404, title: 'Not found' }, 404);
    sendJson(res, kind === 'ip' ? networkAnswer(subject) : domainAnswer(subject));
  }

  const server = createServer((req, res) => {
    const [path] = req.url.split('?');
    requests.push({ path, headers: req.headers, at: Date.now() });
    const byDefault = () => answer(path, res);
    if (handlers.has(path)) handlers.get(path)(req, res, byDefault);
    else if (delayMs > 0) setTimeout(byDefault, delayMs);
    else byDefault();
  });
  server.on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const host = `127.0.0.1:${port}`;
  const url = `http://${host}`;

  return {
    url,
    host,
    port,
    bootstrapUrl: `${url}/bootstrap/`,
    requests,
    queries: () => requests.map(({ path }) => path).filter((path) => !path.startsWith('/bootstrap/')),
    connections: () => connections,
    on: (path, handler) => void handlers.set(path, handler),
    /** Makes every default answer this late. */
    delay: (ms) => void (delayMs = ms),
    off: (path) => void handlers.delete(path),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
