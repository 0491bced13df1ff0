import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, finished, launch, sagather, scratchFolder } from '../support/command.js';
import { startDnsServer } from '../support/dns-server.js';
import { holdRdap } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { family, processTable } from '../support/processes.js';
import { startRdapServer } from '../support/rdap-server.js';
import { localSources } from '../support/stack.js';
import { until } from '../support/until.js';

describe('--local', function () {
  this.timeout(360_000);
  let rdap, dns, env;
  const local = (args, options) => sagather([...args, '--local'], env, options);
  const stream = () => local(['lookup', '--stream', '-s', 'GeoIP', '--fields', 'target'], { open: true });
  const alive = (pids) => processTable().filter(([pid]) => pids.includes(pid));
  /** Each server's file goes when it has stopped, and each process's when it exits. */
  const leftovers = () => [
    ...readdirSync(env.DATA_DIR).filter((name) => name.endsWith('.pid')),
    ...['lock', 'services', 'commands'].flatMap((name) => readdirSync(join(env.DATA_DIR, name))),
  ];

  before(async () => {
    [rdap, dns] = await Promise.all([startRdapServer(), startDnsServer()]);
    // Nothing listens there, and --local must not care.
    const DATABASE_URL = `postgres://127.0.0.1:${await freePort()}/another-program`;
    env = { ...localSources({ rdap, dns }), DATA_DIR: scratchFolder(), DATABASE_URL };
  });
  after(() => Promise.all([rdap.close(), dns.close()]));

  it('fetches a list before it exits, and the next command blocks around it', async () => {
    rdap.on('/crawlers.txt', (_req, res) => res.end('8.8.8.0/25\n'));
    const added = await finished(local(['lists', 'add', 'crawlers', '--url', `${rdap.url}/crawlers.txt`]));
    assert.deepEqual([added.code, added.stderr, leftovers()], [0, '', []]);
    const args = ['lookup', '--format', 'cidr', '--widen', '/24', '--except', 'crawlers'];
    const { code, stdout, stderr } = await finished(local(args, { input: '8.8.8.200\n' }));
    assert.deepEqual([code, stdout, leftovers()], [0, '8.8.8.128/25\n', []], stderr);
  });

  it('shares one service between two commands, until the last of them has gone', async () => {
    const both = [stream(), stream()];
    await Promise.all(both.map((each) => each.printed(/^target\r\n/, 300_000)));
    const holder = Number.parseInt(readdirSync(join(env.DATA_DIR, 'lock'))[0]);
    const pids = family(holder);
    const starter = both.find(({ pid }) => family(pid).includes(holder));
    const other = both.find((each) => each !== starter);
    starter.stdin.end();
    assert.equal(await starter.exited, 0);

    other.stdin.write('8.8.8.8\n');
    await other.printed(/^8\.8\.8\.8\r\n/m);
    await other.stop('SIGKILL');
    await until('the service to stop by itself', () => alive(pids).length === 0);
  });

  it('stops everything on Ctrl-C, and says how to finish the batch', async () => {
    const held = holdRdap(rdap, '9.9.9.9');
    const command = local(['lookup', '-s', 'RDAP', '--fields', 'target,RDAP.found'], { input: '9.9.9.9\n' });
    await held.asked();
    const pids = family(command.pid);
    assert.ok(pids.length > 3);
    assert.deepEqual([await command.stop('SIGINT'), command.stdout, alive(pids)], [130, '', []]);
    held.release();

    const [, folder, again] = /is kept.*\n {2}DATA_DIR=(\S+) sagather (.*)/.exec(command.stderr);
    const { stdout, stderr } = await finished(sagather(again.split(' '), { ...env, DATA_DIR: folder }));
    assert.equal(stdout, 'target,RDAP.found\r\n9.9.9.9,true\r\n', stderr);
  });

  it('stops everything when its reader has had enough', async () => {
    const script = '"$0" "$1" lookup --local --expand 8.8.0.0/20 -s GeoIP | head -n 1';
    const { stdout, stderr } = await finished(launch('sh', ['-c', script, process.execPath, COMMAND], env));
    assert.match(stdout, /^input,target,.*\r\n$/);
    assert.deepEqual([stderr, leftovers()], ['', []]);
  });

  it('uses the service that runs on the folder, whatever its port, and leaves it running', async () => {
    const ports = { PORT: await freePort(), TEMPORAL_PORT: await freePort() };
    const settings = { ...env, ...ports, TEMPORAL_UI_PORT: await freePort(), DATABASE_URL: '' };
    const server = await sagather(['start'], settings).printed(/is ready/, 300_000);
    const { stdout } = await finished(local(['lookup', '8.8.8.8', '-s', 'GeoIP']));
    assert.match(stdout, new RegExp(`AS15169.*Run +http://127.0.0.1:${settings.TEMPORAL_UI_PORT}/`, 's'));
    assert.equal((await fetch(`http://127.0.0.1:${ports.PORT}/health/ready`)).status, 200);
    assert.equal(await server.stop(), 0);
  });

  it('leaves nothing after an error of its own', async () => {
    const { code, stderr } = await finished(local(['lookup', '--file', 'no-such.log', '--summary']));
    assert.deepEqual([code, leftovers()], [2, []]);
    assert.match(stderr, /no-such\.log/);
  });

  it('says why the service did not start', async () => {
    const TEMPORAL_CLI_PATH = join(scratchFolder(), 'temporal');
    writeFileSync(TEMPORAL_CLI_PATH, '');
    const failed = await finished(sagather(['lists', 'list', '--local'], { ...env, TEMPORAL_CLI_PATH }));
    assert.deepEqual([failed.stdout, leftovers()], ['', []]);
    assert.match(failed.stderr, /did not start.*TEMPORAL_CLI_PATH/s);
    assert.match(readFileSync(join(env.DATA_DIR, 'local.log'), 'utf8'), /TEMPORAL_CLI_PATH/);
  });

  it("makes no second database beside the Temporal that serves the user's own", async () => {
    const DATA_DIR = scratchFolder();
    mkdirSync(join(DATA_DIR, 'temporal'));
    const { code, stderr } = await finished(sagather(['lists', 'list', '--local'], { ...env, DATA_DIR }));
    assert.deepEqual([code, existsSync(join(DATA_DIR, 'postgres'))], [2, false]);
    assert.match(stderr, /serves the database of DATABASE_URL/);
  });
});
