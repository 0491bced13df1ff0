import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createRedactor, secretsInUrl } from '../../domain/secret/redact.js';
import { parseOrigin } from '../../domain/secret/secret.js';

const inJson = (text) => JSON.stringify(text).slice(1, -1);
const eachUnit = (text, write) => text.replace(/[^\w]/g, (unit) => write(unit.charCodeAt(0).toString(16)));
const ECHOES = {
  plain: (value) => value,
  json: inJson,
  jsonTwice: (value) => inJson(inJson(value)),
  asciiJson: (value) => eachUnit(value, (hex) => `\\u${hex.padStart(4, '0')}`),
  phpJson: (value) => inJson(value).replaceAll('/', '\\/'),
  url: encodeURIComponent,
  lowerCaseUrl: (value) => encodeURIComponent(value).replace(/%../g, (code) => code.toLowerCase()),
  urlTwice: (value) => encodeURIComponent(encodeURIComponent(value)),
  form: (value) => new URLSearchParams({ v: value }).toString().slice(2),
  jsonInUrl: (value) => encodeURIComponent(inJson(value)),
  html: (value) => value.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll("'", '&#x27;'),
  headerName: (value) => value.toLowerCase(),
  base64: (value) => Buffer.from(value).toString('base64'),
  base64url: (value) => Buffer.from(value).toString('base64url'),
  hex: (value) => Buffer.from(value).toString('hex'),
};

describe('the redactor', () => {
  const unit = fc.constantFrom(...'abXY019 +/=%&"\'\\<>#;:,_-$.*\n\té€😀', '%41', '\\n', '&amp;');
  const values = fc.string({ unit, minLength: 5, maxLength: 30 }).map((text) => `K${text}z`);
  const echoes = fc.constantFrom(...Object.keys(ECHOES));

  it('masks the whole of every usual echo, and nothing around it', () => {
    const property = fc.property(values, echoes, (value, how) => {
      const echo = ECHOES[how](value);
      assert.equal(
        createRedactor([value]).text(`%20é (${echo}) \\n (${echo})`),
        '%20é ([secret]) \\n ([secret])',
      );
    });
    fc.assert(property, { seed: 30, numRuns: 1500 });
  });

  it('masks values and keys in JSON, and leaves the rest as it was written', () => {
    const json = (echo) =>
      `{ "id": 12345678901234567890, ${JSON.stringify(echo)}: [1.10, "\\u00e9\\"", ${JSON.stringify(`(${echo})`)}]}`;
    const property = fc.property(values, echoes, (value, how) =>
      assert.equal(createRedactor([value]).json(json(ECHOES[how](value))), json('[secret]')),
    );
    fc.assert(property, { seed: 30, numRuns: 500 });
  });

  it('changes no JSON that holds no secret', () => {
    const { json } = createRedactor(['sk_test_4eC39Hq']);
    fc.assert(
      fc.property(fc.json(), (text) => json(text) === text),
      { seed: 30 },
    );
  });

  it('masks a password inside Basic credentials, whatever the length of the name', () => {
    for (const user of ['a', 'ab', 'abc']) {
      const masked = createRedactor(['correct-horse']).text(btoa(`${user}:correct-horse`));
      assert.match(masked, /^.{2,6}\[secret\].{0,3}$/);
    }
  });

  it('masks the password or key that a service decodes from Basic credentials, and not the name', () => {
    const { text } = createRedactor([btoa('someone:correct-horse'), `Basic ${btoa('sk_test_123:')}`]);
    assert.equal(text('someone correct-horse sk_test_123'), 'someone [secret] [secret]');
  });

  it('masks a value that comes back as a number, also rounded or without its zeros', () => {
    const { json } = createRedactor(['12345678', '00765432', '98765432109876543210']);
    assert.equal(
      json('[12345678,-12345678.5,765432,98765432109876540000,1234567]'),
      '["[secret]","-[secret].5","[secret]","[secret]",1234567]',
    );
  });

  it('masks values that overlap, a token without its scheme, and JSON that is echoed as structure', () => {
    assert.equal(createRedactor(['abcdef', 'defghijk']).text('(abcdefghijk)'), '([secret])');
    assert.equal(createRedactor(['Bearer abcdef']).text('bad token abcdef'), 'bad token [secret]');
    const safe = createRedactor(['{"k":"hidden"}']).json('{"got":{"k":"hidden"}}');
    assert.equal(JSON.parse(safe), '{"got":[secret]}');
  });

  it('leaves values that are too short to tell from data, and reads broken JSON as text', () => {
    assert.equal(createRedactor(['', '1', 'id', '12345']).json('{"id":12345}'), '{"id":12345}');
    assert.equal(createRedactor(['abcdef']).json('{"cut": "abcdef'), '{"cut": "[secret]');
  });

  it("finds a URL's credentials, and takes no ordinary parameter for one", () => {
    const url =
      'https://me:p%40ssword@a.example/?token=t%2Bo/ken&api_key=abcdef&X-Amz-Signature=123456&sig=x&secret=' +
      '&region=eu-west-1&author=someone&sortKey=created&code=SUMMER24';
    assert.deepEqual(secretsInUrl(url), ['p@ssword', 't+o/ken', 'abcdef', '123456', 'sig=x']);
    assert.equal(
      createRedactor(secretsInUrl('http://a.example/?token=7')).text('7 /?token=7'),
      '7 /?[secret]',
    );
  });
});

describe("a secret's origin", () => {
  it('is written as a URL writes it', () => {
    const given = ['HTTPS://API.Example.com:443/', 'http://[::1]:4001', 'https://bücher.example'];
    assert.deepEqual(given.map(parseOrigin), [
      'https://api.example.com',
      'http://[::1]:4001',
      'https://xn--bcher-kva.example',
    ]);
  });

  it('has no path, wildcard or user', () => {
    const hosts = ['a.example/v1', '*.example', 'me@a.example', 'a.example?x', 'a.example\\b', 'a:port', ''];
    for (const text of ['a.example', 'ftp://a.example', ...hosts.map((host) => `https://${host}`)])
      assert.equal(parseOrigin(text), undefined, text);
  });
});
