import assert from 'node:assert/strict';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import packet from 'dns-packet';
import { createDns } from '../../providers/dns/index.js';
import { parseServer } from '../../providers/dns/transport.js';
import { startDnsServer } from '../support/dns-server.js';
import { until } from '../support/until.js';

describe('resolving a name', () => {
  const { signal } = new AbortController();
  let server, dns;

  beforeEach(async () => {
    server = await startDnsServer();
    dns = createDns([server.address]);
  });
  afterEach(() => server.close());

  it('picks the lowest A record by number, else the lowest AAAA', async () => {
    server.set('a.test', 'A', ['100.1.1.1', '9.9.9.10', '9.9.9.9']);
    server.set('a.test', 'AAAA', '2a00::1');
    server.set('b.test', 'AAAA', ['2a00::10', '2a00::9']);
    assert.equal(await dns.addressOf('a.test', signal), '9.9.9.9');
    assert.equal(await dns.addressOf('b.test', signal), '2a00::9');
    assert.deepEqual(await dns.addressesOf('A.test.', signal), [
      '9.9.9.9',
      '9.9.9.10',
      '100.1.1.1',
      '2a00::1',
    ]);
  });

  it('tells a missing name, a name with no address and a failure apart', async () => {
    server.set('empty.test', 'A', []);
    server.set('broken.test', 'A', 'SERVFAIL');
    for (const ask of [dns.addressOf, dns.addressesOf]) {
      await assert.rejects(ask('no.test', signal), {
        code: 'unresolvable',
        retryable: false,
        message: /not exist/,
      });
      await assert.rejects(ask('empty.test', signal), { code: 'unresolvable', message: /no address/ });
      await assert.rejects(ask('broken.test', signal), {
        code: 'upstream_error',
        retryable: true,
        message: /SERVFAIL/,
      });
    }
  });

  it('times out on silence', async () => {
    server.set('a.test', 'A', 'SILENT');
    const impatient = createDns([server.address], { tryTimeoutMs: 30 });
    await assert.rejects(impatient.addressOf('a.test', signal), { code: 'timeout', retryable: true });
    await until('the second try', () => server.queries.length === 2);
  });

  it('rejects with the reason of an abort', async () => {
    server.set('a.test', 'A', 'SILENT');
    const stop = new AbortController();
    const asking = dns.addressOf('a.test', stop.signal);
    await until('the query', () => server.queries.length > 0);
    stop.abort(new Error('cancelled'));
    await assert.rejects(asking, /^Error: cancelled$/);
  });

  it('moves on from a failing server, and stays with the one that answers', async () => {
    const failing = await startDnsServer();
    try {
      failing.set('a.test', 'A', 'REFUSED');
      server.set('a.test', 'A', '9.9.9.9');
      const both = createDns([failing.address, server.address]);
      assert.equal(await both.addressOf('a.test', signal), '9.9.9.9');
      assert.equal(await both.addressOf('a.test', signal), '9.9.9.9');
      assert.equal(failing.queries.length, 1);
    } finally {
      await failing.close();
    }
  });

  it('follows an alias that the server does not, and ends a loop of them', async () => {
    server.set('www.test', 'CNAME', 'a.test', { follow: false });
    server.set('a.test', 'A', '9.9.9.9', { truncate: true });
    server.set('loop.test', 'CNAME', 'loop.test');
    assert.equal(await dns.addressOf('www.test', signal), '9.9.9.9');
    await assert.rejects(dns.addressOf('loop.test', signal), { code: 'upstream_error', message: /aliases/ });
  });

  it('ignores garbage, and replies with another id or question', async () => {
    const socket = createSocket('udp4').bind(0, '127.0.0.1');
    await once(socket, 'listening');
    socket.on('message', (message, peer) => {
      const { id } = packet.decode(message);
      const reply = (id, name, data) =>
        packet.encode({
          type: 'response',
          id,
          questions: [{ name, type: 'A' }],
          answers: [{ name: 'a.test', type: 'A', data }],
        });
      const right = reply(id, 'a.test', '9.9.9.9');
      const wrong = [
        right.subarray(0, 20),
        reply(id ^ 1, 'a.test', '1.1.1.1'),
        reply(id, 'b.test', '2.2.2.2'),
      ];
      for (const bytes of [...wrong, right]) socket.send(bytes, peer.port, peer.address);
    });
    try {
      assert.equal(
        await createDns([`127.0.0.1:${socket.address().port}`]).addressOf('a.test', signal),
        '9.9.9.9',
      );
    } finally {
      socket.close();
    }
  });

  const addresses = (count) => Array.from({ length: count }, (_, index) => `9.9.9.${index}`);

  for (const count of [40, 120]) {
    it(`gets ${count} records, which are over 512 bytes, while TCP is blocked`, async () => {
      await server.close();
      server = await startDnsServer({ blockTcp: true });
      server.set('a.test', 'A', addresses(count));
      const { values } = await createDns([server.address]).resolve('a.test', 'A', signal);
      assert.deepEqual(values, addresses(count));
      assert.equal(server.queries.length, count === 40 ? 1 : 2);
    });
  }

  for (const onEdns of ['FORMERR', 'NOTIMP', 'BADVERS', 'SERVFAIL', 'REFUSED', 'SILENT']) {
    it(`does without EDNS, and remembers that, where the answer to it is ${onEdns}`, async () => {
      await server.close();
      server = await startDnsServer({ onEdns });
      server.set('many.test', 'A', addresses(40));
      server.set('a.test', 'A', '9.9.9.9');
      dns = createDns([server.address], onEdns === 'SILENT' ? { tryTimeoutMs: 1000 } : {});
      assert.deepEqual((await dns.resolve('many.test', 'A', signal)).values, addresses(40));
      assert.equal(await dns.addressOf('a.test', signal), '9.9.9.9');
      assert.equal(server.queries.filter(({ name }) => name === 'a.test').length, 1);
    });
  }

  it('reads servers with and without a port', () => {
    assert.deepEqual(['10.0.0.1', 'dns:5353', '::1', '[::1]:54'].map(parseServer), [
      { host: '10.0.0.1', port: 53 },
      { host: 'dns', port: 5353 },
      { host: '::1', port: 53 },
      { host: '::1', port: 54 },
    ]);
  });
});
