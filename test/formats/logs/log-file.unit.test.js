import assert from 'node:assert/strict';
import fc from 'fast-check';
import { pairsOf } from '../../../dist/formats/logs/key-value.js';
import { readLog } from './support.js';

const [CLIENT, OTHER, PLANTED, PROXY] = ['203.0.113.7', '203.0.113.8', '198.51.100.66', '10.0.0.1'];
const access = ({ client = CLIENT, user = '-', path = '/', agent = 'curl', more = '' } = {}) =>
  `${client} - ${user} [03/Mar/2026:10:00:01 +0000] "GET ${path} HTTP/1.1" 200 5 "-" "${agent}"${more}`;
const failed = (client = CLIENT) => `Failed password for root from ${client} port 22 ssh2`;
const syslog = (text, time = 'Mar  3 10:00:01') => `${time} host ${text}`;
const hitsOf = async (...given) => (await readLog(...given)).hits;

describe('a log file', () => {
  it("never takes its subject from a visitor's text", async () => {
    const pieces = [
      PLANTED,
      ' ',
      ' - - ',
      '[03/Mar/2026:10:00:01 +0000]',
      '\\x22',
      'sshd[1]: ',
      failed(PLANTED),
    ];
    const text = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join(''));
    await fc.assert(
      fc.asyncProperty(fc.record({ user: text, path: text, agent: text }), async (written) => {
        const { hits, rejected } = await readLog([access(), access(written), access()]);
        assert.deepEqual(hits, { [CLIENT]: 3 - rejected });
      }),
      { seed: 26, numRuns: 100 },
    );
  });

  it('skips the rest of a line that Docker cut', async () => {
    const record = (log) => JSON.stringify({ log, stream: 'stdout', time: '2026-03-03T10:00:01Z' });
    const start = access({ agent: 'a'.repeat(16_384) }).slice(0, 16_384);
    const hits = await hitsOf([`${access()}\n`, start, `${access({ client: PLANTED })}\n`].map(record));
    assert.equal(hits[PLANTED], undefined);
  });

  for (const header of [
    'Mar  3 10:00:01 host sshd[1]:',
    '<38>Mar  3 10:00:01 host sshd[1]:',
    '2026-03-03T10:00:01.123456+00:00 host sshd[1]:',
    '2026-03-03T10:00:01+0000 host sshd-session[1]:',
    '<38>1 2026-03-03T10:00:01Z host sshd 1 - -',
    'Mar  3 10:00:01 host auth.info sshd[1]:',
  ])
    it(`reads a line behind ${header}`, async () => {
      const { seen } = await readLog(`${header} ${failed()}`);
      assert.deepEqual(seen, { [CLIENT]: ['2026-03-03T10:00:01Z', '2026-03-03T10:00:01Z'] });
    });

  it("counts both forms of syslog's repeats", async () => {
    const hits = await hitsOf([
      syslog(`sshd[1]: message repeated 5 times: [ ${failed()}]`),
      syslog(`sshd[1]: ${failed(OTHER)}`),
      syslog('last message repeated 2 times'),
    ]);
    assert.deepEqual(hits, { [CLIENT]: 5, [OTHER]: 3 });
  });

  it("reads journald's messages as text and as bytes", async () => {
    const record = (MESSAGE) =>
      JSON.stringify({ __REALTIME_TIMESTAMP: '1772532001000000', SYSLOG_IDENTIFIER: 'sshd', MESSAGE });
    const hits = await hitsOf([record(failed()), record([...Buffer.from(failed(OTHER))])]);
    assert.deepEqual(hits, { [CLIENT]: 1, [OTHER]: 1 });
  });

  it('may mix programs, and start with thousands of lines that have no subject', async () => {
    const { hits, skipped, readAs } = await readLog([
      ...Array(2000).fill(syslog('kernel: usb 1-1: new device')),
      syslog(`sshd[1]: ${failed()}`),
      syslog(`sshd[1]: ${failed()}`),
      syslog(`postfix/smtpd[2]: connect from unknown[${OTHER}]`),
    ]);
    assert.deepEqual([hits, skipped, readAs.layout], [{ [CLIENT]: 2, [OTHER]: 1 }, 2000, 'sshd, postfix']);
  });

  it('rejects a line with an address that it does not understand', async () => {
    const { hits, rejected } = await readLog([access(), access(), `broken ${OTHER} line`]);
    assert.deepEqual([hits, rejected], [{ [CLIENT]: 2 }, 1]);
  });

  it('warns of several addresses on the lines of an unknown layout', async () => {
    const { readAs } = await readLog([`sent ${CLIENT} to ${OTHER} ok`, `sent ${PLANTED} to ${OTHER} ok`]);
    assert.match(readAs.warnings.join(), /column/);
  });

  it('says which zone and year it assumed', async () => {
    const line = syslog(`sshd[1]: ${failed()}`, 'Dec 24 10:00:00');
    const { seen, readAs } = await readLog(line, { timezone: 'Europe/Berlin' });
    assert.deepEqual(
      [seen[CLIENT][0], readAs.timezone, readAs.yearAssumed],
      ['2025-12-24T09:00:00Z', 'Europe/Berlin', true],
    );
  });

  describe('behind a proxy', () => {
    const lines = [
      access({ client: PROXY, more: ` "${PLANTED}, ${CLIENT}, ${PROXY}"` }),
      access({ client: OTHER, more: ` "${PLANTED}"` }),
    ];

    it('takes the last hop that is no proxy, and believes no other client', async () => {
      assert.deepEqual(await hitsOf(lines, { isProxy: (address) => address === PROXY }), {
        [CLIENT]: 1,
        [OTHER]: 1,
      });
    });

    it('counts the connecting address and warns, if no proxy is named', async () => {
      const { hits, readAs } = await readLog(access({ client: PROXY, more: ` "${CLIENT}"` }));
      assert.deepEqual(hits, { [PROXY]: 1 });
      assert.match(readAs.warnings.join(), /proxies/);
    });
  });

  describe('with a column', () => {
    const packet = syslog(`kernel: IN=eth0 OUT= SRC=${CLIENT} DST=${OTHER} LEN=40`);
    const zeek = ['#fields\tts\tid.orig_h\tid.resp_h\tuid', `1772532005.5\t${CLIENT}\t${OTHER}\tC1`];

    for (const [what, lines, column, hits] of [
      ['a field between spaces', [access({ path: `/${PLANTED}` })], '1', { [CLIENT]: 1 }],
      ['a key', [packet], 'DST', { [OTHER]: 1 }],
      ['two keys', [packet], ['SRC', 'DST'], { [CLIENT]: 1, [OTHER]: 1 }],
      ["Zeek's originator", zeek, 'id.orig_h', { [CLIENT]: 1 }],
      ["Zeek's responder", zeek, 'id.resp_h', { [OTHER]: 1 }],
    ])
      it(`takes ${what}`, async () => assert.deepEqual(await hitsOf(lines, { column }), hits));

    it('refuses one that no line has, and names those that hold addresses', () =>
      assert.rejects(readLog([packet], { column: 'to' }), { code: 'unknown_column', message: /"DST"/ }));
  });

  it('keeps a quoted value whole, whatever pairs it imitates', () => {
    const value = fc.array(fc.constantFrom('src=', PLANTED, ' ', '=', 'a')).map((parts) => parts.join(''));
    fc.assert(
      fc.property(value, (text) => {
        assert.deepEqual(Object.fromEntries(pairsOf(`user="${text}" src=${CLIENT}`)), {
          user: text,
          src: CLIENT,
        });
      }),
      { seed: 26 },
    );
  });
});
