import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { findTemporalCli } from '../../embedded/temporal-cli.js';
import { finished, launch, sagather, scratchFolder } from '../support/command.js';
import { ok, refused } from '../support/http.js';
import { newDatabase, newNamespace } from '../support/infra.js';
import { freePort } from '../support/ports.js';
import { startProxy } from '../support/proxy.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

const MISMATCH = /This database's runs are in namespace .*TEMPORAL_ADDRESS.*sagather adopt-temporal/;
const embeddedSettings = async () => ({
  DATA_DIR: scratchFolder(),
  TEMPORAL_PORT: await freePort(),
  TEMPORAL_UI_PORT: await freePort(),
});

async function exitsOnMismatch(child) {
  const { code, stderr } = await finished(child);
  assert.match(stderr, MISMATCH);
  assert.equal(code, 1);
}

describe("a database's namespace", () => {
  const stack = useStack({ SWEEP_SECONDS: 1 });
  const run = async (words, env) => sagather(words, { ...stack.env, PORT: await freePort(), ...env });
  const outbox = () =>
    stack.sql('select workflow_id, checked_at is not null as started from outbox order by seq');
  let shop, order, other;

  before(async () => {
    other = await newNamespace();
    shop = await openShop(stack);
    order = await shop.place(await shop.product(), 'Card');
    assert.equal(order.status, 'AwaitingPayment');
  });
  after(() => other.connection.close());

  it('stops a start that forgot the address or the namespace, and the order lives on', async () => {
    await Promise.all([
      run(['start'], { ...(await embeddedSettings()), TEMPORAL_ADDRESS: '' }).then(exitsOnMismatch),
      run(['worker', 'workflows'], { TEMPORAL_NAMESPACE: other.options.namespace }).then(exitsOnMismatch),
    ]);
    assert.deepEqual(await outbox(), [{ workflow_id: order.workflowId, started: true }]);
    assert.equal((await shop.read(order)).status, 'AwaitingPayment');
  });

  it('lets a process start while Temporal is down, and ends it if the first answer is another namespace', async () => {
    const proxy = await startProxy(stack.env.TEMPORAL_ADDRESS.split(':')[1]);
    proxy.cut();
    const env = { TEMPORAL_ADDRESS: `127.0.0.1:${proxy.port}`, TEMPORAL_NAMESPACE: other.options.namespace };
    const api = await (await run(['api'], env)).printed(/is ready/);
    await proxy.heal();
    await exitsOnMismatch(api).finally(proxy.cut);
  });

  it('adopts no namespace that cannot be read, and changes nothing for its own', async () => {
    const before = await stack.sql('select * from temporal_namespace');
    const [missing, own] = await Promise.all([
      run(['adopt-temporal'], { TEMPORAL_NAMESPACE: 'nowhere' }).then(finished),
      run(['adopt-temporal']).then(finished),
    ]);
    assert.deepEqual([missing.code, own.code], [1, 0]);
    assert.match(missing.stderr, /Nothing was adopted.*"nowhere"/);
    assert.match(own.stdout, /already uses/);
    assert.deepEqual(await stack.sql('select * from temporal_namespace'), before);
  });

  it('holds all work when the namespace is made anew under a running process, until it is adopted', async () => {
    const { connection, options } = stack.temporal;
    const { namespace } = options;
    await connection.operatorService.deleteNamespace({ namespace });
    const workflowExecutionRetentionPeriod = { seconds: 86_400 };
    await until('the new namespace', () =>
      connection.workflowService.registerNamespace({ namespace, workflowExecutionRetentionPeriod }),
    );
    await stack.processes[0].printed(/Temporal has another namespace/);
    await refused(stack.api.get('/health/ready'), 503, /adopt-temporal/);

    const waiting = await shop.submit(await shop.product());
    for (const each of [order, waiting]) await refused(shop.act(each, 'cancel'), 503, /adopt-temporal/);
    await refused(stack.api.delete(`/api/users/${shop.user.id}`), 503, /adopt-temporal/);
    // Each try of the relay moves the row's due time, and a sweep would be due several times meanwhile.
    const [{ since }] = await stack.sql('select now() as since');
    await until('the relay to try again', async () => {
      const tried = `select from outbox where busy_until is null and due_at > $1::timestamptz + interval '4 seconds'`;
      return (await stack.sql(tried, [since])).length > 0;
    });
    assert.deepEqual(await stack.sql('select from sweeps where started_at > $1', [since]), []);
    assert.deepEqual(await outbox(), [
      { workflow_id: order.workflowId, started: true },
      { workflow_id: waiting.workflowId, started: false },
    ]);
    // For a while, Temporal may still search the old namespace, which has the first order's run.
    assert.equal((await stack.temporal.workflow.count(`WorkflowId != '${order.workflowId}'`)).count, 0);

    const adopted = await finished(await run(['adopt-temporal']));
    assert.match(adopted.stdout, /^Adopted namespace .* in place of .*\nUnfinished runs: 1\./);
    await ok(stack.api.get('/health/ready'));
    await shop.reaches(order, 'Cancelled');
    await shop.reaches(waiting, 'Confirmed');
  });

  it("follows the Temporal of a DATA_DIR that holds both servers, unless it last used another's", async () => {
    const env = {
      ...(await embeddedSettings()),
      DATABASE_URL: '',
      TEMPORAL_ADDRESS: '',
      TEMPORAL_NAMESPACE: '',
    };
    const loseTemporal = () => rmSync(join(env.DATA_DIR, 'temporal'), { recursive: true });
    assert.equal((await finished(await run(['adopt-temporal'], env))).code, 0);
    for (const [command, up] of [
      ['start', /is ready/],
      ['infra', /"TEMPORAL_ADDRESS"/],
    ]) {
      loseTemporal();
      const child = await (await run([command], env)).printed(up);
      assert.match(child.stderr, /the embedded Temporal has a new namespace/);
      if (command === 'infra') {
        const { TEMPORAL_ADDRESS } = stack.env;
        const elsewhere = { ...env, TEMPORAL_ADDRESS, TEMPORAL_NAMESPACE: other.options.namespace };
        assert.match((await finished(await run(['adopt-temporal'], elsewhere))).stdout, /^Adopted/);
      }
      await child.stop();
    }
    await exitsOnMismatch(await run(['start'], env));
  });

  it('is not ready on a Temporal without standalone activities, and the doctor says so too', async () => {
    const [port, PORT, DATABASE_URL] = [await freePort(), await freePort(), await newDatabase()];
    const server = launch(
      await findTemporalCli({ cliPath: process.env.TEMPORAL_CLI_PATH }),
      [
        ...['server', 'start-dev', '--headless', '--ip=127.0.0.1', `--port=${port}`],
        '--dynamic-config-value=activity.enableStandalone=false',
      ],
      { TEMPORAL_VERSION_CHECK_DISABLED: '1' },
    );
    const env = { PORT, DATABASE_URL, TEMPORAL_ADDRESS: `127.0.0.1:${port}`, TEMPORAL_NAMESPACE: '' };
    const api = await run(['api'], env);
    stack.processes.push(server, api);
    await api.printed(/no standalone activities/);
    const answer = await fetch(`http://127.0.0.1:${PORT}/health/ready`);
    assert.equal(answer.status, 503);
    assert.match((await answer.json()).message, /no standalone activities.*activity\.enableStandalone/);
    const { stdout } = await finished(await run(['doctor'], env));
    assert.match(stdout, /^FAIL {2}Temporal .*no standalone activities/m);
  });
});
