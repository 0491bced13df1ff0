import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import pg from 'pg';
import { parse } from 'yaml';
import { QUEUES } from '../../domain/queues.js';
import { finished, launch, ROOT, scratchFolder } from '../support/command.js';
import { startDnsServer } from '../support/dns-server.js';
import { httpClient, ok } from '../support/http.js';
import { sharedInfra } from '../support/infra.js';
import { freePort } from '../support/ports.js';
import { startRdapServer } from '../support/rdap-server.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { localSources } from '../support/stack.js';
import { until } from '../support/until.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const { services } = parse(read(ROOT, 'docker-compose.yml'), { merge: true });
const entrypoint = JSON.parse(/^ENTRYPOINT (.*)$/m.exec(read(ROOT, 'Dockerfile'))[1]);
const ours = Object.values(services).filter(({ build }) => build);

/** Runs a container's command here, where the checkout stands for /app. */
function runHere([program, ...args], env) {
  return launch(
    program,
    args.map((arg) => arg.replace(/^\/app\//, ROOT)),
    env,
  );
}

describe('docker-compose.yml', () => {
  it('gives every queue to one worker group, which can be scaled', () => {
    const workers = ours.filter(({ command }) => command[0] === 'worker');
    assert.deepEqual(workers.flatMap(({ command }) => command.slice(1)).sort(), [...QUEUES].sort());
    assert.deepEqual(
      workers.filter((worker) => worker.ports ?? worker.container_name),
      [],
    );
  });

  it('pins its images, checks each lasting service, and publishes on loopback only', () => {
    for (const [name, { image, restart, healthcheck, ports = [] }] of Object.entries(services)) {
      if (image) assert.match(image, /:\d+\.\d+/, name);
      if (restart) assert.ok(healthcheck.test, name);
      for (const port of ports) assert.match(port, /^127\.0\.0\.1:/, name);
    }
  });
});

describeWithRedis('the services of docker-compose.yml, outside containers', () => {
  let SECRETS_DIR, rdap, dns, redis, temporal, api;
  const started = [];
  const makeSecrets = () => finished(runHere(services.secrets.entrypoint, { SECRETS_DIR }));
  const checkHealth = ({ healthcheck }, env) => finished(runHere(healthcheck.test.slice(1), env));

  before(async function () {
    this.timeout(360_000);
    SECRETS_DIR = scratchFolder();
    const infra = await sharedInfra();
    await makeSecrets();
    [rdap, dns, redis] = await Promise.all([
      startRdapServer(),
      startDnsServer(),
      startRedis(['--requirepass', read(SECRETS_DIR, 'redis')]),
    ]);

    const admin = new pg.Client(infra.DATABASE_URL);
    await admin.connect();
    for (const statement of read(ROOT, 'docker/databases.sql').match(/^create \w+ app .*/gm))
      await admin.query(statement.replace(":'app_password'", `'${read(SECRETS_DIR, 'app')}'`));
    await admin.end();

    const namespace = services['temporal-namespace'].environment.TEMPORAL_NAMESPACE;
    const connection = await Connection.connect({ address: infra.TEMPORAL_ADDRESS });
    await connection.workflowService.registerNamespace({
      namespace,
      workflowExecutionRetentionPeriod: { seconds: 86_400 },
    });
    temporal = new Client({ connection, namespace });
    await until('the namespace', () => temporal.workflow.count());

    const apiPort = await freePort();
    api = httpClient(`http://127.0.0.1:${apiPort}`);
    for (const service of ours) {
      const here = {
        HOST: '127.0.0.1',
        PORT: apiPort,
        WORKER_PORT: await freePort(),
        PUBLIC_URL: `http://localhost:${apiPort}`,
        TEMPORAL_ADDRESS: infra.TEMPORAL_ADDRESS,
        DATABASE_ADDRESS: new URL(infra.DATABASE_URL).host,
        REDIS_ADDRESS: `127.0.0.1:${redis.port}`,
        SECRETS_DIR,
      };
      const own = Object.entries(service.environment).map(([name, value]) => [name, here[name] ?? value]);
      const env = { ...Object.fromEntries(own), ...localSources({ rdap, dns }) };
      started.push({ service, env, child: runHere([...entrypoint, ...service.command], env) });
    }
    await Promise.all(started.map(({ child }) => child.printed(/is ready|workers are polling/, 60_000)));
  });

  after(async () => {
    await Promise.all(started.map(({ child }) => child.stop('SIGKILL')));
    await Promise.all([rdap?.close(), dns?.close(), redis?.process.stop(), temporal?.connection.close()]);
  });

  it('makes each password once', async () => {
    const passwords = () => ['postgres', 'app', 'temporal', 'redis'].map((name) => read(SECRETS_DIR, name));
    const first = passwords();
    assert.equal(new Set(first.filter((password) => /^[0-9a-f]{48}$/.test(password))).size, 4);
    assert.equal((await makeSecrets()).code, 0);
    assert.deepEqual(passwords(), first);
  });

  it('gives the API a key for secrets', async () => {
    const secret = { value: 'example-token', origins: ['https://orders.example'] };
    assert.equal((await api.put('/api/secrets/orders', secret)).status, 201);
  });

  it('passes each health check, which fails where nothing listens', async () => {
    for (const { code, stdout, stderr } of await Promise.all(
      started.map(({ service, env }) => checkHealth(service, env)),
    ))
      assert.equal(code, 0, stdout + stderr);
    assert.equal((await checkHealth(services.api, { PORT: await freePort() })).code, 1);
  });

  it("answers the README's curl lines, and reaches Redis with its password", async () => {
    dns.set('8.8.8.8.in-addr.arpa', 'PTR', 'dns.google');
    const [, published, inside] = services.api.ports[0].split(':');
    assert.equal(inside, services.api.environment.PORT);
    const [, lines] = /```sh\n(curl .*?)```/s.exec(read(ROOT, 'README.md'));
    assert.ok(lines.includes(`localhost:${published}/`));
    const script = lines.replaceAll(`localhost:${published}`, `localhost:${new URL(api.url).port}`);
    const job = JSON.parse((await finished(launch('sh', ['-c', script], { no_proxy: '*' }))).stdout);
    assert.equal(job.status, 'Completed');
    assert.deepEqual(
      job.results.map(({ success }) => success),
      [true, true, true],
    );

    const login = { REDISCLI_AUTH: read(SECRETS_DIR, 'redis') };
    const keys = async () =>
      (await finished(launch('redis-cli', ['-p', redis.port, 'dbsize'], login))).stdout;
    await until('a cached result in Redis', async () => Number(await keys()) > 0);
  });

  it('confirms an order', async () => {
    const user = await ok(api.post('/api/users', { username: 'buyer', email: 'buyer@shop.example' }), 201);
    await ok(api.put('/api/products/tea', { name: 'Tea', price: 5, availableStock: 3 }), 201);
    const { body } = await api.post('/api/orders?wait=30', {
      userId: user.id,
      items: [{ productId: 'tea', quantity: 2 }],
      paymentMethod: 'COD',
      shippingAddress: { name: 'Goods inward', line1: '1 Main Street', city: 'Delft', country: 'NL' },
    });
    assert.equal(body.status, 'Confirmed');
  });
});
