import assert from 'node:assert/strict';
import { PROXIED_LOG, SSH_LOG } from '../support/access-log.js';
import { finished, sagather } from '../support/command.js';
import { useStack } from '../support/stack.js';

describe('sagather lookup with a file', () => {
  const stack = useStack();
  const lookup = (args, input) =>
    finished(sagather(['lookup', '-s', 'GeoIP', ...args], { SAGATHER_URL: stack.api.url }, { input }));
  const rowsOf = async (args, input) =>
    (await lookup([...args, '--fields', 'target,hits'], input)).stdout.trim().split('\r\n').slice(1);

  it('tells the layout, and warns of a proxy by its flag', async () => {
    const { stdout, stderr } = await lookup(['-'], PROXIED_LOG);
    assert.match(stderr, /^Read as log, layout \S.*\nWarning: .*--proxies/s);
    assert.match(
      stdout,
      /,hits,firstSeen,lastSeen\r\n192\.0\.2\.200,.*,3,2026-03-03T09:00:01Z,2026-03-03T09:05:00Z\r\n$/,
    );
  });

  it('counts the clients behind --proxies', async () => {
    const rows = await rowsOf(['-', '--proxies', '2001:db8::/32,192.0.2.0/24'], PROXIED_LOG);
    assert.deepEqual(rows, ['203.0.113.7,2', '203.0.113.8,1']);
  });

  it('appends the results of the clients behind --proxies', async () => {
    const { stdout } = await lookup(
      ['-', '--append', '--proxies', '192.0.2.0/24', '--fields', 'target'],
      PROXIED_LOG,
    );
    assert.deepEqual(stdout.match(/[\d.]+$/gm), ['203.0.113.7', '203.0.113.8', '203.0.113.7']);
  });

  it("refuses a list's name beside --append, since it cannot know the list's ranges", async () => {
    const { code, stderr } = await lookup(['-', '--append', '--proxies', 'cloudflare'], PROXIED_LOG);
    assert.equal(code, 2);
    assert.match(stderr, /takes only addresses and CIDR blocks/);
  });

  it('reads times in --timezone, and tells what it skipped and assumed', async () => {
    const { stdout, stderr } = await lookup(['-', '--timezone', '-05:00', '--format', 'text'], SSH_LOG);
    assert.match(stdout, /Seen +\d{4}-03-03T15:00:02Z\n/);
    assert.match(stderr, /Skipped 1 line .*\n.*read in -05:00\.\nTimes without a year/);
  });

  it('takes --column more than once', async () => {
    const rows = await rowsOf(
      ['-', '--column', 'a', '--column', '3'],
      'a,b,c\n192.0.2.1,192.0.2.2,192.0.2.3\n',
    );
    assert.deepEqual(rows, ['192.0.2.1,1', '192.0.2.3,1']);
  });

  it('leaves the word after --extract alone, unless it is all', async () => {
    const text = 'The implant calls 192.0.2.1 and then one.example.com for its orders.\n';
    assert.deepEqual(await rowsOf(['--extract', '-'], text), ['192.0.2.1,1']);
    for (const flag of [['--extract', 'all'], ['--extract=all']])
      assert.deepEqual((await rowsOf([...flag, '-'], text)).sort(), ['192.0.2.1,1', 'one.example.com,1']);
  });

  it('says how to list every rejected line, and lists them as text', async () => {
    const { stderr } = await lookup(['-', '--column', '1'], `192.0.2.1\n${'=1+1\n'.repeat(1200)}`);
    const [, again] = /and 1100 more lines were rejected.*\n {2}sagather lookup (.*)/.exec(stderr);
    const lines = (await lookup(again.split(' '))).stdout.trim().split('\r\n');
    assert.deepEqual([lines[0], lines.length], ['line,input,reason', 1201]);
    assert.match(lines.at(-1), /^1201,'=1\+1,/);
  });
});
