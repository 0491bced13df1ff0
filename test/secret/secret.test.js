import assert from 'node:assert/strict';
import { Sagather } from '../../client/index.js';
import { readSettings } from '../../runtime/settings/index.js';
import { openDb } from '../../store/db.js';
import { readSecretsFor } from '../../store/secret/read.js';
import { finished, sagather } from '../support/command.js';
import { httpClient, ok, refused, withKey } from '../support/http.js';
import { freePort } from '../support/ports.js';
import { startReceiver } from '../support/receiver.js';
import { sagaEnded, sagaWhen } from '../support/sagas.js';
import { useStack } from '../support/stack.js';
import { subscription } from '../support/topics.js';

const [KEY, NEW_KEY] = ['k'.repeat(32), 'n'.repeat(32)];
const ORIGIN = 'https://orders.example';
const VALUE = 'Zq7hidden+/"value';

describe('secrets', () => {
  const stack = useStack({ SECRETS_KEY: KEY, LOG_LEVEL: 'debug', WEBHOOK_ALLOW_CIDRS: '127.0.0.1' }, [
    'api',
    'worker workflows sagas',
  ]);
  let db;
  before(() => (db = openDb(stack.env.DATABASE_URL, 1)));
  after(() => db?.destroy());
  beforeEach(() => stack.sql('delete from tenant_secrets'));

  const put = (name, more, headers) =>
    stack.api.put(`/api/secrets/${name}`, { value: VALUE, origins: [ORIGIN], ...more }, headers);
  const read = async (name, { key = KEY, tenant = 'default', origin = ORIGIN } = {}) =>
    (await readSecretsFor(db, key, tenant, [name], origin))[name];
  const run = (line, input, env) =>
    finished(sagather(line.split(' '), { ...stack.env, SAGATHER_URL: stack.api.url, ...env }, { input }));

  /** The logs, histories and tables that match. Bytes are searched as text. */
  async function placesWith(pattern) {
    const places = { logs: stack.processes.map(({ stdout, stderr }) => stdout + stderr).join() };
    for (const { tablename } of await stack.sql(
      `select tablename from pg_tables where schemaname = 'public'`,
    )) {
      const rows = await stack.sql(`select row_to_json(t)::text as text from ${tablename} t`);
      places[tablename] = rows
        .map(({ text }) => text.replace(/\\x([\da-f]+)/g, (_, hex) => Buffer.from(hex, 'hex')))
        .join();
    }
    for (const { workflow_id: id } of await stack.sql('select workflow_id from sagas')) {
      const { events } = await stack.temporal.workflow.getHandle(id).fetchHistory();
      places.histories += JSON.stringify(events).replace(/"data":"([^"]*)"/g, (_, data) =>
        Buffer.from(data, 'base64'),
      );
    }
    return Object.keys(places).filter((place) => pattern.test(places[place]));
  }

  it('stores, lists, replaces and deletes a secret, and shows its value nowhere', async () => {
    const { secrets } = new Sagather({ url: stack.api.url });
    const made = await ok(
      put('orders', { origins: ['HTTPS://Orders.example:443/', ORIGIN] }, withKey('once')),
      201,
    );
    assert.deepEqual(made, {
      name: 'orders',
      origins: [ORIGIN],
      createdAt: made.createdAt,
      updatedAt: made.createdAt,
    });
    assert.equal(await read('orders'), VALUE);
    await secrets.put('billing', { value: VALUE, origins: [ORIGIN] });
    const { items, next } = await secrets.list({ limit: 1 });
    assert.equal(items[0].name, 'billing');
    assert.deepEqual(await secrets.list({ cursor: next }), { items: [made], next: null });
    await refused(stack.api.get('/api/secrets/orders'), 405);
    assert.deepEqual(await placesWith(/Zq7/), []);

    await ok(put('orders', { value: 'the second' }), 200);
    assert.equal(await read('orders'), 'the second');
    await secrets.delete('orders');
    await refused(stack.api.delete('/api/secrets/orders'), 404, /no secret "orders"/);
    await assert.rejects(read('orders'), { name: 'SecretError', message: /no secret "orders"/ });
  });

  it('refuses bad input without repeating the value, and keeps what it had', async () => {
    await ok(put('orders'));
    for (const [pending, message] of [
      [put('orders', { value: undefined, origins: ['https://other.example'] }), /value is required/],
      [put('orders', { value: 'Zq7' }), /at least 6 characters/],
      [put('orders', { value: VALUE.repeat(500) }), /at most 8192 characters/],
      [put('orders', { value: `${VALUE}\n` }), /line break/],
      [put('orders', { origins: [] }), /at least 1 item/],
      [put('orders', { origins: Array(21).fill(ORIGIN) }), /at most 20 items/],
      [put('orders', { origins: [`${ORIGIN}/?token=${VALUE}`] }), /origins\[0\] must be a scheme/],
      [put('a.b'), /name must be/],
      [stack.api.put('/api/secrets/orders', '{"value": Zq7hidden}'), /not valid JSON/],
    ])
      assert.doesNotMatch(JSON.stringify(await refused(pending, 400, message)), /Zq7/);
    assert.equal(await read('orders'), VALUE);
  });

  it('gives a value only to its tenant and its origins, also when its row is changed', async () => {
    await ok(put('orders'));
    await assert.rejects(read('orders', { tenant: 'rival' }), /no secret/);
    for (const origin of ['http://orders.example', `${ORIGIN}:8443`, `${ORIGIN}.test`])
      await assert.rejects(read('orders', { origin }), /may not be sent to/);
    await stack.sql(`
      insert into tenant_secrets select 'rival', name, origins, sealed from tenant_secrets
      union all select tenant, 'copy', origins, sealed from tenant_secrets`);
    await stack.sql(
      `update tenant_secrets set origins = origins || '{https://other.example}' where (tenant, name) = ('default', 'orders')`,
    );
    for (const [name, as] of [['orders', { tenant: 'rival' }], ['copy'], ['orders']])
      await assert.rejects(read(name, as), /cannot be decrypted/);
  });

  it('holds a tenant to its number of secrets, under requests that come at once', async () => {
    await stack.sql(
      `insert into tenant_secrets select 'default', 's' || n, '{}', '' from generate_series(1, 999) n`,
    );
    const answers = await Promise.all(['a', 'b', 'c'].map((name) => put(name)));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [201, 409, 409]);
    await refused(put('d'), 409, /at most 1,000 secrets/);
    await ok(put('s1'), 200);
  });

  it('names SECRETS_KEY when it is missing, short or wrong', async () => {
    await ok(put('orders'));
    await assert.rejects(read('orders', { key: '' }), /SECRETS_KEY is not set/);
    await assert.rejects(read('orders', { key: NEW_KEY }), /cannot be decrypted with this SECRETS_KEY/);
    assert.throws(() => readSettings({ SECRETS_KEY: `${KEY},Zq7` }), {
      message: /^SECRETS_KEY must be at least 32(?!.*Zq7)/,
    });
    const PORT = await freePort();
    const keyless = await stack.run('api', { PORT, SECRETS_KEY: '' });
    const body = { value: VALUE, origins: [ORIGIN] };
    await refused(
      httpClient(`http://127.0.0.1:${PORT}`).put('/api/secrets/x', body),
      409,
      /SECRETS_KEY is not set/,
    );
    await keyless.stop('SIGKILL');
  });

  it('changes the key with "secrets reencrypt", which names what it could not read', async () => {
    await ok(put('orders'));
    const wrong = await run('secrets reencrypt', '', { SECRETS_KEY: NEW_KEY });
    assert.equal(wrong.code, 1);
    assert.match(wrong.stderr, /SECRETS_KEY: default\/orders\./);
    const right = await run('secrets reencrypt', '', { SECRETS_KEY: `${NEW_KEY}, ${KEY}` });
    assert.deepEqual([right.code, right.stdout], [0, 'Encrypted 1 secret under the first key.\n']);
    assert.equal(await read('orders', { key: NEW_KEY }), VALUE);
    await assert.rejects(read('orders'), /cannot be decrypted/);
  });

  it('has a command that reads the value from stdin, however the file was saved', async () => {
    assert.match((await run('secrets set orders', VALUE)).stderr, /needs --origin/);
    assert.match((await run('secrets set orders Zq7hidden')).stderr, /^Give only the name(?!.*Zq7)/);
    assert.match((await run('secrets set orders', '\n')).stderr, /No value/);
    await run(`secrets set orders --origin ${ORIGIN} --origin http://b.example`, `${VALUE}\n`);
    assert.equal(await read('orders'), VALUE);
    await run('secrets set orders', Buffer.from('\ufeffrotated é\r\n', 'utf16le'));
    assert.equal(await read('orders', { origin: 'http://b.example' }), 'rotated é');
    assert.match(
      (await run('secrets list')).stdout,
      /^orders goes to https:\/\/orders.example, http:\/\/b.example \(set 2/,
    );
    assert.equal((await run('secrets remove orders')).stdout, 'Removed orders.\n');
    assert.equal((await run('secrets remove orders')).code, 1);
  });

  async function startSaga(type, steps) {
    await ok(stack.api.put(`/api/saga-types/${type}`, { steps }));
    return ok(stack.api.post('/api/sagas', { type, input: {} }));
  }
  const headers = { Authorization: 'Bearer ${secrets.orders}' };

  it('masks a secret and a ?token= that a service echoes in a result, a refusal or a callback', async () => {
    const token = 'Yw8token+/x';
    const echoOf = ({ path, headers }) => {
      const seen = `${headers.authorization} ${new URL(path, ORIGIN).searchParams.get('token')} ${path}`;
      return { message: `saw ${seen}`, [seen]: 1 };
    };
    const service = await startReceiver((response, count) => {
      const request = service.requests[count - 1];
      const echo = echoOf(request);
      const [, way] = request.path.split(/[/?]/);
      const isUndo = request.body === '';
      const status = isUndo ? 200 : ({ result: 200, refusal: 422, outage: 503 }[way] ?? 202);
      // The long text puts the echo where an excerpt is cut.
      const body = way === 'outage' ? echo.message.repeat(200) : JSON.stringify({ error: echo, ...echo });
      response.writeHead(status).end(body);
      if (status !== 202) return;
      const outcome = way === 'callback' ? { result: echo } : { error: echo.message };
      callbacks.push(httpClient(JSON.parse(request.body).callbackUrl).post('', outcome));
    });
    const callbacks = [];
    const { origin } = new URL(service.url);
    await ok(put('orders', { origins: [origin] }));
    await subscription(stack.api, { topic: 'system' });

    const urlOf = (way) => `${origin}/${way}?token=${encodeURIComponent(token)}`;
    const kinds = {
      url: (way) => ({ url: urlOf(way) }),
      declared: (way) => ({
        do: {
          url: urlOf(way),
          headers,
          body: way.startsWith('callback') ? { callbackUrl: '${callbackUrl}' } : {},
        },
        undo: { method: 'DELETE', url: urlOf(way), headers },
      }),
    };
    const sagas = [];
    for (const [kind, stepOf] of Object.entries(kinds))
      for (const failure of ['refusal', 'outage', 'callback-error']) {
        const steps = ['result', 'callback', failure].map((name) => ({
          name,
          ...stepOf(name),
          ...(name === 'outage' && { retrySeconds: 1 }),
        }));
        sagas.push(await startSaga(`${kind}-${failure}`, steps));
      }
    for (const saga of sagas) {
      const ended = await sagaEnded(stack.api, saga);
      assert.equal(ended.status, 'RolledBack');
      assert.doesNotMatch(JSON.stringify(ended), /Zq7|Yw8/, ended.type);
      for (const { result } of ended.steps.slice(0, 2))
        assert.match(result.message, /^saw .*token=\[secret\]$/);
      assert.match(ended.reason, /saw .*\[secret\]/);
    }
    for (const callback of callbacks) await ok(callback);
    assert.ok(service.requests.some(({ headers }) => headers.authorization === `Bearer ${VALUE}`));
    const searched = await placesWith(new RegExp(`"sagaId":"${sagas[0].sagaId}"`));
    assert.ok(searched.includes('logs') && searched.includes('histories'));
    assert.ok((await placesWith(/\[secret\]/)).includes('messages'));
    assert.deepEqual(await placesWith(/Zq7/), []);
    // The type holds its URLs as they were given.
    assert.deepEqual(await placesWith(/Yw8/), ['saga_types']);
    service.close();
  });

  it('sends nothing to another origin, and brings a new value to a saga that is stuck', async () => {
    const service = await startReceiver((response, count) =>
      response
        .writeHead(service.requests[count - 1].headers.authorization === 'Bearer rotated' ? 200 : 401)
        .end(),
    );
    const origins = [new URL(service.url).origin];
    await ok(put('orders'));
    const saga = await startSaga('stuck', [
      { name: 'only', do: { url: service.url, headers }, undo: 'none' },
    ]);
    await sagaWhen(stack.api, saga, 'the error', (view) => /may not be sent to/.test(JSON.stringify(view)));
    assert.deepEqual(service.requests, []);
    await ok(put('orders', { origins }));
    await service.got(1);
    await ok(put('orders', { origins, value: 'rotated' }));
    assert.equal((await sagaEnded(stack.api, saga)).status, 'Completed');
    service.close();
  });
});
