import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { ok } from '../support/http.js';
import { compareAnswers } from './compare/answers.js';
import { compareNames } from './compare/names.js';
import { compareOpenApi } from './compare/openapi.js';
import { readMigrations } from './offer/migrations.js';
import { readHandlers } from './offer/temporal.js';
import { ask } from './recording/ask.js';
import { reachOutcome } from './recording/outcomes.js';
import { restore, startWorkers } from './recording/restore.js';
import { createWorld } from './recording/world.js';
import { releases } from './releases.js';

const CHECKOUT = join(import.meta.dirname, '../..');

for (const release of releases) {
  describe(`today's build on the database of release ${release.number}`, () => {
    let world, recording;
    const reach = (outcome) => reachOutcome(world.api, recording.keys, outcome);

    before('load the dump and start the API', async function () {
      this.timeout(360_000);
      world = await createWorld(CHECKOUT);
      recording = await restore(world, release.text);
    });
    after(() => world?.close());

    it('applies every migration', async () => {
      const [{ last }] = await world.sql('select max(number) as last from migrations');
      assert.equal(last, (await readMigrations(CHECKOUT)).length);
    });

    it('removes and narrows nothing in the OpenAPI document', async () => {
      const current = await ok(world.api.get('/openapi.json'));
      assert.deepEqual(compareOpenApi(release.json('openapi.json'), current), []);
    });

    it('gives the answers that the release gave', async () => {
      const faults = [];
      for (const { request, answer } of recording.answers) {
        const current = await ask(world.api, recording.keys, request);
        faults.push(...compareAnswers(answer, current, `${request.method ?? 'GET'} ${request.path} `));
      }
      assert.deepEqual(faults, []);
    });

    it("sorts, groups and ranks the release's batch", async () => {
      const get = async (path) => (await ask(world.api, recording.keys, { path })).body;
      const [{ id }] = await world.sql(
        "select id from batches where status = 'Completed' and tenant = 'default'",
      );
      const batch = `/api/lookup/batches/${id}`;
      const rows = await get(`${batch}/results`);
      const busiest = rows.toSorted((a, b) => b.hits - a.hits);
      assert.deepEqual(await get(`${batch}/results?sort=-hits`), busiest);
      const { topTargets, timeline } = await get(`${batch}/summary`);
      assert.deepEqual(
        [topTargets.map(({ target }) => target), timeline],
        [busiest.map(({ target }) => target), null],
      );
      const [group] = await get(`${batch}/results?groupBy=GeoIP.success&sort=-key`);
      assert.deepEqual(
        [group.key, group.targets],
        [true, rows.filter(({ results }) => results.GeoIP.success).length],
      );
    });

    describe('once the workers run', () => {
      before(() => startWorkers(world));

      for (const outcome of release.json('answers.json').outcomes)
        it(`finishes ${outcome.what}`, () => reach(outcome));

      it("signs the waiting webhook with the release's secret", async () => {
        const { answer } = recording.answers.find(({ request }) => request.path === '/api/webhooks/secret');
        const [{ body, headers }] = await world.receiver.got(1);
        assert.equal(new Webhook(answer.body.secret).verify(body, headers).data, 'waiting');
      });

      it('keeps the Updates, signals and queries of each workflow', async () => {
        await Promise.all(recording.outcomes.map(reach));
        assert.deepEqual(compareNames(release.json('handlers.json'), await readHandlers(world.temporal)), []);
      });
    });
  });
}
