import assert from 'node:assert/strict';
import { lookup } from 'node:dns/promises';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCidr } from '../../domain/address.js';
import { createHostResolver } from '../../providers/dns/hosts.js';
import { createWebhookSender } from '../../providers/topic.js';
import { scratchFolder } from '../support/command.js';
import { startDnsServer } from '../support/dns-server.js';
import { startReceiver } from '../support/receiver.js';
import { until } from '../support/until.js';

const { signal } = new AbortController();

describe("a webhook's host name", () => {
  let dns;
  beforeEach(async () => (dns = await startDnsServer()));
  afterEach(() => dns.close());

  function resolver(hosts, conf, options) {
    const folder = scratchFolder();
    const [hostsFile, resolvConf] = [join(folder, 'hosts'), join(folder, 'resolv.conf')];
    writeFileSync(hostsFile, hosts);
    writeFileSync(resolvConf, conf);
    return createHostResolver([dns.address], { hostsFile, resolvConf, ...options });
  }
  const asked = () => dns.queries.splice(0).flatMap(({ name, type }) => (type === 'A' ? name : []));

  it('is found in the hosts file, without DNS', async () => {
    const resolve = resolver('# 127.0.0.9 shop\r\n127.0.0.2\tShop.test shop # old\r\n::1 shop\n', '');
    assert.deepEqual(await resolve('shop', signal), ['127.0.0.2', '::1']);
    assert.deepEqual(await resolve('shop.test.', signal), ['127.0.0.2']);
    assert.deepEqual(asked(), []);
    await assert.rejects(resolve('old', signal), /old does not exist/);
  });

  it('is tried in the search domains first if it has few dots, as in Kubernetes', async () => {
    const resolve = resolver('', 'search shop.svc.test svc.test\noptions timeout:1 ndots:2\n');
    dns.set('mail.ops.shop.svc.test', 'A', 'SERVFAIL');
    for (const name of ['mail.ops.svc.test', 'a.b.test']) dns.set(name, 'A', '127.0.0.2');
    assert.deepEqual(await resolve('mail.ops', signal), ['127.0.0.2']);
    assert.deepEqual(asked(), ['mail.ops.shop.svc.test', 'mail.ops.svc.test']);
    await resolve('a.b.test', signal);
    await assert.rejects(resolve('mail.ops.', signal), /does not exist/);
    assert.deepEqual(asked(), ['a.b.test', 'mail.ops']);
  });

  it('is tried as it is first with ndots:0, as in Compose', async () => {
    dns.set('mail', 'A', '127.0.0.2');
    assert.deepEqual(await resolver('', 'search lan.test\noptions ndots:0')('mail', signal), ['127.0.0.2']);
    assert.deepEqual(asked(), ['mail']);
  });

  it('delays only itself when it never resolves, and a stop does not wait for it', async () => {
    const receiver = await startReceiver();
    const resolve = resolver('127.0.0.1 listed.test', '', { tryTimeoutMs: 60_000 });
    const sender = createWebhookSender({ allow: [parseCidr('127.0.0.1')], resolve }, 60_000);
    const send = (host, stop) => sender.send(`http://${host}:${receiver.port}/`, [], { id: '1' }, stop);
    dns.set('silent.test', 'A', 'SILENT');
    dns.set('quick.test', 'A', '127.0.0.1');
    const stopping = new AbortController();
    const stuck = Array.from({ length: 8 }, () => send('silent.test', stopping.signal));
    await until('the queries', () => dns.queries.length >= 16);

    for (const host of ['quick.test', 'listed.test'])
      assert.deepEqual(await send(host, signal), { kind: 'delivered' });
    assert.ok(await lookup('localhost'));
    stopping.abort();
    assert.deepEqual(await Promise.all(stuck), Array(8).fill({ kind: 'interrupted' }));
    receiver.close();
    await sender.close();
  });
});
