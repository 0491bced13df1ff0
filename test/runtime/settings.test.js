import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadEnvFile } from '../../runtime/env-file.js';
import { readSettings } from '../../runtime/settings/index.js';
import { settingsSchema } from '../../runtime/settings/schema.js';
import { finished, ROOT, sagather, scratchFolder } from '../support/command.js';

describe('settings', () => {
  it('have defaults, which an empty value keeps', () => {
    const { PUBLIC_URL, TEMPORAL_UI_URL, LOOKUP_DEADLINE_SECONDS } = readSettings({
      PORT: ' ',
      TEMPORAL_UI_PORT: '9000',
    });
    assert.deepEqual(
      [PUBLIC_URL, TEMPORAL_UI_URL, LOOKUP_DEADLINE_SECONDS],
      ['http://127.0.0.1:8080', 'http://127.0.0.1:9000', 60],
    );
  });

  it('read lists', () => {
    const { DNS_SERVERS, RDAP_SERVERS } = readSettings({
      DNS_SERVERS: '127.0.0.1, 127.0.0.2:5353,::1,[::1]:54,',
      RDAP_SERVERS: '.DE=http://127.0.0.1:1/rdap/, рф = http://127.0.0.1:2',
    });
    assert.deepEqual(DNS_SERVERS, ['127.0.0.1:53', '127.0.0.2:5353', '[::1]:53', '[::1]:54']);
    assert.deepEqual(RDAP_SERVERS, { de: 'http://127.0.0.1:1/rdap', 'xn--p1ai': 'http://127.0.0.1:2' });
  });

  for (const [name, value] of [
    ['PORT', '0x50'],
    ['PORT', '70000'],
    ['LOG_LEVEL', 'loud'],
    ['DATABASE_URL', 'mysql://root:hunter2@localhost/db'],
    ['DATABASE_SCHEMA', 'a, public'],
    ['TEMPORAL_ADDRESS', 'http://localhost:7233'],
    ['LOOKUP_DEADLINE_SECONDS', '1,5'],
    ['LOOKUP_ALLOW_CIDRS', '10.0.0.0/33'],
    ['DNS_SERVERS', 'resolver.example'],
    ['RDAP_SERVERS', 'de'],
    ['TRUST_PROXY', 'maybe'],
  ]) {
    it(`refuse ${name}=${value} by name`, () => {
      const check = ({ message, exitCode }) =>
        message.startsWith(`${name} must`) && !message.includes('hunter2') && exitCode === 2;
      assert.throws(() => readSettings({ [name]: value }), check);
    });
  }

  it('end the command with code 2, naming each bad one', async () => {
    const { code, stderr } = await finished(sagather(['start'], { PORT: 'http', RATE_LIMIT: 'never' }));
    assert.equal(code, 2);
    assert.match(stderr, /^PORT must be .*\nRATE_LIMIT must be one of on, off\.\n$/);
  });

  it('must name the servers for a process that embeds none', async () => {
    const { code, stderr } = await finished(sagather(['api']));
    assert.equal(code, 2);
    assert.match(stderr, /DATABASE_URL and TEMPORAL_ADDRESS must be set/);
  });

  it('turn authentication on for an address that other machines can reach', () => {
    assert.deepEqual(
      ['0.0.0.0', '::', '::1', 'localhost'].map((HOST) => readSettings({ HOST }).AUTH),
      ['on', 'on', 'off', 'off'],
    );
    assert.throws(() => readSettings({ JWT_ISSUER: 'me' }), /JWT_SECRET or JWT_JWKS_URL/);
  });

  const TEXT = '# mine\nPORT=9001\n  \nexport LOG_LEVEL="debug" \nDATA_DIR = données # here\nHOST=::1';
  for (const [form, bytes] of Object.entries({
    plain: TEXT,
    'a BOM and CRLF': `\ufeff${TEXT.replaceAll('\n', '\r\n')}`,
    'UTF-16': Buffer.from(`\ufeff${TEXT}`, 'utf16le'),
  })) {
    it(`come from a .env file with ${form}, after the environment`, () => {
      const path = join(scratchFolder(), '.env');
      writeFileSync(path, bytes);
      const env = { HOST: 'localhost' };
      loadEnvFile(path, env);
      assert.deepEqual(env, { HOST: 'localhost', PORT: '9001', LOG_LEVEL: 'debug', DATA_DIR: 'données' });
    });
  }

  it('are all in the manual', () => {
    const manual = readFileSync(join(ROOT, 'docs/settings.md'), 'utf8');
    assert.deepEqual(
      Object.keys(settingsSchema.shape).filter((name) => !manual.includes(`\`${name}\``)),
      [],
    );
  });
});
