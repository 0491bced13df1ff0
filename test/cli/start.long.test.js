import assert from 'node:assert/strict';
import { finished, sagather, scratchFolder } from '../support/command.js';
import { startDnsServer } from '../support/dns-server.js';
import { httpClient, ok } from '../support/http.js';
import { ended, holdRdap, lookUp, submit, withResults } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { family, processTable, signalFamily } from '../support/processes.js';
import { startRdapServer } from '../support/rdap-server.js';
import { localSources } from '../support/stack.js';

describe('sagather start, with its embedded servers', function () {
  this.timeout(360_000);
  let rdap, dns, env, api, server;
  const start = async (options) =>
    (server = await sagather(['start'], env, options).printed(/Web UI.*\n/, 300_000));

  before(async () => {
    [rdap, dns] = await Promise.all([startRdapServer(), startDnsServer()]);
    const ports = {
      PORT: await freePort(),
      TEMPORAL_PORT: await freePort(),
      TEMPORAL_UI_PORT: await freePort(),
    };
    env = { ...localSources({ rdap, dns }), ...ports, DATA_DIR: scratchFolder() };
    api = httpClient(`http://127.0.0.1:${env.PORT}`);
    // Proves that dist/ runs as it is shipped.
    await start({ bundled: false });
  });
  after(() => Promise.all([server.stop(), rdap.close(), dns.close()]));

  it('prints where things are, and they answer', async () => {
    const urls = server.stdout.match(/http:\S+/g);
    assert.deepEqual(urls, [api.url, `${api.url}/swagger`, `http://127.0.0.1:${env.TEMPORAL_UI_PORT}`]);
    await ok(api.get('/health/ready'));
    const { workflowUrl } = await lookUp(api, '8.8.8.8');
    assert.ok(workflowUrl.startsWith(urls[2]));
    assert.equal((await fetch(workflowUrl)).status, 200);
  });

  it('is found by sagather replay through its data folder alone', async () => {
    const { workflowId } = await lookUp(api, '8.8.4.4');
    const args = ['replay', '--workflow', workflowId];
    const { code, stdout, stderr } = await finished(
      sagather(args, { DATA_DIR: env.DATA_DIR, TEMPORAL_PORT: await freePort() }),
    );
    assert.equal(code, 0, stderr);
    assert.match(stdout, /1 passed/);
  });

  it('refuses a second start on the same data', async () => {
    const { code, stderr } = await finished(sagather(['start'], env));
    assert.equal(code, 1);
    assert.match(stderr, /DATA_DIR/);
  });

  it('finishes a lookup after every process was killed in the middle of it', async () => {
    const held = holdRdap(rdap, '9.9.9.9');
    const accepted = await submit(api, '9.9.9.9');
    await Promise.all([withResults(api, accepted, 2), held.asked()]);
    signalFamily(server.pid, 'SIGKILL');
    await server.exited;
    held.release();

    await start();
    assert.deepEqual(
      (await ended(api, accepted)).results.map(({ success }) => success),
      [true, true, true],
    );
  });

  it('leaves no child behind on SIGTERM', async () => {
    const pids = family(server.pid);
    assert.ok(pids.length > 2);
    assert.equal(await server.stop(), 0);
    assert.deepEqual(
      processTable().filter(([pid]) => pids.includes(pid)),
      [],
    );
  });

  it('names a port that is taken', async () => {
    const { code, stderr } = await finished(sagather(['start'], { ...env, PORT: rdap.port }));
    assert.equal(code, 1);
    assert.match(stderr, new RegExp(`port ${rdap.port}: the port is taken.*PORT`));
  });
});
