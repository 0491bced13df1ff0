import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../support/until.js';
import { createSite, query } from './harness.js';

describe('an embedded start that goes wrong', () => {
  let site;
  beforeEach(async () => (site = await createSite()));
  afterEach(() => site.close());

  function assertNothingLeft() {
    assert.deepEqual(site.processes(), []);
    assert.deepEqual(readdirSync(join(site.dataDir, 'lock')), []);
  }

  for (const [option, setting] of Object.entries({ port: 'TEMPORAL_PORT', uiPort: 'TEMPORAL_UI_PORT' })) {
    it(`names a taken ${setting}`, async () => {
      const port = site.temporal[option];
      await site.occupy(port);
      const message = `Port ${port} is already in use. Set ${setting} to a free port.`;
      await assert.rejects(site.start(), { name: 'StartupError', message });
      assertNothingLeft();
    });
  }

  it('names a folder that cannot be made', async () => {
    writeFileSync(join(site.root, 'file'), '');
    const dataDir = join(site.root, 'file', 'data');
    await assert.rejects(site.start({ dataDir }), {
      name: 'StartupError',
      message: /DATA_DIR .*file\/data: ENOTDIR/,
    });
  });

  it("shows the end of a failed server's log", async () => {
    mkdirSync(join(site.dataDir, 'temporal'), { recursive: true });
    writeFileSync(join(site.dataDir, 'temporal', 'temporal.db'), 'no database '.repeat(500));
    const message = /Temporal failed to start.*temporal\.log:\n.*not a database/s;
    await assert.rejects(site.start(), { name: 'StartupError', message });
    assertNothingLeft();
  });

  it('cleans up when it is aborted', async () => {
    const abort = new AbortController();
    const starting = site.start({ signal: abort.signal });
    await until('Temporal to be spawned', () => site.has('temporal.pid'));
    abort.abort(new Error('interrupted'));
    await assert.rejects(starting, { message: 'interrupted' });
    assertNothingLeft();
  });

  it('recovers from kill -9 in the middle of initdb', async () => {
    const parent = site.spawnParent({ temporal: false });
    await until('initdb to be under way', () => site.has('postgres.draft/PG_VERSION'), { everyMs: 5 });
    await parent.kill();
    assert.equal(site.has('postgres'), false);
    const { databaseUrl } = await site.start({ temporal: false });
    assert.deepEqual(await query(databaseUrl, 'SELECT 1 AS one'), [{ one: 1 }]);
  });
});
