import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair } from 'jose';
import { createTokenVerifier } from '../../api/access/tokens.js';
import { parseCidr } from '../../domain/address.js';
import { proxyFor } from '../../domain/proxy.js';
import { createHostResolver } from '../../providers/dns/hosts.js';
import { createStripeProvider } from '../../providers/order/payment/stripe.js';
import { createFulfillment } from '../../providers/order/shipping/fulfillment.js';
import { createWebhookSender } from '../../providers/topic.js';
import { startDnsServer } from '../support/dns-server.js';
import { startFulfillmentServer } from '../support/fulfillment-server.js';
import { startHttpProxy } from '../support/http-proxy.js';
import { freePort } from '../support/ports.js';
import { startReceiver } from '../support/receiver.js';
import { startStripeServer } from '../support/stripe-server.js';
import { JWT, token } from '../support/tokens.js';
import { rdapFixtures } from './rdap-setup.js';

const { signal } = new AbortController();
const portOf = (url) => Number(new URL(url).port);
/** It is not loopback, so it goes to the proxy. Reached directly by mistake, it would still be this machine. */
const OUTSIDE = '0.0.0.0';

describe('the proxy variables', () => {
  const chosen = (url, env) => proxyFor(new URL(url), env)?.url.host;

  it('are read by scheme, the lower case first', () => {
    const env = {
      HTTPS_PROXY: 'http://a:1',
      https_proxy: 'b:2',
      HTTP_PROXY: ' http://c:3/ ',
      http_proxy: '',
    };
    assert.deepEqual([chosen('https://x.test', env), chosen('http://x.test', env)], ['b:2', 'c:3']);
    assert.equal(chosen('http://x.test', { HTTPS_PROXY: 'a:1' }), undefined);
  });

  for (const [NO_PROXY, direct, proxied] of [
    ['', ['127.0.0.9', '[::1]', 'localhost', 'a.localhost.'], ['x.test', 'notlocalhost']],
    ['*', ['x.test', '10.0.0.1'], []],
    ['X.test, .y.test *.z.test,', ['x.test', 'a.x.test.', 'y.test', 'a.z.test'], ['ax.test', 'test']],
    ['x.test:8443,y.test:443', ['x.test:8443', 'y.test'], ['x.test', 'y.test:8443']],
    ['10.0.0.0/8,fd00::/8,[2001:db8::1]:443,2.1', ['10.1.2.3', '[fd00::1]', '[2001:db8::1]'], ['192.0.2.1']],
  ]) {
    it(`leave out loopback and NO_PROXY=${NO_PROXY}`, () => {
      const isProxied = (host) => chosen(`https://${host}`, { HTTPS_PROXY: 'p:1', NO_PROXY });
      assert.deepEqual([...direct, ...proxied].filter(isProxied), proxied);
    });
  }

  it('are refused by name when wrong, without showing the password', () => {
    for (const HTTPS_PROXY of ['socks5://me:secret@p:1', 'http://me:secret@p:port'])
      assert.throws(() => chosen('https://x.test', { HTTPS_PROXY }), /^ProxyError: HTTPS_PROXY (?!.*secret)/);
  });
});

describe('behind a proxy', () => {
  const { own, server: registryServer, provider: rdap } = rdapFixtures();
  let proxy, port;
  beforeEach(async () => {
    proxy = own(await startHttpProxy({ login: 'me:p@ss/word' }));
    port = await freePort();
    process.env.HTTP_PROXY = process.env.HTTPS_PROXY = proxy.url;
  });
  afterEach(() => ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY'].forEach((name) => delete process.env[name]));

  /** Gives a local server an address that only the proxy serves. */
  function outside(url) {
    proxy.routes.set(`${OUTSIDE}:${port}`, portOf(url));
    return url.replace(/127\.0\.0\.1:\d+/, `${OUTSIDE}:${port}`);
  }

  it('RDAP is asked', async () => {
    const registry = await registryServer();
    await rdap(registry, { RDAP_SERVERS: { test: outside(registry.url) } })('shop.test');
    assert.deepEqual([registry.queries(), proxy.asked], [['/domain/shop.test'], [`${OUTSIDE}:${port}`]]);
  });

  it("Stripe is asked, and the proxy's refusal is named", async () => {
    const { env } = own(await startStripeServer());
    const open = (apiBase) =>
      createStripeProvider({ secretKey: env.STRIPE_SECRET_KEY, apiBase }).openCheckout({
        ...{ tenant: 'shop', orderId: randomUUID(), orderNumber: '1', amount: 1000, currency: 'USD' },
        ...{ requestedAt: Date.now(), expiresAt: Date.now() + 3_600_000, returnUrl: 'https://shop.test/' },
      });
    assert.match((await open(outside(env.STRIPE_API_BASE))).reference, /^cs_/);
    await assert.rejects(open(`https://${OUTSIDE}:${await freePort()}`), /the proxy .* answered 503/);
  });

  it('the keys of a token are fetched', async () => {
    const { publicKey, privateKey } = await generateKeyPair('ES256');
    const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
    const issuer = own(await startReceiver((response) => response.end(keys)));
    const verify = createTokenVerifier({ JWT_ISSUER: JWT.JWT_ISSUER, JWT_JWKS_URL: outside(issuer.url) });
    const signed = await token({ role: 'admin' }, { key: privateKey, header: { alg: 'ES256' } });
    assert.equal((await verify(signed)).role, 'admin');
  });

  it('a booking may land only if the proxy reached the warehouse', async () => {
    const warehouse = own(await startFulfillmentServer());
    const url = outside(warehouse.url);
    const book = (options) => createFulfillment(url, options).book('a', {}, signal);
    assert.deepEqual(await book(), { trackingNumber: 'TRACK-a' });
    warehouse.fail('book', { as: 'drop' });
    await assert.rejects(book(), { name: 'Unanswered' });

    proxy.routes.set(`${OUTSIDE}:${port}`, 'SILENT');
    await assert.rejects(book({ timeoutMs: 50 }), { name: 'Error', message: /timed out/ });
    proxy.routes.clear();
    await assert.rejects(book(), { name: 'Error', message: /the proxy .* answered 503/ });
    process.env.HTTP_PROXY = proxy.url.replace('me:', 'you:');
    await assert.rejects(book(), { name: 'Error', message: /^(?!.*word).*answered 407/ });
    proxy.close();
    await assert.rejects(book(), { name: 'Error', message: /the proxy .*ECONNREFUSED/ });
  });

  describe('a webhook', () => {
    let dns, receiver, send;
    beforeEach(async () => {
      [dns, receiver] = [own(await startDnsServer()), own(await startReceiver())];
      const resolve = createHostResolver([dns.address], { tryTimeoutMs: 200 });
      const sender = own(
        createWebhookSender({ allow: [OUTSIDE, '127.0.0.1'].map(parseCidr), resolve }, 20_000),
      );
      send = (url) => sender.send(url, [], { id: '1', routingKey: 'a', publishedAt: '', body: 1 }, signal);
    });

    it('over http goes to the address that was checked, under its own name', async () => {
      dns.set('hook.test', 'A', OUTSIDE);
      outside(receiver.url);
      assert.deepEqual(await send(`http://hook.test:${port}/`), { kind: 'delivered' });
      const [{ headers }] = receiver.requests;
      assert.deepEqual([headers.host, headers['proxy-authorization']], [`hook.test:${port}`, undefined]);
      assert.deepEqual(proxy.asked, [`${OUTSIDE}:${port}`]);
    });

    it('to a forbidden address never reaches the proxy', async () => {
      dns.set('inside.test', 'A', [OUTSIDE, '127.0.0.2']);
      for (const url of ['http://inside.test/', 'https://inside.test/', 'https://127.0.0.2/'])
        assert.equal((await send(url)).kind, 'forbidden', url);
      assert.deepEqual(proxy.asked, []);
    });

    it('whose name only the proxy knows needs https, a public name and a certificate', async () => {
      for (const url of ['http://hook.test/', 'https://intranet/', 'https://db.internal./'])
        assert.match((await send(url)).error, /cannot be checked/, url);
      assert.deepEqual(proxy.asked, []);
      dns.set('hook.test', 'A', 'SILENT');
      proxy.routes.set('hook.test:443', receiver.port);
      assert.equal((await send('https://hook.test/')).kind, 'failed');
      assert.deepEqual([proxy.asked, receiver.requests], [['hook.test:443'], []]);
    });

    it('goes directly to loopback, and to an address in NO_PROXY', async () => {
      process.env.NO_PROXY = `${OUTSIDE}/32`;
      dns.set('here.test', 'A', '127.0.0.1');
      dns.set('near.test', 'A', OUTSIDE);
      for (const host of ['127.0.0.1', 'here.test', 'near.test'])
        assert.deepEqual(await send(`http://${host}:${receiver.port}/`), { kind: 'delivered' });
      assert.deepEqual(proxy.asked, []);
    });
  });
});
