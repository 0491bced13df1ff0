import assert from 'node:assert/strict';
import { SocketAddress } from 'node:net';
import fc from 'fast-check';
import { MAX_INPUT_LENGTH, parseTarget } from '../../domain/lookup/target.js';

const ACCEPTED = {
  Domain: [
    [' Example.ORG. ', 'example.org'],
    ['shop[.]example[.]org', 'shop.example.org'],
    ['shop(dot)example [.] org', 'shop.example.org'],
    ['hxxps://example[.]org:8443/a', 'example.org'],
    ['hxxp[://]example.org?a=b@c.de', 'example.org'],
    ['https://bank.com:x@example.org/', 'example.org'],
    ['https://example.org\\@bank.com/', 'example.org'],
    ['\ufeff“exam\u200dple.org\u200b”,', 'example.org'],
    ['bücher.de', 'xn--bcher-kva.de'],
    ['faß.de', 'xn--fa-hia.de'],
    ['例え。テスト', 'xn--r8jz45g.xn--zckzah'],
    ['8.8.8.8.com', '8.8.8.8.com'],
    ['8.8.8.8.nip.io', '8.8.8.8.nip.io'],
    ['_dmarc.163.com', '_dmarc.163.com'],
  ],
  IPAddress: [
    ['8.8.4[.]4', '8.8.4.4'],
    ['8.8.4.4:53', '8.8.4.4'],
    ['８.８.４.４', '8.8.4.4'],
    ['http://8.8.4.4/24', '8.8.4.4'],
    ['[2001:4860:4860::8888]:443', '2001:4860:4860::8888'],
    ['2001:0DB8:0:0:1:0:0:1', '2001:db8::1:0:0:1'],
    ['::ffff:8.8.4.4', '8.8.4.4'],
    ...['/32', '/255.255.255.255', '.443', '.https', '.domain', '.ms-wbt-server', '.*', ':https'].map(
      (end) => [`8.8.8.8${end}`, '8.8.8.8'],
    ),
    ...[
      '[IPv6:2001:db8::1]',
      'ipv6:2001:db8::1',
      '2001:db8::1/128',
      '2001:db8::1.443',
      '2001:db8::1.ssh',
    ].map((form) => [form, '2001:db8::1']),
    ['::ffff:808:404', '8.8.4.4'],
  ],
};

const REFUSED = [
  ['010.8.8.8', /leading zero/],
  ['8.8.8', /four numbers/],
  ['0x8.8.8.8', /hexadecimal/],
  ['134744072', /four numbers/],
  ['http://134744072/', /four numbers/],
  ['8.8.8.999', /0 to 255/],
  ['-f.com', /hyphen/],
  ['8.8.8.0/24', /network range/],
  ['2001:db8::/32', /network range/],
  ['8.8.8.0/24;SBL1', /network range/],
  ['8.8.8.8.8', /four numbers/],
  ['8.8.8.8.70000', /four numbers/],
  ['8.8.8.8.ßtt', /stuck to it/],
  ['8.8.8.8.https:80', /stuck to it/],
  ['8.8.8.8ÿ', /stuck to it/],
  ['8.8.8.1-8.8.8.9', /range/],
  [' ', /empty/],
  ['localhost', /single label/],
  ['a..com', /empty label/],
  ['a.com b.com', /white space/],
  ['me@example.org', /email/],
  ['*.example.org', /character "\*"/],
  ['exa%6dple.org', /character "%"/],
  ['a\0.org', /character/],
  ['example.org:99999', /port/],
  ['fe80::1%eth0', /zone/],
  ['1:2:3', /IPv6/],
  ['example.123', /ends in a number/],
  [`${'a'.repeat(64)}.com`, /longer than 63/],
  [`${'abc.'.repeat(63)}com`, /longer than 253/],
  ['a'.repeat(MAX_INPUT_LENGTH + 1), /longer than 2048/],
];

describe('parsing a target', () => {
  for (const [targetType, cases] of Object.entries(ACCEPTED)) {
    for (const [input, target] of cases) {
      it(`reads ${JSON.stringify(input)} as ${target}`, () => {
        assert.deepEqual(parseTarget(input), { ok: true, target, targetType });
      });
    }
  }

  for (const [input, cause] of REFUSED) {
    it(`refuses ${JSON.stringify(input.slice(0, 24))} with its cause`, () => {
      assert.match(parseTarget(input).reason, cause);
    });
  }

  it('never throws, and gives targets that are already clean', () => {
    const piece = fc.constantFrom(
      ...'a com 8 0 ff . . [.] : :: / [ ] - ü ① @ % http:// xn-- \ud800'.split(' '),
    );
    const input = fc.oneof(fc.string({ unit: piece }), fc.string({ unit: 'binary' }), fc.webUrl(), fc.ipV6());
    const property = fc.property(input, (text) => {
      const parsed = parseTarget(text);
      if (parsed.ok) assert.deepEqual(parseTarget(parsed.target), parsed);
      else assert.match(parsed.reason, /\.$/);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it('spells IPv6 as the operating system does', () => {
    const groups = fc.array(fc.constantFrom('0', '0000', '00A', 'ffff'), { minLength: 7, maxLength: 7 });
    const property = fc.property(groups, (rest) => {
      const address = ['2a00', ...rest].join(':');
      assert.equal(parseTarget(address).target, new SocketAddress({ address, family: 'ipv6' }).address);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
