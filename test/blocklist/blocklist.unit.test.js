import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { spanOf } from '../../domain/address-set.js';
import { formatGroups, parseCidr, specialRange } from '../../domain/address.js';
import { buildBlocklist, parseWidening } from '../../domain/batch/blocklist.js';
import { writeBlocklist } from '../../formats/blocklists/write.js';
import { readList } from '../../formats/ranges/read.js';
import { describeWith, findProgram, skipBecause } from '../support/programs.js';

const rowOf = (target, network) => ({ target, results: { GeoIP: { success: true, result: { network } } } });

async function textOf(targets, { format = 'cidr', widen, except = [], proxies = [] } = {}) {
  const rows = targets.map((target) => (typeof target === 'string' ? rowOf(target) : target));
  const [cut, own] = [except, proxies].map((cidrs) => cidrs.map((cidr) => spanOf(parseCidr(cidr))));
  const list = await buildBlocklist([rows], {
    widening: widen && parseWidening(widen),
    except: cut,
    proxies: own,
  });
  let text = '';
  for await (const piece of writeBlocklist(format, list)) text += piece;
  return text;
}

const blocksOf = async (...given) => (await textOf(...given)).split('\n').slice(0, -1);

describe('a blocklist', () => {
  it('covers exactly the wanted addresses, with the fewest blocks', async () => {
    // Each family has 1,024 addresses. Of IPv4's, 198.51.100.0/24 is for documentation.
    const families = [
      { bits: 32, spell: (n) => `198.51.${100 + (n >> 8)}.${n & 255}` },
      { bits: 128, spell: (n) => formatGroups([0x2a00, 1, 0, 0, 0, 0, 0, n]) },
    ];
    const cidrOf = ({ bits, spell }, n, hostBits) =>
      `${spell((n >> hostBits) << hostBits)}/${bits - hostBits}`;
    const cuts = fc.array(fc.tuple(fc.nat(1023), fc.nat(7)), { maxLength: 6 });
    const runs = fc.array(fc.tuple(fc.nat(1000), fc.nat(23)), { maxLength: 25 });
    const property = fc.asyncProperty(runs, fc.nat(10), cuts, cuts, async (drawn, wider, except, proxies) => {
      const rows = drawn.flatMap(([from, length]) => Array.from({ length }, (_, n) => from + n));
      const isIn = (blocks, n) => blocks.some(([at, hostBits]) => at >> hostBits === n >> hostBits);
      const expected = families.flatMap((family) => {
        const mayAppear = (n) => !specialRange(family.spell(n)) && !isIn(proxies, n);
        const widened = new Set(rows.filter(mayAppear).map((n) => n >> wider));
        const wanted = Array.from(
          { length: 1024 },
          (_, n) => widened.has(n >> wider) && mayAppear(n) && !isIn(except, n),
        );
        // The fewest blocks are the highest nodes of the binary tree under which all is wanted.
        const fewest = (from, hostBits) => {
          if (wanted.slice(from, from + 2 ** hostBits).every(Boolean))
            return [cidrOf(family, from, hostBits)];
          return hostBits === 0
            ? []
            : [from, from + 2 ** (hostBits - 1)].flatMap((at) => fewest(at, hostBits - 1));
        };
        return fewest(0, 10);
      });
      const cidrs = (blocks) => families.flatMap((family) => blocks.map((block) => cidrOf(family, ...block)));
      const given = await blocksOf(
        rows.flatMap((n) => families.map(({ spell }) => spell(n))),
        {
          widen: wider ? `/${32 - wider},/${128 - wider}` : undefined,
          except: cidrs(except),
          proxies: cidrs(proxies),
        },
      );
      assert.deepEqual(given, expected);
    });
    await fc.assert(property, { seed: 29, numRuns: 150 });
  });

  it('merges neighbours that lie far apart among many rows', async () => {
    const targets = Array.from({ length: 2 ** 15 }, (_, n) => formatGroups([0x0808, (n * 7919) % 2 ** 15]));
    assert.deepEqual(await blocksOf(targets), ['8.8.0.0/17']);
  });

  it('widens IPv6 to /48 with /24, and never an address that stands for an IPv4 host', async () => {
    const targets = ['8.8.8.8', '2a00:1:2:3::4', '64:ff9b::808:808', '64:ff9b::a00:1', '10.0.0.1', 'fe80::1'];
    assert.deepEqual(await blocksOf(targets, { widen: '/24' }), [
      '8.8.8.0/24',
      '64:ff9b::808:808/128',
      '2a00:1:2::/48',
    ]);
    for (const widen of ['', '/7', '/33', '/48', '/24,/16', '/24,/129', 'asn'])
      assert.throws(() => parseWidening(widen), { code: 'invalid_widen' });
  });

  it('widens to the network, says where there is none, and refuses where it is not known', async () => {
    const rows = [
      rowOf('8.8.8.8', '8.8.0.0/16'),
      rowOf('9.9.9.9', null),
      { target: '10.0.0.1', results: {} },
    ];
    assert.equal(
      await textOf(rows, { widen: 'network', format: 'nginx' }),
      '# Not widened, for lack of a known network: 1 row.\ndeny 8.8.0.0/16;\ndeny 9.9.9.9/32;\n',
    );
    const failed = { target: '8.8.8.8', results: { GeoIP: { success: false, result: null } } };
    await assert.rejects(
      textOf([failed], { widen: 'network' }),
      /8\.8\.8\.8 is not known, because GeoIP failed/,
    );
    await assert.rejects(textOf(['8.8.8.8'], { widen: 'network' }), /from a release that gave none/);
  });

  it('refuses domains', () =>
    assert.rejects(textOf(['8.8.8.8', 'a.example', 'b.example']), /2 domains, such as "a\.example"/));

  it('can be read again as a list', async () => {
    for (const format of ['nginx', 'ipset']) {
      const { report } = await readList([
        { bytes: Buffer.from(await textOf(['8.8.8.8', '2a00::1'], { format })) },
      ]);
      assert.deepEqual([report.format, report.ranges, report.unreadable], [format, 2, 0]);
    }
  });
});

describe("a blocklist's own programs", () => {
  const LISTS = { both: ['8.8.8.8', '8.8.8.9', '1.1.1.1', '2a00::1'], ipv6: ['2a00::2'], empty: [] };
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'blocklist-'))));
  after(() => rmSync(folder, { recursive: true }));

  async function writeLists(format) {
    for (const [name, targets] of Object.entries(LISTS))
      writeFileSync(join(folder, name), await textOf(targets, { format }));
    writeFileSync(
      join(folder, 'noted'),
      await textOf([rowOf('9.9.9.9', null)], { format, widen: 'network' }),
    );
    return [...Object.keys(LISTS), 'noted'];
  }

  const run = (program, ...args) =>
    execFileSync(findProgram(program), args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

  /** Runs a script in a network namespace of its own, whose firewall ends with it. Even `nft -c` needs the kernel. */
  function isolated(context, probe) {
    const argsOf = (script) => ['--map-root-user', '--net', 'sh', '-ec', `PATH=$PATH:/usr/sbin; ${script}`];
    const { status, stderr } = spawnSync(findProgram('unshare'), argsOf(probe), { encoding: 'utf8' });
    if (status !== 0)
      skipBecause(context, `no network namespace can be used: ${stderr.trim().split('\n')[0]}`);
    return (script) => run('unshare', ...argsOf(script));
  }

  describeWith('nginx')('nginx -t', () => {
    it('accepts it without a warning', async () => {
      const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
        (kind) => `${kind}_temp_path tmp;`,
      );
      const check = (name) => {
        const http = `access_log off; ${temporary.join(' ')} include ${name};`;
        writeFileSync(join(folder, 'nginx.conf'), `pid pid; error_log stderr; events {} http { ${http} }`);
        const args = ['-t', '-q', '-e', 'stderr', '-p', folder, '-c', 'nginx.conf'];
        const { status, stderr } = spawnSync(findProgram('nginx'), args, { encoding: 'utf8' });
        return [status, stderr];
      };
      for (const name of await writeLists('nginx')) assert.deepEqual(check(name), [0, '']);
      writeFileSync(join(folder, 'bad'), 'deny 8.8.8.8/33;');
      assert.equal(check('bad')[0], 1);
    });
  });

  describeWith('nft', 'unshare')('nft', () => {
    it('accepts it with -c, and takes each file in place of the last', async function () {
      const shell = isolated(this, 'nft add table inet probe');
      for (const name of await writeLists('nft')) shell(`nft -c -f ${name}`);
      const held = (...names) => shell(`${names.map((name) => `nft -f ${name};`).join('')} nft list ruleset`);
      assert.match(
        held('both'),
        /\{ 1\.1\.1\.1, 8\.8\.8\.8\/31 \}.*\{ 2a00::1 \}.*ip saddr @blocked_v4 drop.*ip6 saddr @blocked_v6 drop/s,
      );
      assert.deepEqual(held('both', 'ipv6').match(/elements.*|drop/g), [
        'elements = { 2a00::2 }',
        'drop',
        'drop',
      ]);
      assert.doesNotMatch(held('both', 'empty'), /elements/);
    });
  });

  describeWith('ipset', 'unshare')('ipset restore', () => {
    it('takes each file in place of the last', async function () {
      const shell = isolated(this, 'ipset create probe hash:net');
      await writeLists('ipset');
      const saved = (...names) =>
        shell(`${names.map((name) => `ipset restore < ${name};`).join('')} ipset save`);
      const members = (...names) => (saved(...names).match(/(?<=^add ).*/gm) ?? []).sort();
      assert.deepEqual(members('both'), [
        'sagather-v4 1.1.1.1',
        'sagather-v4 8.8.8.8/31',
        'sagather-v6 2a00::1',
      ]);
      assert.deepEqual(members('both', 'noted'), ['sagather-v4 9.9.9.9']);
      assert.deepEqual(members('both', 'empty'), []);
      const { report } = await readList([{ bytes: Buffer.from(saved('both')) }]);
      assert.deepEqual([report.format, report.ranges, report.unreadable], ['ipset', 3, 0]);
    });
  });
});
