import { startReceiver } from '../../support/receiver.js';

const ANSWERS = {
  done: [200, '{"id":12345678901234567890}'],
  refuse: [409, '{"reason":"Out of stock"}'],
  later: [202, ''],
  list: [200, '8.8.8.0/24 # resolvers\n2001:db8::/32\n'],
  source: [200, '{"data":{"score":7}}'],
};

/** Saga steps, a published list and an own source. A path's first part picks the answer, and every undo succeeds. */
export async function startServices() {
  const services = await startReceiver((response) => {
    const { method, url } = response.req;
    const [status, body] = method === 'DELETE' ? [204, ''] : ANSWERS[url.split('/')[1]];
    response.writeHead(services.failing?.test(url) ? 500 : status).end(body);
  });
  return Object.assign(services, { origin: new URL(services.url).origin });
}
