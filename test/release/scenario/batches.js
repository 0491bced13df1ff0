import { sendJson } from '../../support/rdap-server.js';
import { completeSweep } from '../../support/sweep.js';
import { until } from '../../support/until.js';

const BATCHES = '/api/lookup/batches';

/** Batches that completed, were cancelled, have expired, have parked rows or wait in the outbox. */
export function createBatches({ call, callOnce, read, reach, expect, world }) {
  const ended = ({ statusUrl }) => reach(statusUrl, ({ completedAt }) => completedAt);
  const submit = (targets, services = ['GeoIP', 'RDAP']) => call('POST', BATCHES, { targets, services });

  function readAll(batch) {
    const pages = ['', '/rejected', '/results?format=ndjson', '/results?format=csv', '/summary'];
    read(...pages.map((page) => batch.statusUrl + page));
    return batch;
  }

  /** Retention passes over locked rows, which leaves the batch half deleted. */
  async function halfDeleted() {
    const batch = await submit(['8.8.1.1'], ['GeoIP']);
    await ended(batch);
    read(batch.statusUrl);
    const locker = await world.pool.connect();
    await world.sql("update batches set completed_at = now() - interval '1 year' where id = $1", [
      batch.batchId,
    ]);
    await locker.query('begin; select from batch_blocks for update');
    await completeSweep(world);
    await locker.query('rollback');
    locker.release();
  }

  return {
    async finished() {
      await halfDeleted();
      world.rdap.on('/ip/9.9.3.1', (_request, response) => sendJson(response, {}, 400));
      world.dns.set('example.net', 'A', '8.8.4.4');
      const file = 'host\n8.8.8.8\n8.8.8.9\nExample.NET\n9.9.3.1\n8.8.8.8\nnot a target\n';
      const upload = call('POST', `${BATCHES}?services=GeoIP,RDAP,ReverseDNS,Own&reuse=network`, file, {
        'content-type': 'text/csv',
      });
      await ended(readAll(await upload));

      world.rdap.on('/ip/9.9.3.2', () => undefined);
      const { statusUrl } = readAll(await submit(['9.9.3.2']));
      await reach(statusUrl, ({ services }) => Object.values(services).some(({ done }) => done > 0));
      await call('DELETE', statusUrl);
      read(BATCHES);
    },

    async aboutToBeKilled() {
      world.rdap.on('/ip/9.9.3.3', (_request, response) =>
        response.writeHead(429, { 'retry-after': 3600 }).end(),
      );
      readAll(await submit(['9.9.3.3']));
      await until('a parked row', async () => (await world.sql('select from batch_parked')).length);
    },

    async notStarted() {
      const { statusUrl } = readAll(
        await callOnce(BATCHES, { targets: ['9.9.3.4', '9.9.3.5'], services: ['GeoIP'] }),
      );
      expect('a batch that was not started', statusUrl, { status: 'Completed', done: 2, failed: 0 });
    },
  };
}
