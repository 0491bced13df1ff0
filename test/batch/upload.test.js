import assert from 'node:assert/strict';
import { Sagather } from '../../dist/client/index.js';
import { ok, refused, withKey } from '../support/http.js';
import { freePort } from '../support/ports.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

const PATH = '/api/lookup/batches';
const LISTS = '/api/lookup/lists';
const TEXT = { 'content-type': 'text/plain' };

describe("a batch's upload", () => {
  const stack = useStack();
  const batches = () => new Sagather({ url: stack.api.url }).batches;
  const upload = (text, query = '', headers) =>
    stack.api.post(`${PATH}?services=GeoIP&${query}`, text, { ...TEXT, ...headers });
  const withBadLines = (count) =>
    `192.0.2.1\n${Array.from({ length: count }, (_, n) => `192.0.2.${256 + n}\n`).join('')}`;
  async function allRejected(batchId) {
    const lines = [];
    for await (const { line } of batches().rejectedLines(batchId)) lines.push(line);
    return lines;
  }

  describe('with rejected lines', () => {
    for (const count of [0, 100, 101, 1000, 2345]) {
      it(`gives all of ${count} in order, and the first 100 unless asked for more`, async () => {
        const batch = await ok(upload(withBadLines(count), 'column=1'), 202);
        const expected = Array.from({ length: count }, (_, n) => n + 2);
        assert.deepEqual(
          batch.rejected.map(({ line }) => line),
          expected.slice(0, 100),
        );
        const { rejected, next } = await batches().rejected(batch.batchId);
        assert.deepEqual([rejected, next], [batch.rejected, count > 100 ? '100' : null]);
        assert.deepEqual(await allRejected(batch.batchId), expected);
      });
    }

    it('keeps the first 100,000, and counts the rest', async () => {
      const { batchId } = await ok(
        stack.api.post(PATH, { targets: ['192.0.2.1', ...Array(100_005).fill(0)], services: ['GeoIP'] }),
        202,
      );
      const last = await batches().rejected(batchId, { cursor: '98990', limit: 20 });
      assert.deepEqual([last.rejected[0].line, last.rejected.length, last.next], [98_992, 20, '99010']);
      const { rejectedCount, rejected, next } = await batches().rejected(batchId, { cursor: '99999' });
      assert.deepEqual([rejectedCount, rejected.length, next], [100_005, 1, null]);
      assert.deepEqual((await batches().rejected(batchId, { cursor: '9'.repeat(15) })).rejected, []);
    });

    it('loses them with the batch, after its retention', async () => {
      const { batchId } = await ok(upload(withBadLines(200), 'column=1'), 202);
      await batches().get(batchId, { wait: 60 });
      const [{ seq }] = await stack.sql(
        `update batches set completed_at = now() - interval '8 days' where id = '${batchId}' returning seq`,
      );
      const blocks = () => stack.sql(`select from batch_rejected_blocks where batch = ${seq}`);
      assert.equal((await blocks()).length, 1);
      await stack.sweep();
      await until('the reclaiming', async () => (await blocks()).length === 0);
    });
  });

  it('says that an empty file is empty, whatever its type', async () => {
    for (const type of ['text/csv', 'application/x-www-form-urlencoded', 'application/json'])
      for (const body of ['', '\ufeff\r\n'])
        await refused(upload(body, '', { 'content-type': type }), 400, /file is empty/);
  });

  it('gives null times to the rows of a plain list, as the last columns of the CSV', async () => {
    const { statusUrl } = await ok(upload('192.0.2.1\n192.0.2.1'), 202);
    const { text } = await stack.api.get(`${statusUrl}/results?format=csv`);
    assert.match(text, /,hits,firstSeen,lastSeen\r\n192\.0\.2\.1,.*,2,,\r\n$/);
  });

  it('names the parameter that is wrong', async () => {
    await refused(upload('192.0.2.1', 'timezone=Mars/Olympus'), 400, /not a time zone/);
    await refused(upload('192.0.2.1', 'extract=some'), 400, /extract must be true, false or all/);
    await refused(upload('192.0.2.1', 'column=1&column='), 400, /column.* must have/);
    await refused(upload('192.0.2.1', 'proxies=192.0.2.0/33'), 400, /"192.0.2.0\/33" is neither/);
    await refused(upload('192.0.2.1', 'proxies=nowhere'), 400, /"nowhere" is neither.*range lists/);
  });

  it('refuses a list of proxies that was never fetched', async () => {
    await ok(stack.api.put(`${LISTS}/late`, { url: `http://127.0.0.1:${await freePort()}/ranges` }));
    await refused(upload('192.0.2.1', 'proxies=late'), 409, /"late" has not been fetched/);
  });

  it('keeps its proxies as they were given', async () => {
    await ok(stack.api.put(`${LISTS}/Edge`, '198.51.100.0/24\n', TEXT));
    const { batchId } = await ok(
      upload('192.0.2.1', 'proxies=Edge,%20192.0.2.0/25&proxies=2001:db8::/32'),
      202,
    );
    assert.deepEqual((await batches().get(batchId)).proxies, ['Edge', '192.0.2.0/25', '2001:db8::/32']);
  });

  it('gives a repeat the first response, even once its list of proxies is gone', async () => {
    await ok(stack.api.put(`${LISTS}/gone`, '198.51.100.0/24\n', TEXT));
    const send = () => ok(upload('192.0.2.1\n192.0.2.1\n192.0.2', 'proxies=gone', withKey('gone')), 202);
    const first = await send();
    await ok(stack.api.delete(`${LISTS}/gone`));
    assert.deepEqual(await send(), first);
  });

  it('refuses its key with other proxies, another zone or other columns', async () => {
    const send = (query) => upload('a,b\n192.0.2.1,192.0.2.2', `column=a&${query}`, withKey('same'));
    await ok(send(''), 202);
    for (const query of ['proxies=192.0.2.0/24', 'timezone=Asia/Tokyo', 'column=b', 'extract=all'])
      await refused(send(query), 422);
  });
});
