import { sendJson } from '../../support/rdap-server.js';
import { until } from '../../support/until.js';

const SHARED_RUN_SIZE = 3;

/** Lookups that ran alone and that shared a run. Only a loopback address is pinged. */
export function createLookups({ call, callOnce, read, reach, expect, world }) {
  const ended = ({ statusUrl }) => reach(statusUrl, ({ completedAt }) => completedAt);

  async function submit(target, services = ['GeoIP', 'RDAP', 'ReverseDNS']) {
    const job = await call('POST', '/api/lookup', { target, services });
    read(job.statusUrl);
    return job;
  }

  /** Lookups share a run when they wait in the outbox together, so none is due until all are there. */
  async function submitTogether(prefix, services) {
    await world.sql("alter table outbox alter due_at set default 'infinity'");
    const jobs = [];
    for (let n = 0; n < SHARED_RUN_SIZE; n++) jobs.push(await submit(`${prefix}.${n}`, services));
    await world.sql(`
      alter table outbox alter due_at set default now();
      update outbox set due_at = now() where due_at = 'infinity'`);
    return jobs;
  }

  const neverAnswer = (address) => world.rdap.on(`/ip/${address}`, () => undefined);

  return {
    async finished() {
      world.dns.set('8.8.8.8.in-addr.arpa', 'PTR', 'resolver.example');
      world.dns.set('example.org', 'A', '8.8.4.4');
      world.rdap.on('/ip/9.9.9.1', (_request, response) => sendJson(response, {}, 400));
      const first = await ended(await submit('8.8.8.8'));
      read(`/api/lookup/${first.jobId}/raw/rdap`, '/api/lookup', '/api/lookup?limit=2');
      for (const target of ['8.8.8.8', 'https://Example.org/path']) await ended(await submit(target));
      await ended(await submit('127.0.0.1', ['Ping']));
      await ended(await submit('example.org', ['DNS', 'Own']));
      await ended(await submit('9.9.9.1', ['RDAP']));
      await Promise.all((await submitTogether('9.9.1', ['GeoIP', 'RDAP'])).map(ended));

      neverAnswer('9.9.9.2');
      const cancelled = await submit('9.9.9.2');
      await reach(cancelled.statusUrl, ({ results }) => results.length === 2);
      await call('DELETE', cancelled.statusUrl);
    },

    async started() {
      neverAnswer('9.9.9.3');
      const { statusUrl } = await submit('9.9.9.3');
      await reach(statusUrl, ({ results }) => results.length === 2);
      expect('a lookup whose run is lost', statusUrl, { status: 'Completed' });
    },

    async aboutToBeKilled() {
      for (let n = 0; n < SHARED_RUN_SIZE; n++) world.dns.set(`${n}.2.9.9.in-addr.arpa`, 'PTR', 'SILENT');
      const [{ statusUrl }] = await submitTogether('9.9.2', ['ReverseDNS']);
      await until('an open shared run', async () => (await world.sql('select from open_lookup_runs')).length);
      expect('a lookup whose shared run is lost', statusUrl, { status: 'Completed' });
    },

    async notStarted() {
      const { statusUrl } = await callOnce('/api/lookup', { target: '9.9.9.4', services: ['GeoIP', 'RDAP'] });
      read(statusUrl);
      expect('a lookup that was not started', statusUrl, {
        status: 'Completed',
        results: [{ success: true }, { success: true }],
      });
    },
  };
}
