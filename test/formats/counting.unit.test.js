import assert from 'node:assert/strict';
import { isIPv4 } from 'node:net';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { MAX_TIMELINE_POINTS, TimelineCounter } from '../../domain/batch/timeline.js';
import { parseMoment } from '../../domain/moment.js';
import { streamed } from '../../formats/file/bytes.js';
import { TimeReader } from '../../formats/file/time.js';
import { unpacked } from '../../formats/file/unpack.js';
import { LogReader } from '../../formats/logs/reader.js';
import { ipv4Number, TargetCounts } from '../../formats/targets/counts.js';
import { readTargetFile } from '../../formats/targets/target-file.js';
import { TargetList } from '../../formats/targets/target-list.js';
import { accessLine } from '../support/access-log.js';

const SEEDED = { seed: 29, numRuns: 100 };
const [A, B, C] = ['203.0.113.7', '203.0.113.8', '203.0.113.9'];
const hitsOf = ({ inputs, tallies }) =>
  [...inputs.keys()].map((target) => [target, tallies.get(target)?.hits ?? 1]);

describe('a point in time', () => {
  const now = Date.parse('2026-03-10T12:00:00Z');
  it('is absolute or relative', () => {
    for (const [text, iso] of Object.entries({
      '-7d': '2026-03-03T12:00Z',
      '90m': '2026-03-10T13:30Z',
      now: '2026-03-10T12:00Z',
      '2026-03-03': '2026-03-03T00:00Z',
      '2026-03-03 10:00': '2026-03-03T10:00Z',
      '2026-03-03T10:00:01-0130': '2026-03-03T11:30:01Z',
      '2026-03-03T10:00 01:00': '2026-03-03T09:00Z',
    }))
      assert.equal(parseMoment(text, now), Date.parse(iso), text);
    for (const text of ['', '7', '7M', '2026-02-30', '2026-03-03T25:00', '999999999y', 'March'])
      assert.equal(parseMoment(text, now), undefined, text);
  });

  it('is read alike after any other', () => {
    const forms = [
      (c) => `03/Mar/2020:${c} +0100`,
      (c) => `2026-03-03T${c}.25Z`,
      (c) => `Mar  3 ${c}`,
      (c) => `3/14/2026 ${c} PM`,
    ];
    const clock = fc.tuple(
      fc.constantFrom('10', '20'),
      fc.constantFrom('20', '21'),
      fc.constantFrom('00', '20', '60', '61', 'x1'),
    );
    const texts = fc
      .tuple(fc.constantFrom(...forms), fc.array(clock))
      .map(([form, clocks]) => clocks.map((each) => form(each.join(':'))));
    fc.assert(
      fc.property(texts, (all) => {
        const reader = new TimeReader();
        for (const text of all) assert.equal(reader.read(text), new TimeReader().read(text), text);
      }),
      SEEDED,
    );
  });
});

describe("the reader's short cuts", () => {
  const oneOf = (...texts) => fc.constantFrom(...texts);

  it('tell an IPv4 address as Node does', () => {
    const parts = fc.array(oneOf('0', '1', '10', '255', '255', '256', '01', '', 'a'), {
      minLength: 3,
      maxLength: 5,
    });
    fc.assert(
      fc.property(parts, (each) => {
        const text = each.join('.');
        assert.equal(
          ipv4Number(text),
          isIPv4(text) ? Buffer.from(each.map(Number)).readInt32BE() : undefined,
        );
      }),
      { ...SEEDED, numRuns: 2000 },
    );
  });

  it('read a line after an access line as they read it alone', () => {
    const words = fc.tuple(
      oneOf(A, '1.2', '2001:db8::1', '2001:db8::1:80', 'web.log:1.2.3.4', `${A}, ${B}`, `${A}:80`),
      oneOf('- -', '- bob', `- ${B}`, '- a b', `${B} - -`),
      oneOf('[03/Mar/2026:10:00:01 +0100]', '[2026-03-03T10:00:01Z]', '[x]'),
      oneOf(
        '"GET / HTTP/1.1" 200 5',
        `"GET /" 200 5 "-" "a\\"" "${C}"`,
        `"\x1b[0m" 1 1 "-" "-" "\x1b[0m${C}"`,
      ),
    );
    fc.assert(
      fc.property(words, (each) => {
        const reader = new LogReader();
        reader.readLine(accessLine(A, '10:00:00').trim());
        assert.deepEqual(reader.readLine(each.join(' ')), new LogReader().readLine(each.join(' ')));
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  });
});

describe('a timeline', () => {
  it('has every hit in its step, without gaps, however the hits are split over files', () => {
    const times = fc
      .integer({ min: 1, max: 30 })
      .chain((bits) => fc.array(fc.nat(2 ** bits), { minLength: 1 }));
    fc.assert(
      fc.property(times, fc.nat(5), (offsets, cut) => {
        const all = offsets.map((offset) => 1_700_000_000 + offset);
        const [whole, one, other] = [1, 2, 3].map(() => new TimelineCounter());
        for (const [index, time] of all.entries())
          for (const each of [whole, index < cut ? one : other]) each.add(time, 2);
        if (other.timeline()) one.addAll(other.timeline());
        const { stepSeconds, points } = whole.timeline();
        assert.deepEqual(one.timeline(), { stepSeconds, points });
        assert.ok(points.length <= MAX_TIMELINE_POINTS);
        const expected = points.map(() => 0);
        for (const time of all)
          expected[Math.floor((time - Date.parse(points[0].at) / 1000) / stepSeconds)] += 2;
        assert.deepEqual(
          points.map(({ hits }) => hits),
          expected,
        );
      }),
      SEEDED,
    );
  });
});

describe('choosing among targets', () => {
  const log =
    accessLine(A, '10:00:00') +
    accessLine(B, '11:00:00') +
    accessLine(A, '11:30:00') +
    accessLine(C, '12:00:00');
  const read = (text, options) => readTargetFile(Buffer.from(text), options);

  it('keeps the most hits, the earlier among equals, in their order', () => {
    const small = fc.integer({ min: 1, max: 6 });
    fc.assert(
      fc.property(fc.array(small), small, fc.option(small, { nil: undefined }), (some, minHits, top) => {
        const all = [...some, 6].map((hits, n) => [`192.0.2.${n}`, hits]);
        const counts = new TargetCounts();
        for (const [target, hits] of all) counts.count(target, target, undefined, hits);
        counts.narrow({ minHits, top });
        const best = all
          .filter(([, hits]) => hits >= minHits)
          .sort((a, b) => b[1] - a[1])
          .slice(0, top);
        assert.deepEqual(
          hitsOf(counts),
          all.filter((each) => best.includes(each)),
        );
        assert.equal(counts.leftOut, all.length - best.length);
      }),
      SEEDED,
    );
  });

  it('counts the lines from since up to until, in the given zone', async () => {
    const list = await read(log, {
      since: '2026-03-03 11:00',
      until: '2026-03-03T11:00Z',
      timezone: 'Europe/Berlin',
    });
    list.narrow({});
    assert.deepEqual(
      [hitsOf(list), list.leftOut],
      [
        [
          [B, 1],
          [A, 1],
        ],
        1,
      ],
    );
    assert.equal(list.timeline.timeline().points[0].at, '2026-03-03T10:00:00.000Z');
    assert.deepEqual(hitsOf(await read(log, { since: '-1h', now: new Date('2026-03-03T11:45Z') })), [[C, 1]]);
  });

  it('leaves out lines without a time, and says so', async () => {
    const list = await read(log + accessLine(B, '25:00:00'), { since: '2026-01-01' });
    assert.equal(list.allHits, 4);
    assert.match(list.readAs.warnings.join(), /Left out 1 hit without a time/);
  });

  it('is refused where it would leave nothing, or cannot be done', async () => {
    await assert.rejects(read(A, { since: '-7d' }), { code: 'no_times' });
    await assert.rejects(read(log, { since: 'lately' }), { code: 'invalid_time' });
    await assert.rejects(read(log, { since: '-1d', until: '-2d' }), { code: 'invalid_time' });
    const [late, all] = [await read(log, { since: '700d' }), await read(log, {})];
    assert.throws(() => late.requireTargets(), /times run from 2026-03-03T09:00:00Z .* minus/);
    assert.throws(() => all.narrow({ minHits: 3 }), /No target has 3 hits.* is 2\./);
  });

  it('does not count repeats towards the limit', () => {
    const list = new TargetList({ format: 'list', encoding: 'utf-8' }, { maxTargets: 2 });
    list.addAll(1, [A, B, A, B]);
    assert.throws(() => list.add(2, C), { code: 'too_many_targets' });
  });
});

describe('a streamed file', () => {
  async function readStreamed(bytes, size) {
    function* cut() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    }
    return readTargetFile({ ...(await streamed({ chunks: () => unpacked(cut()) })), wasGzipped: false }, {});
  }
  const lines = (line) => Array.from({ length: 3000 }, (_, n) => line(`10.0.${n % 7}.${n % 250}`)).join('');
  const log = `${lines((ip) => accessLine(ip, '10:00:00'))}é 192.0.2.1 é\n`;

  it('reads as it does whole, in chunks of any size', async () => {
    const ndjson = lines(
      (ip) => `{"remote_addr":"${ip}","time":"2026-03-03T10:00:00Z","request":"GET /é"}\n`,
    );
    const members = Buffer.concat([gzipSync(log), gzipSync(log), Buffer.alloc(70_000)]);
    for (const file of [
      log,
      Buffer.from(log, 'latin1'),
      Buffer.from(log, 'utf16le'),
      ndjson,
      members,
      gzipSync(members),
    ]) {
      const view = (list) => [hitsOf(list), list.tallies, list.rejected, list.readAs];
      const whole = view(await readTargetFile(Buffer.from(file), {}));
      for (const size of [999, 100_000])
        assert.deepEqual(view(await readStreamed(Buffer.from(file), size)), whole);
    }
  });

  it('is refused if its gzip is cut off, or hides more behind zeros', async () => {
    const packed = gzipSync(log);
    const hiding = (zeros) => Buffer.concat([packed, Buffer.alloc(zeros), packed]);
    for (const file of [packed.subarray(0, -20), hiding(1), hiding(65_536 - packed.length), hiding(200_000)])
      await assert.rejects(readStreamed(file, 999), { code: 'damaged_file' });
  });
});
