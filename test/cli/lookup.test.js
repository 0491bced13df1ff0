import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { finished, sagather, scratchFolder } from '../support/command.js';
import { ok, refused } from '../support/http.js';
import { ptrName } from '../support/dns-server.js';
import { freePort } from '../support/ports.js';
import { entity, networkAnswer, sendJson } from '../support/rdap-server.js';
import { useStack } from '../support/stack.js';

describe('sagather lookup', () => {
  const stack = useStack();
  const lookup = (...args) => finished(sagather(['lookup', ...args], { SAGATHER_URL: stack.api.url }));

  const piped = (input, ...args) =>
    finished(sagather(['lookup', ...args], { SAGATHER_URL: stack.api.url }, { input }));

  before(() => {
    const entities = [entity(['registrant'], { fn: '=HYPERLINK("x")\x1b[2J', kind: 'org' })];
    stack.rdap.on('/ip/9.9.9.9', (_req, res) => sendJson(res, networkAnswer('9.9.9.9', { entities })));
  });

  it('prints a summary of each target in the order given', async () => {
    stack.dns.set('home.test', 'A', '127.0.0.1');
    stack.dns.set(ptrName('127.0.0.1'), 'PTR', 'home.test');
    const { code, stdout } = await lookup('home.test', '127.0.0.2');
    assert.equal(code, 0);
    assert.match(
      stdout,
      /^home\.test \(127\.0\.0\.1\)\n {2}GeoIP {7}not in the database\n {2}Ping {8}reachable in [\d.]+ ms, 4 of 4/,
    );
    assert.match(
      stdout,
      /registrar Example Registrar\n.*home\.test \(forward-confirmed\)\n {2}Run +http.*\n\n127\.0\.0\.2\n/s,
    );
  });

  it('prints JSON and NDJSON', async () => {
    const [job] = JSON.parse((await lookup('8.8.8.8', '--services', 'geoip', '--format', 'json')).stdout);
    assert.equal(job.results[0].result.asn, 15169);
    const row = JSON.parse((await lookup('8.8.8[.]8', '--services', 'geoip', '--format', 'ndjson')).stdout);
    assert.deepEqual(
      [row.input, row.target, row.results.GeoIP.result.country],
      ['8.8.8[.]8', '8.8.8.8', 'US'],
    );
  });

  it("keeps a registry's text from acting in a terminal or a spreadsheet", async () => {
    assert.ok(!(await lookup('9.9.9.9', '-s', 'rdap')).stdout.includes('\x1b'));
    const [header, line] = (await lookup('9.9.9.9', '-s', 'rdap', '--format', 'csv')).stdout.split('\r\n');
    assert.match(header, /^input,target,RDAP\.success,RDAP\.errorCode,/);
    assert.match(line, /^9\.9\.9\.9,9\.9\.9\.9,true,,.*,"'=HYPERLINK\(""x""\)/);
  });

  it('goes on past a bad target, and exits with 1', async () => {
    const { code, stdout, stderr } = await lookup('8.8.8', '8.8.8.8', '-s', 'GeoIP');
    assert.equal(code, 1);
    assert.match(stderr, /"8\.8\.8"/);
    assert.match(stdout, /United States.*\(US\)\n +AS15169/);
  });

  it('prints for many targets, in one batch, what it prints for a few', async () => {
    const few = ['8.8.8.8', '8.8.8', '192.168.1.1', '8.8.8[.]8', 'nowhere.test', '8.8.8.8'];
    const many = Array(5).fill(few).flat();
    const count = async (table) => (await stack.sql(`select from ${table}`)).length;
    const OWN_TO_A_JOB = /^(jobId|durationMs|\w+At|workflow\w+)$/;
    const pieces = {
      text: (text) =>
        text
          .replace(/^ {2}Run .*\n| \(cached\)/gm, '')
          .trimEnd()
          .split('\n\n'),
      json: (text) => JSON.parse(text, (key, value) => (OWN_TO_A_JOB.test(key) ? key : value)),
      ndjson: (text) => text.trimEnd().split('\n'),
      csv: (text) => text.trimEnd().split('\r\n').slice(1),
    };
    for (const [format, split] of Object.entries(pieces)) {
      const options = ['-s', 'ReverseDNS,GeoIP', '--format', format];
      const single = await lookup(...few, ...options);
      const [lookups, batches] = [await count('lookups'), await count('batches')];
      const batched = await lookup(...many, ...options);
      assert.deepEqual([await count('lookups'), await count('batches')], [lookups, batches + 1]);
      assert.equal(split(single.stdout).length, 5);
      assert.deepEqual(split(batched.stdout), Array(5).fill(split(single.stdout)).flat());
      assert.deepEqual([batched.code, batched.stderr], [1, single.stderr.repeat(5)]);
    }
    assert.equal((await lookup(...Array(30).fill('8.8.8.8'), '-s', 'GeoIP')).code, 0);
    assert.equal((await lookup(...Array(30).fill('192.168.1.1'), '-s', 'RDAP')).code, 1);
  }).timeout(120_000);

  it('has a route that looks up and responds in one call', async () => {
    const path = `/api/lookup/targets/${encodeURIComponent('https://8.8.8[.]8/a?b')}?services=geoip,Lists`;
    const job = await ok(stack.api.get(path), 200);
    assert.deepEqual([job.target, job.status, job.results[0].result.asn], ['8.8.8.8', 'Completed', 15169]);
    await refused(stack.api.get('/api/lookup/targets/8.8.8?services=GeoIP'), 400, /"8\.8\.8"/);
    await refused(stack.api.get('/api/lookup/targets/8.8.8.8?services=whois'), 400, /"whois"/);
    await refused(stack.api.get(path, { 'sec-fetch-site': 'cross-site' }), 403);
  });

  it('reads a pipe without -, leaves out the header, and exits with 3 on a match', async () => {
    const rows = async (where) => {
      const args = ['-s', 'GeoIP', '--no-header', '--fields', 'target,hits', '--exit-code', '--where', where];
      const { code, stdout } = await piped('8.8.8.8\n1.1.1.1\n8.8.8.8\n', ...args);
      return [code, stdout];
    };
    assert.deepEqual(await rows('hits>1'), [3, '8.8.8.8,2\r\n']);
    assert.deepEqual(await rows('hits>2'), [0, '']);
  });

  it('ranks, groups and blocks with GeoIP alone', async () => {
    const input = '1.1.1.1\n8.8.8.8\n8.8.8.9\n8.8.8.9\n';
    const printed = async (...args) => (await piped(input, ...args)).stdout;
    assert.match(await printed('--sort', '-hits', '--fields', 'target'), /^target\r\n8\.8\.8\.9\r\n/);
    const [group] = JSON.parse(await printed('--group-by', 'GeoIP.asn', '--format', 'json'));
    assert.deepEqual([group.key, group.targets, group.hits], [15169, 2, 3]);
    assert.match(await printed('--group-by', '/24', '--format', 'text'), /\n +3 +2 .* 8\.8\.8\.0\/24\n/);
    assert.equal(await printed('--format', 'cidr', '--except', '1.1.1.0/24'), '8.8.8.8/31\n');
    const { items } = await ok(stack.api.get('/api/lookup/batches?limit=4'));
    assert.deepEqual(
      items.flatMap(({ services }) => services.map(({ service }) => service)),
      Array(4).fill('GeoIP'),
    );
  });

  it('takes a quiet log for no match and an empty blocklist, but not an empty file', async () => {
    const quiet = await piped('8.8.8.8\n', '--min-hits', '2', '--format', 'ipset');
    assert.equal(quiet.code, 0);
    assert.match(quiet.stdout, /^flush /m);
    assert.match(quiet.stderr, /No target has 2 hits/);
    assert.equal((await piped('8.8.8.8\n', '--min-hits', '2', '--exit-code')).code, 0);
    assert.equal((await piped('', '--min-hits', '2', '--format', 'ipset')).code, 1);
  });

  it("prints each line's result while stdin is still open", async () => {
    const args = [
      'lookup',
      '--stream',
      '-s',
      'GeoIP',
      '--fields',
      'target,lastSeen',
      '--where',
      'GeoIP.asn=15169',
    ];
    const command = sagather([...args, '--exit-code'], { SAGATHER_URL: stack.api.url }, { open: true });
    const count = async () => (await stack.sql('select from lookups')).length;
    const before = await count();
    command.stdin.write('8.8.8.8 - - [03/Mar/2026:09:00:01 +0000] "GET / HTTP/1.1" 200 1\n');
    await command.printed(/^8\.8\.8\.8,/m);
    command.stdin.end('1.1.1.1\n8.8.8\n8.8.4.4\n8.8.8.8');
    assert.equal(await command.exited, 3);
    assert.equal(
      command.stdout,
      'target,lastSeen\r\n8.8.8.8,2026-03-03T09:00:01Z\r\n8.8.4.4,\r\n8.8.8.8,\r\n',
    );
    assert.match(command.stderr, /^line 3: .*"8\.8\.8"/);
    assert.equal((await count()) - before, 3);
  });

  it('suggests --file for a target that is a file', async () => {
    const file = join(scratchFolder(), 'my hosts.txt');
    writeFileSync(file, '8.8.8.8\n');
    const { code, stderr } = await lookup(file, '-s', 'GeoIP');
    assert.equal(code, 1);
    assert.ok(stderr.includes(`sagather lookup --file '${file}'`), stderr);
  });

  it('has an example in the help of every command, and the main settings in that of start', async () => {
    async function helpOf(...words) {
      const { stdout } = await finished(sagather([...words, '--help']));
      assert.match(stdout, new RegExp(`^Examples?:\\n.*${['sagather', ...words].join(' ')}`, 'm'));
      const commands = /^Commands:\n(.*?)\n\n/ms.exec(stdout)?.[1].match(/(?<=^ {2})(?!help)[\w-]+/gm) ?? [];
      for (const command of commands) await helpOf(...words, command);
      return stdout;
    }
    await helpOf();
    assert.match(await helpOf('start'), /PORT.*DATA_DIR.*DATABASE_URL.*TEMPORAL_ADDRESS.*AUTH/s);
  });

  it('names an unknown service', async () => {
    const { code, stderr } = await lookup('8.8.8.8', '-s', 'whois');
    assert.equal(code, 2);
    assert.match(stderr, /"whois".*GeoIP, Ping/);
  });

  it('says so when no API answers', async () => {
    const { code, stderr } = await finished(
      sagather(['lookup', '127.0.0.1'], { SAGATHER_URL: `http://127.0.0.1:${await freePort()}` }),
    );
    assert.equal(code, 1);
    assert.match(stderr, /^No answer from Sagather at .*--local.*sagather start/);
  });
});
