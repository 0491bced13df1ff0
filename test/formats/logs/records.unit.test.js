import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MAX_LINE_LENGTH } from '../../../formats/file/text.js';
import { LAYOUTS } from '../../../formats/logs/layouts/index.js';
import { fieldReader } from '../../../formats/logs/record.js';
import { eventRecords, isEventXml } from '../../../formats/logs/windows-xml.js';

const SEEDED = { seed: 26, numRuns: 200 };

describe("a record's fields", () => {
  const read = (record, ...paths) => paths.map(fieldReader(record));

  it('are found by nesting and by keys that hold dots', () => {
    const record = { id: { resp_h: 'nested' }, 'id.orig_h': 'dotted', a: { 'b.c': { d: 'both' } } };
    assert.deepEqual(read(record, 'id.resp_h', 'id.orig_h', 'a.b.c.d'), ['nested', 'dotted', 'both']);
  });

  it('are found in any letter case, an exact match first', () => {
    assert.deepEqual(read({ IP: 'a', ip: 'b' }, 'IP', 'ip', 'Ip'), ['a', 'b', 'a']);
  });

  it('give numbers and lists as text', () => {
    assert.deepEqual(read({ n: 0, list: ['a', {}, 2] }, 'n', 'list', 'list.2'), ['0', 'a, 2', '2']);
  });

  it('give nothing for what is empty, inherited, broken or no text', () => {
    const record = { blank: ' ', none: null, object: {}, list: [], cell: '{"a":"b"', word: 'abc' };
    const paths = ['blank', 'none', 'none.a', 'object', 'list', 'list.length', 'cell.a', 'word.0'];
    for (const path of [...paths, 'word.length', 'constructor.name', '__proto__.constructor.name'])
      assert.equal(fieldReader(record)(path), undefined, path);
  });

  it('are found however each level is nested, spelt or packed into a string', () => {
    const level = fc.tuple(fc.stringMatching(/^[a-z_.]{1,6}$/), fc.boolean(), fc.boolean());
    const finds = (levels) => {
      const record = levels.reduceRight((inner, [key, upper, packed]) => {
        const object = { [upper ? key.toUpperCase() : key]: inner };
        return packed ? JSON.stringify(object) : object;
      }, 'found');
      assert.equal(fieldReader(record)(levels.map(([key]) => key).join('.')), 'found');
    };
    fc.assert(fc.property(fc.array(level, { minLength: 1, maxLength: 5 }), finds), SEEDED);
  });
});

describe('the layouts of records', () => {
  const read = (record) =>
    LAYOUTS.map((layout) => layout.readRecord?.(fieldReader(record))).find((reading) => reading);
  const [proxy, hops] = ['192.0.2.200', '198.51.100.66, 203.0.113.7'];
  const headers = { 'X-Forwarded-For': hops.split(', ') };
  const proxied = {
    caddy: {
      level: 'info',
      logger: 'http.log.access',
      request: { remote_ip: proxy, client_ip: '198.51.100.66', proto: 'HTTP/1.1', headers },
    },
    'traefik-json': { ClientAddr: proxy, ClientHost: hops, DownstreamStatus: 200 },
    cloudflare: { ClientIP: proxy, RayID: '0a', RequestHeaders: { 'x-forwarded-for': hops } },
    suricata: { timestamp: 't', flow_id: 0, event_type: 'http', src_ip: proxy, http: { xff: hops } },
    'zeek-json': {
      ts: 1,
      'id.orig_h': proxy,
      proxied: ['VIA -> a', `X-FORWARDED-FOR -> ${hops}`, 'VIA -> b'],
    },
    json: { client_ip: '198.51.100.66', remote_addr: proxy, http_x_forwarded_for: hops },
  };
  for (const [name, record] of Object.entries(proxied))
    it(`keep the connecting address apart from the forwarded ones in ${name}`, () => {
      const { subject, forwarded } = read(record);
      assert.deepEqual([subject, forwarded], [proxy, hops]);
    });

  it("mark Microsoft's times as UTC unless they have a zone", () => {
    const timeOf = (CreationTime) => read({ CreationTime, RecordType: 1, ClientIP: proxy }).time;
    const zoned = ['2026-03-03T09:00:01Z', '2026-03-03T09:00:01+01:00'];
    assert.deepEqual(zoned.map(timeOf), zoned);
    for (const time of ['2026-03-03T09:00:01', '2026-03-03 09:00:01.5', '3/14/2026 9:00:01 AM'])
      assert.equal(timeOf(time), `${time}Z`);
  });

  it('leave a list with a bare ip field to the table reader', () => {
    assert.equal(read({ ip: proxy, timestamp: '2026-03-03T09:00:01Z' }), undefined);
  });
});

describe('Windows events as XML', () => {
  const escape = (text) => text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const event = (user) =>
    `<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System><EventID>4625</EventID>` +
    `<TimeCreated SystemTime='2026-03-03T09:00:01Z'/></System><EventData><Data Name='User'>${user}</Data>` +
    `<Data Name='IpAddress'>203.0.113.7</Data></EventData><RenderingInfo><Message>No</Message></RenderingInfo></Event>`;
  const saved = (events) => `<?xml version="1.0" encoding="UTF-8"?>\n<Events>${events}</Events>\n`;

  async function read(xml, size = 65_536) {
    const pieces = [];
    for (let at = 0; at < xml.length; at += size) pieces.push(xml.slice(at, at + size));
    const all = [];
    for await (const records of eventRecords(pieces)) all.push(...records);
    return all;
  }

  it('are told from other XML', () => {
    const ours = [event('a'), saved(event('a')), `- ${event('a')}`];
    const others = ['<Events><Event id="1"/></Events>', `203.0.113.7 ${event('a')}`];
    assert.deepEqual([...ours, ...others].map(isEventXml), [true, true, true, false, false]);
  });

  it('give their line, their data and a text to quote', async () => {
    const System = { EventID: '4625', 'TimeCreated.SystemTime': '2026-03-03T09:00:01Z' };
    const text = 'Event 4625 at 2026-03-03T09:00:01Z: User=a b IpAddress=203.0.113.7';
    const value = { User: 'a\nb', IpAddress: '203.0.113.7', System };
    assert.deepEqual(await read(saved(event('a\nb'))), [{ line: 2, text, value }]);
  });

  it('are read from exports that were joined', async () => {
    assert.equal((await read(saved(event('a')).repeat(3))).length, 3);
  });

  it('survive control characters in a user name', async () => {
    const [{ value }] = await read(event('a\x02&#x1;'));
    assert.equal(value.IpAddress, '203.0.113.7');
  });

  it('are the same whatever a user name imitates and wherever the pieces end', async () => {
    const user = fc.oneof(fc.string(), fc.constant("</Data><Data Name='IpAddress'>198.51.100.66"));
    const same = async (users, between, rooted, size) => {
      const xml = users.map((name) => event(escape(name))).join(between);
      const records = await read(rooted ? saved(xml) : xml, size);
      assert.deepEqual(
        records.map(({ value }) => [value.User ?? '', value.IpAddress]),
        users.map((name) => [name.trim(), '203.0.113.7']),
      );
    };
    const [between, size] = [fc.constantFrom('', '\n', '\r\n\r\n'), fc.integer({ min: 1, max: 500 })];
    await fc.assert(fc.asyncProperty(fc.array(user), between, fc.boolean(), size, same), SEEDED);
  });

  it('are refused wherever the last one is cut off', async () => {
    const cut = fc.integer({ min: 1, max: event('a').length - 1 });
    const refused = (end) =>
      assert.rejects(read(`${event('a')}\n${event('a').slice(0, end)}`), {
        code: 'malformed_xml',
        message: /at line 2/,
      });
    await fc.assert(fc.asyncProperty(cut, refused), SEEDED);
  });

  it('are refused when nested too deeply', async () => {
    await assert.rejects(read(event('<a>'.repeat(40))), /nested too deeply/);
  });

  it('are refused when one is too long', async () => {
    await assert.rejects(read(event('a'.repeat(MAX_LINE_LENGTH))), { code: 'line_too_long' });
  });
});
