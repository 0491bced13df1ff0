import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { exportJWK, generateKeyPair, UnsecuredJWT } from 'jose';
import { createAdmission } from '../../api/access/admit.js';
import { ensureSecretsKey } from '../../embedded/secrets-key.js';
import { readSettings } from '../../runtime/settings/index.js';
import { finished, sagather, scratchFolder } from '../support/command.js';
import { httpClient, ok, refused, withKey } from '../support/http.js';
import { lookUp } from '../support/lookups.js';
import { freePort } from '../support/ports.js';
import { startReceiver } from '../support/receiver.js';
import { ADDRESS, createUser, userBody } from '../support/records.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { bearer, createKey, JWT, token } from '../support/tokens.js';
import { subscription } from '../support/topics.js';
import { until } from '../support/until.js';

// Written out, and not read from the routes, so that a wrong declaration fails here. The rest needs `service`.
const OPEN = /^\w+ \/(health\/|pay\/|api\/saga-callbacks\/|api\/payments\/stripe\/webhook)/;
const ADMIN_ONLY = /\/(attention|redrive|rotate|metrics)$|\/(saga-types|secrets)/;
const CUSTOMERS =
  /^(GET \/api\/(products(?!.*movements)|users|(me|shop)$)|POST \/api\/products\/availability|\w+ \/api\/(users\/|todoitems|orders(?!.*\/(ship|deliver|undelivered|attention|refunds|receive|reject|manual)$)))/;

describe('access', () => {
  const stack = useStack({
    AUTH: 'on',
    ...JWT,
    LOG_LEVEL: 'debug',
    CANCEL_WINDOW_HOURS: 0,
    WEBHOOK_ALLOW_CIDRS: '127.0.0.1',
  });
  const secrets = [JWT.JWT_SECRET];
  const as = (credential) => (secrets.push(credential), httpClient(stack.api.url, bearer(credential)));
  let admin, service, stranger, owner, otherCustomer, shop, ids, operations;

  before(async () => {
    const keys = await Promise.all(
      [
        ['acme', 'admin'],
        ['acme', 'service'],
        ['rival', 'admin'],
      ].map((who) => createKey(stack.env, ...who)),
    );
    [admin, service, stranger] = keys.map(as);
    shop = await openShop({ ...stack, api: admin });
    const userId = shop.user.id;
    owner = as(await token({ tenant: 'acme', sub: String(userId) }));
    otherCustomer = as(await token({ tenant: 'acme', sub: String((await createUser(admin)).id) }));
    const id = await shop.product();
    await ok(admin.put(`/api/gathers/${id}`, {}));
    ids = {
      id,
      userId,
      name: (await subscription(admin)).name,
      topic: 'news',
      target: '8.8.8.8',
      token: 'none',
      returnId: randomUUID(),
      orderId: (await shop.delivered(id, 'COD')).orderId,
      addressId: (await ok(admin.post(`/api/users/${userId}/addresses`, ADDRESS))).id,
      todoId: (await ok(admin.post('/api/todoitems', { userId, title: 'Mine' }))).id,
      jobId: (await lookUp(admin, '8.8.8.8')).jobId,
      batchId: (await ok(admin.post('/api/lookup/batches', { targets: ['8.8.8.8'], services: [0] }))).batchId,
    };
    await ok(admin.put(`/api/lookup/lists/${ids.name}`, ['10.0.0.0/8']));
    const steps = [{ name: 'only', url: (await startReceiver()).url }];
    await ok(admin.put(`/api/saga-types/${ids.name}`, { steps }));
    const secret = { value: randomUUID(), origins: ['https://orders.example'] };
    secrets.push(secret.value);
    await ok(admin.put(`/api/secrets/${ids.name}`, secret));
    ids.sagaId = (await ok(admin.post('/api/sagas?wait=60', { type: ids.name }))).sagaId;
    const items = [{ productId: id, quantity: 1 }];
    const bodies = [
      [/^POST .*\/addresses$/, ADDRESS],
      [/^POST \/api\/todoitems$/, { userId, title: 'More' }],
      [/^POST \/api\/orders$/, shop.body(id)],
      [/\/(returns|availability|quote)$/, { items }],
      [/\/refunds$/, { amount: '1.00', reason: 'Late' }],
      [/\/address$/, { shippingAddress: ADDRESS }],
      [/\/attention$/, { action: 'retry' }],
      [/\/stock$/, { delta: 1, reason: 'Found' }],
      [/^(PUT|POST) .*saga-types/, { steps }],
      [/^PUT .*secrets/, secret],
      [/\/pull$/, { consumer: 'one' }],
      [/\/completion\//, { token: 'none' }],
      [/\/(n?ack|extend)$/, { receipts: [] }],
      [/^POST .*\/(parts|gather)$/, { parts: [] }],
      [/^(POST|PUT) /, {}],
    ];
    const { paths } = await ok(stack.api.get('/openapi.json'));
    operations = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((lower) => {
        const [method, name] = [lower.toUpperCase(), `${lower.toUpperCase()} ${path}`];
        const body = bodies.find(([pattern]) => pattern.test(name))?.[1];
        return {
          name,
          call: (api) =>
            api.send(
              method,
              path.replace(/\{(\w+)\}/g, (_, key) => ids[key]) +
                (path.endsWith('{target}') ? '?services=GeoIP' : ''),
              body,
            ),
        };
      }),
    );
    assert.ok(operations.length > 70);
  });

  /** The operations whose answer to `api` fails `expected`. */
  async function surprises(api, expected, which = () => true) {
    const found = [];
    for (const { name, call } of operations.filter(({ name }) => which(name))) {
      const answer = await call(api);
      if (!expected(name, answer.status, answer))
        found.push(`${name}: ${answer.status} ${answer.text.slice(0, 100)}`);
    }
    return found;
  }
  const leaksNothing = ({ text }) =>
    ![ids.id, ids.orderId, ids.jobId, ids.batchId, ids.sagaId, ids.name, shop.user.email].some((secret) =>
      text.includes(secret),
    );

  it('gives nobody anything but the open routes', async () => {
    assert.deepEqual(await surprises(stack.api, (name, status) => (status === 401) === !OPEN.test(name)), []);
  });

  it("shows another tenant's admin none of it", async () => {
    const namesOne = (name) =>
      /\{(?!topic|token|target)/.test(name) &&
      !/saga-types.*check$/.test(name) &&
      !/^PUT \/api\/(products|subscriptions|saga-types|secrets|gathers|lookup\/lists)/.test(name);
    assert.deepEqual(await surprises(stranger, (_name, status) => status === 404, namesOne), []);
    assert.deepEqual(
      await surprises(
        stranger,
        (_name, _status, answer) => leaksNothing(answer),
        (name) => /^GET \/api[^{]*$/.test(name),
      ),
      [],
    );
    const check = { steps: [{ name: 'only', url: 'https://orders.example' }] };
    assert.equal((await ok(stranger.post(`/api/saga-types/${ids.name}/check`, check))).before, null);
    const { tenant, lookupTargetsPerDay } = await ok(stranger.get('/api/usage'));
    assert.deepEqual([tenant, lookupTargetsPerDay.used], ['rival', 0]);
    await refused(stranger.post('/api/orders', shop.body(ids.id)), 400, /no user/);
    assert.equal((await lookUp(stranger, '8.8.8.8')).RDAP.cachedAt, null);
  });

  it('shows another customer none of it', async () => {
    const namesOwner = (name) =>
      CUSTOMERS.test(name) && /\{(userId|todoId|orderId)\}|^POST \/api\/(orders|todoitems)$/.test(name);
    assert.deepEqual(await surprises(otherCustomer, (_name, status) => status === 404, namesOwner), []);
    for (const path of ['/api/orders', '/api/users']) assert.ok(leaksNothing(await otherCustomer.get(path)));
    await refused(otherCustomer.get(`/api/orders?userId=${ids.userId}`), 404);
    await refused(otherCustomer.get(`/api/orders?USERID=${ids.userId}`), 404);
    await refused(otherCustomer.post('/api/todoitems', { UserId: ids.userId, Title: 'x' }), 404);
  });

  it('has the lookup command name SAGATHER_API_KEY when it is not let in', async () => {
    const { code, stderr } = await finished(
      sagather(['lookup', '127.0.0.1'], { SAGATHER_URL: stack.api.url }),
    );
    assert.equal(code, 1);
    assert.match(stderr, /Set SAGATHER_API_KEY/);
  });

  it('keeps idempotency keys apart, and a customer to the cancel window', async () => {
    const mine = await ok(owner.post('/api/orders?wait=60', shop.body(ids.id), withKey('same')));
    assert.notEqual(
      (await ok(service.post('/api/orders', shop.body(ids.id), withKey('same')))).orderId,
      mine.orderId,
    );
    await ok(stranger.post('/api/users', userBody(), withKey('same')), 201);
    await refused(owner.post(`/api/orders/${mine.orderId}/cancel`), 409, /customer may cancel/);
    await ok(service.post(`/api/orders/${mine.orderId}/cancel`));
  });

  it('keeps subscriptions with a webhook for admins', async () => {
    const { path, declared } = await subscription(admin, { webhookUrl: 'http://127.0.0.1:9/' });
    await refused(service.put('/api/subscriptions/new', declared), 403, /webhook/);
    for (const [method, body] of [['GET'], ['DELETE'], ['PUT', { ...declared, webhookUrl: null }]])
      await refused(service.send(method, path, body), 403);
    await refused(service.post(`${path}/enable`), 403);
    assert.doesNotMatch((await service.get('/api/subscriptions')).text, /127\.0\.0\.1/);
  });

  it("fills a service's page of subscriptions with those that it may see", async () => {
    for (const webhookUrl of [
      'http://127.0.0.1:9/',
      null,
      'http://127.0.0.1:9/',
      null,
      'http://127.0.0.1:9/',
    ])
      await subscription(admin, { webhookUrl });
    const { items: all } = await ok(admin.get('/api/subscriptions'));
    const visible = all.filter(({ webhookUrl }) => !webhookUrl).map(({ name }) => [name]);
    const pages = [];
    for (let next = ''; next !== null;) {
      const page = await ok(service.get(`/api/subscriptions?limit=1${next && `&cursor=${next}`}`));
      pages.push(page.items.map(({ name }) => name));
      next = page.next;
    }
    assert.deepEqual(pages, visible);
  });

  it('lets each role do what is its own and no more', async () => {
    // Deletions go last, so that the calls before them find their things.
    for (const which of [(name) => !name.startsWith('DELETE'), (name) => name.startsWith('DELETE')]) {
      const allows = (may) => (name, status) =>
        OPEN.test(name) || may(name) ? ![401, 403].includes(status) && status < 500 : status === 403;
      assert.deepEqual(
        await surprises(
          owner,
          allows((name) => CUSTOMERS.test(name)),
          which,
        ),
        [],
      );
      assert.deepEqual(
        await surprises(
          service,
          allows((name) => !ADMIN_ONLY.test(name)),
          which,
        ),
        [],
      );
      assert.deepEqual(
        await surprises(
          admin,
          allows(() => true),
          which,
        ),
        [],
      );
    }
  });

  it('refuses unsigned, forged, expired, endless and foreign tokens', async () => {
    const claims = { role: 'admin', iss: JWT.JWT_ISSUER, sub: 'me' };
    for (const [credential, why] of [
      [new UnsecuredJWT(claims).setExpirationTime('1h').encode(), /not signed/],
      [await token(claims, { key: Buffer.from('another secret, also long enough.') }), /not signed/],
      [await token({ ...claims, exp: 1 }), /expired/],
      [await token({ ...claims, exp: undefined }), /"exp"/],
      [await token({ ...claims, iss: 'https://other.test' }), /"iss"/],
      [await token({ ...claims, role: 'root' }), /"role"/],
      [await token({ ...claims, tenant: 'a/b' }), /"tenant"/],
      [await token({ sub: 'me' }), /user id/],
    ]) {
      assert.ok(
        !JSON.stringify(await refused(as(credential).get('/api/products'), 401, why)).includes(credential),
      );
    }
  });

  it('verifies tokens by JWKS, with their audience, and says when the keys cannot be had', async () => {
    const { publicKey, privateKey } = await generateKeyPair('ES256');
    const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
    const issuer = await startReceiver((response, count) =>
      response.writeHead(count === 1 ? 500 : 200).end(keys),
    );
    const PORT = await freePort();
    await stack.run('api', { PORT, JWT_SECRET: '', JWT_JWKS_URL: issuer.url, JWT_AUDIENCE: 'shop' });
    const call = async (claims, signing = { key: privateKey, header: { alg: 'ES256' } }) =>
      httpClient(`http://127.0.0.1:${PORT}`).get(
        '/api/users',
        bearer(await token({ role: 'service', ...claims }, signing)),
      );
    await refused(call({ aud: 'shop' }), 503, /JWT_JWKS_URL/);
    await ok(call({ aud: 'shop' }));
    await refused(call({ aud: 'other' }), 401, /"aud"/);
    await refused(call({ aud: 'shop' }, { key: Buffer.from(keys) }), 401, /not signed/);
    issuer.close();
  });

  it('refuses a key once it is revoked, and lists it without its secret', async () => {
    const key = await createKey(stack.env, 'acme', 'service');
    const call = () => stack.api.get('/api/users', { 'x-api-key': key });
    await ok(call());
    const [, id, secret] = /^sgk_(\w{12})_(.{43})$/.exec(key);
    assert.equal((await finished(sagather(['keys', 'revoke', id], stack.env))).code, 0);
    await refused(call(), 401, /revoked/);
    const { stdout } = await finished(sagather(['keys', 'list'], stack.env));
    assert.match(stdout, new RegExp(`${id}\tacme\tservice\t.*\trevoked`));
    assert.ok(!(stdout + JSON.stringify(await stack.sql('select * from api_keys'))).includes(secret));
  });

  it('makes keys in the embedded Postgres, running or not, and keeps a private SECRETS_KEY beside it', async () => {
    const env = {
      DATA_DIR: scratchFolder(),
      TEMPORAL_PORT: await freePort(),
      TEMPORAL_UI_PORT: await freePort(),
    };
    const key = await createKey(env, 'acme', 'admin');
    const infra = await sagather(['infra'], env).printed(/TEMPORAL_ADDRESS/);
    assert.match((await finished(sagather(['keys', 'revoke', key], env))).stdout, /^Revoked/);
    await infra.stop();

    const file = join(env.DATA_DIR, 'secrets.key');
    const { SECRETS_KEY } = JSON.parse(infra.stdout);
    assert.deepEqual([readFileSync(file, 'utf8').trim(), statSync(file).mode & 0o777], [SECRETS_KEY, 0o600]);
    assert.equal(ensureSecretsKey(env.DATA_DIR), SECRETS_KEY);
  });

  it("lets no secret or customer's detail reach a log or a history", async () => {
    secrets.push(
      (await ok(admin.get('/api/webhooks/secret'))).secret,
      new URL(stack.env.DATABASE_URL).password,
      shop.user.email,
      ADDRESS.line1,
    );
    const texts = stack.processes.map(({ stdout, stderr }) => stdout + stderr);
    await until('the runs to be listed', async () => (await stack.temporal.workflow.count()).count > 4);
    for await (const { history } of stack.temporal.workflow.list().intoHistories()) {
      texts.push(
        JSON.stringify(history.events).replace(/"data":"([^"]*)"/g, (_, data) => Buffer.from(data, 'base64')),
      );
    }
    assert.ok(texts.join().includes(`"orderId":"${ids.orderId}"`));
    assert.deepEqual(
      secrets.filter((secret) => texts.some((text) => text.includes(secret))),
      [],
    );
  });

  it('does not start with a route that declares no rule', () => {
    assert.throws(
      () => createAdmission({ settings: readSettings({}) })({ method: 'get', path: '/new' }),
      /get \/new declares no access rule/,
    );
  });
});
