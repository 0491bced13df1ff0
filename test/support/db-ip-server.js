import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { mmdb } from '../providers/mmdb.js';

/** A file in DB-IP's layout that puts 8.0.0.0/8 and 2001::/16 in the city, or the network, called `name`. */
export function dbIpFile(kind, name, builtAt, more) {
  const record =
    kind === 'city'
      ? { country: { iso_code: 'FR', names: { en: 'France' } }, city: { names: { en: name } } }
      : { autonomous_system_number: 64500, autonomous_system_organization: name };
  return mmdb({ ipVersion: 6, network: [8], alsoIPv6: [32, 1], record, builtAt, ...more });
}

/** Serves files under the names that DB-IP gives them, and 404 for the rest. */
export async function startDbIpServer() {
  const answers = new Map();
  const requests = [];
  const server = createServer((req, res) => {
    requests.push(req.url);
    const answer = answers.get(req.url) ?? (() => res.writeHead(404).end('Not found'));
    if (typeof answer === 'function') answer(res);
    else res.end(answer);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  /** `answer` is the body, or a function that writes the response. */
  const serve = (kind, month, answer) => answers.set(`/free/dbip-${kind}-lite-${month}.mmdb.gz`, answer);
  return {
    url: `http://127.0.0.1:${server.address().port}/free`,
    requests,
    serve,
    publish(month, name, builtAt = `${month}-01T00:00:00Z`) {
      for (const kind of ['city', 'asn']) serve(kind, month, gzipSync(dbIpFile(kind, name, builtAt)));
    },
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
