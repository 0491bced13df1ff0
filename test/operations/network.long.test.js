import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { request } from 'undici';
import { launch, scratchFolder } from '../support/command.js';
import { startHttpProxy } from '../support/http-proxy.js';
import { httpClient, ok } from '../support/http.js';
import { freePort } from '../support/ports.js';
import { describeWith, skipWithout } from '../support/programs.js';
import { startReceiver } from '../support/receiver.js';
import { useStack } from '../support/stack.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

describeWith('openssl')("on someone else's network, whose no_proxy lacks loopback", () => {
  const folder = scratchFolder();
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  let proxy;
  const stack = useStack(async () => {
    const flags = '-x509 -newkey rsa:2048 -nodes -subj /CN=hook.test -addext subjectAltName=DNS:hook.test';
    execFileSync('openssl', ['req', ...flags.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    proxy = await startHttpProxy();
    return {
      ...{ http_proxy: proxy.url, https_proxy: proxy.url, no_proxy: 'other.test', NODE_EXTRA_CA_CERTS: cert },
      ...{ WEBHOOK_ALLOW_CIDRS: '127.0.0.1', WEBHOOK_TIMEOUT_SECONDS: 60, DRAIN_SECONDS: 1 },
    };
  });
  after(() => proxy.close());

  it("starts, and reads the workers' metrics, without the proxy", async () => {
    await ok(stack.api.get('/health/ready'));
    assert.match((await stack.api.get('/metrics')).text, /^temporal_/m);
    assert.deepEqual(proxy.asked, []);
  });

  it('sends a webhook to a name that only the proxy knows, if the certificate is for that name', async () => {
    const hosts = [];
    const server = createServer(
      { key: readFileSync(key), cert: readFileSync(cert) },
      ({ headers }, response) => {
        hosts.push(headers.host);
        response.end();
      },
    ).unref();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const [right, wrong] = await Promise.all(
      ['hook.test', 'rebound.test'].map(async (host) => {
        proxy.routes.set(`${host}:443`, server.address().port);
        const sub = await subscription(stack.api, { webhookUrl: `https://${host}/`, maxDeliveries: 1 });
        await sub.publish({});
        return sub;
      }),
    );
    await until('the delivery', async () => String(await right.counts()) === '0,0,0');
    assert.match((await until('a dead letter', async () => (await wrong.dead())[0])).lastError, /altnames/);
    assert.deepEqual(hosts, ['hook.test']);
  });

  it('answers monitors under any name, and nothing else', async () => {
    async function status(method, path, headers) {
      const answer = await request(stack.api.url + path, {
        method,
        headers: { host: 'api:8080', ...headers },
      });
      await answer.body.dump();
      return answer.statusCode;
    }
    for (const path of ['/metrics', '/health/ready']) assert.equal(await status('GET', path), 200, path);
    assert.equal(await status('GET', '/metrics', { origin: 'https://other.test' }), 403);
    for (const call of [
      'POST /metrics',
      'GET /api/orders?/metrics',
      'POST /api/webhooks/secret/rotate',
      'GET /',
    ])
      assert.equal(await status(...call.split(' ')), 403, call);
  });

  it('is scraped by Prometheus as api:8080', async function () {
    skipWithout(this, 'prometheus');
    proxy.routes.set('api:8080', stack.env.PORT);
    const job = { job_name: 'api', proxy_url: proxy.url, static_configs: [{ targets: ['api:8080'] }] };
    const config = join(folder, 'prometheus.yml');
    writeFileSync(config, JSON.stringify({ global: { scrape_interval: '2s' }, scrape_configs: [job] }));
    const address = `127.0.0.1:${await freePort()}`;
    const prometheus = launch('prometheus', [
      `--config.file=${config}`,
      `--storage.tsdb.path=${join(folder, 'data')}`,
      `--web.listen-address=${address}`,
    ]);
    await until('a scrape', async () => {
      const answer = await httpClient(`http://${address}`)
        .get('/api/v1/targets')
        .catch(() => null);
      return answer?.body?.data?.activeTargets[0]?.health === 'up';
    });
    await prometheus.stop();
  });

  it("does not count a webhook's last try that SIGTERM breaks off", async () => {
    const receiver = await startReceiver((response, count) => count > 1 && response.end());
    const sub = await subscription(stack.api, { webhookUrl: receiver.url, maxDeliveries: 1 });
    await sub.publish({});
    await receiver.got(1);
    assert.equal(await stack.processes[0].stop(), 0);
    const stored = () =>
      stack.sql(
        `select delivery_count, m.last_error, failed_tries from messages m
         join subscriptions s on s.id = subscription_id where name = $1`,
        [sub.name],
      );
    assert.deepEqual(await stored(), [{ delivery_count: 0, last_error: null, failed_tries: 0 }]);

    // The next worker also shows that both of its connections to Temporal follow grpc_proxy.
    const TEMPORAL_ADDRESS = `0.0.0.0:${await freePort()}`;
    proxy.routes.set(TEMPORAL_ADDRESS, Number(stack.env.TEMPORAL_ADDRESS.split(':')[1]));
    await stack.run('worker workflows webhooks', { TEMPORAL_ADDRESS, grpc_proxy: proxy.url });
    await until('the delivery', async () => (await stored()).length === 0);
    assert.equal(receiver.requests.length, 2);
    receiver.close();
  });
});
