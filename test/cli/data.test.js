import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { finished, sagather, scratchFolder } from '../support/command.js';
import { dbIpFile, startDbIpServer } from '../support/db-ip-server.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('sagather data', () => {
  const today = new Date().toISOString().slice(0, 10);
  const month = today.slice(0, 7);
  let server;
  const stack = useStack(async () => {
    server = await startDbIpServer();
    server.publish(month, 'Lyon', today);
    return { DATA_DIR: scratchFolder(), GEOIP_DOWNLOAD_URL: server.url, GEOIP_AUTO_UPDATE: 'on' };
  });
  after(() => server.close());

  const data = (verb, env) => finished(sagather(['data', verb], { GEOIP_DOWNLOAD_URL: server.url, ...env }));
  const metrics = async () => (await stack.api.get('/metrics')).text;

  it('updates a folder, and shows the date and credit', async () => {
    const env = { DATA_DIR: scratchFolder() };
    const failed = await data('update', { ...env, GEOIP_DOWNLOAD_URL: `${server.url}/wrong` });
    assert.equal(failed.code, 1);
    assert.match(failed.stderr, /city +not updated: the server answered 404/);
    assert.match(failed.stdout, /city +bundled, built on 2026-.*\n.*DB-IP[^]*asn +bundled, built on 2026-/);

    const done = await data('update', env);
    assert.equal(done.code, 0, done.stderr);
    assert.match(done.stdout, /^city +updated.*\nasn +updated/);
    const { stdout } = await data('status', env);
    assert.match(stdout, new RegExp(`^city +downloaded, built on ${today}.*\n +IP Geolocation by DB-IP`));
  });

  it('refuses a mirror whose address holds a password, without printing it', async () => {
    const { code, stderr } = await data('update', {
      GEOIP_DOWNLOAD_URL: server.url.replace('//', '//me:hidden@'),
    });
    assert.deepEqual([code, stderr.includes('hidden')], [2, false]);
  });

  it('updates by itself in a running service, which shows it in a metric and in the lookup', async () => {
    const built = Date.parse(today) / 1000;
    const shown = new RegExp(
      `^sagather_geoip_built_timestamp_seconds\\{.*origin="downloaded".*DB-IP.* ${built}$`,
      'gm',
    );
    await until('both files in the metric', async () => (await metrics()).match(shown).length === 2);
    assert.doesNotMatch(await metrics(), /origin="bundled"/);
    const { stdout } = await finished(
      sagather(['lookup', '8.8.8.8', '-s', 'GeoIP'], { SAGATHER_URL: stack.api.url }),
    );
    assert.match(
      stdout,
      new RegExp(`Lyon, France.*\n +AS64500 Lyon\n +data of ${today}: IP Geolocation by DB-IP`),
    );
  });

  it('logs a half-written replacement, and goes on answering', async () => {
    const half = dbIpFile('city', 'Metz', today).subarray(0, 400);
    await writeFile(join(stack.env.DATA_DIR, 'geoip/dbip-city-lite.mmdb'), half);
    await stack.processes[0].printed(/cut short.*the last good data stays/);
    assert.match(await metrics(), /^sagather_geoip_refused_files_total 1$/m);
    const { stdout } = await finished(
      sagather(['lookup', '8.8.8.9', '-s', 'GeoIP'], { SAGATHER_URL: stack.api.url }),
    );
    assert.match(stdout, /Lyon, France/);
    const { code, stderr } = await data('status', { DATA_DIR: stack.env.DATA_DIR });
    assert.equal(code, 1);
    assert.match(stderr, /cannot be used: it is cut short/);
  });
});
