import assert from 'node:assert/strict';
import { BlockList } from 'node:net';
import fc from 'fast-check';
import { inCidrs, parseCidr, specialRange, whyForbidden } from '../../domain/address.js';

const KINDS = {
  unspecified: '0.0.0.0 ::',
  loopback: '127.0.0.1 127.255.255.255 ::1 ::ffff:127.0.0.1 ::ffff:7f00:1 64:ff9b::7f00:1 2002:7f00:1::',
  private: '10.0.0.0 172.16.0.0 172.31.255.255 192.168.7.7 fd12::1 2002:c0a8:101::1',
  'carrier-grade NAT': '100.64.0.9 100.127.255.255',
  'link-local': '169.254.1.1 fe80::1 fe80::1%eth0 febf::1',
  documentation: '192.0.2.1 198.51.100.1 203.0.113.1 2001:db8::1 3fff:fff::1',
  benchmarking: '198.19.255.255 2001:2::1',
  multicast: '224.0.0.1 239.255.255.255 ff02::1',
  broadcast: '255.255.255.255',
  reserved: '250.1.2.3 0.1.2.3 192.0.0.170 192.88.99.1 ::8.8.8.8 5f00::1 4000::1 2001:10::1 100:0:0:1::1',
  Teredo: '2001::1',
  'local-use NAT64': '64:ff9b:1::808:808',
  malformed: '010.8.8.8 example.org',
};
const PUBLIC =
  '8.8.8.8 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0 198.20.0.0 ' +
  '223.255.255.255 2001:200::1 2001:4860:4860::8888 2001:4:112::1 ::ffff:8.8.4.4 64:ff9b::808:808 2002:808:808::1';

describe('the address guard', () => {
  for (const [kind, addresses] of Object.entries(KINDS)) {
    it(`names ${kind} addresses`, () => {
      for (const address of addresses.split(' ')) assert.equal(specialRange(address), kind, address);
    });
  }

  it('passes public addresses, also those next to a special range', () => {
    for (const address of PUBLIC.split(' ')) assert.equal(whyForbidden(address, []), undefined, address);
  });

  it('says why an address is forbidden, unless it is allowed', () => {
    const allow = [parseCidr('192.168.8.0/24')];
    assert.equal(whyForbidden('192.168.7.7', allow), '192.168.7.7 is a private address');
    assert.equal(whyForbidden('::', allow), ':: is an unspecified address');
    assert.equal(whyForbidden('192.168.8.7', allow), undefined);
    assert.equal(whyForbidden('::ffff:192.168.8.7', allow), undefined);
  });

  it('reads a bare address as a network of one, and keeps the families apart', () => {
    assert.deepEqual(parseCidr('::1'), parseCidr('::1/128'));
    assert.deepEqual(parseCidr('10.0.0.1'), parseCidr('10.0.0.1/32'));
    assert.deepEqual(parseCidr('::ffff:10.0.0.0/104'), parseCidr('10.0.0.0/8'));
    assert.equal(inCidrs('::1', [parseCidr('0.0.0.0/0')]), false);
    assert.equal(inCidrs('127.0.0.1', [parseCidr('::/0')]), false);
  });

  it('refuses loose networks', () => {
    const loose = [
      '',
      '10/8',
      '10.0.0.0/',
      '10.0.0.0/33',
      '10.0.0.0/08',
      '10.1.2.3/8',
      '::/129',
      'fe80::%a/10',
    ];
    for (const text of loose) assert.equal(parseCidr(text), undefined, text);
  });

  it("agrees with Node's block list on what a network holds", () => {
    const dotted = (number) => [24, 16, 8, 0].map((shift) => (number >>> shift) & 255).join('.');
    const property = fc.property(fc.integer(), fc.nat(32), fc.nat(31), (number, prefix, bit) => {
      const network = dotted(prefix === 0 ? 0 : number & (-1 << (32 - prefix)));
      const address = dotted(number ^ (1 << bit));
      const list = new BlockList();
      list.addSubnet(network, prefix);
      assert.equal(inCidrs(address, [parseCidr(`${network}/${prefix}`)]), list.check(address));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
