import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { finished, launch, ROOT, sagather } from '../support/command.js';
import { httpClient, ok } from '../support/http.js';
import { describeWith, pythonOrSkip } from '../support/programs.js';
import { startReceiver } from '../support/receiver.js';
import { useStack } from '../support/stack.js';

const FOLDER = join(ROOT, 'examples/own-saga');
const INPUT = { quantity: 2, amount: 30, country: 'PT' };

describeWith('python3')('the own-saga example', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' });
  const started = [];
  let steps, signing, python;

  before(async function () {
    python = await pythonOrSkip(this, ['standardwebhooks==1.4.2']);
    signing = { SAGATHER_WEBHOOK_SECRET: (await ok(stack.api.get('/api/webhooks/secret'))).secret };
    ({ steps } = JSON.parse(readFileSync(join(FOLDER, 'checkout.json'), 'utf8')));
    for (const step of steps) {
      const [program, ending, args] =
        step.name === 'payment' ? ['python3', 'py', python.args] : [process.execPath, 'js', []];
      started.push(
        await launch(program, [...args, join(FOLDER, `${step.name}.${ending}`)], {
          ...signing,
          ...python.env,
          PORT: '0',
        }).printed(/port \d+\n/),
      );
      step.url = step.url.replace(/400\d/, /port (\d+)/.exec(started.at(-1).stdout)[1]);
    }
    await ok(stack.api.put('/api/saga-types/checkout', { steps }), 201);
  });
  after(() => Promise.all(started.map((service) => service.stop())));

  const run = (change) =>
    ok(stack.api.post('/api/sagas?wait=60', { type: 'checkout', input: { ...INPUT, ...change } }));
  const held = async () =>
    Object.assign(...(await Promise.all(steps.map(({ url }) => ok(httpClient(url).get(''))))));
  const check = (url, env) => finished(sagather(['check-step', url, '--input', JSON.stringify(INPUT)], env));

  it('completes, and rolls back a declined payment and a refused parcel', async () => {
    assert.match((await run()).steps[2].result.trackingNumber, /^T-/);
    const sagas = await Promise.all([run({ amount: 9000 }), run({ country: 'AQ' })]);
    assert.deepEqual(
      sagas.map(({ status, reason }) => `${status}: ${reason}`),
      [
        'RolledBack: The step payment was refused: The balance is too low.',
        'RolledBack: The step shipping was refused: We do not ship to AQ.',
      ],
    );
    assert.deepEqual(await held(), { available: 98, balance: 470, booked: 1 });
  });

  it('passes check-step, which leaves nothing behind, and refuses it without the secret', async () => {
    const before = await held();
    for (const { code, stdout } of await Promise.all(steps.map(({ url }) => check(url, signing))))
      assert.deepEqual([code, stdout.match(/^ok /gm).length], [0, 5], stdout);
    assert.deepEqual(await held(), before);
    for (const { code, stdout } of await Promise.all(steps.slice(0, 2).map(({ url }) => check(url, {}))))
      assert.match(`${code} ${stdout}`, /^1 FAIL.*401.*Set SAGATHER_WEBHOOK_SECRET/s);
  });

  it("needs json_parse=False, without which Python's standardwebhooks raises on a signed DELETE", async () => {
    const signature = new Webhook(signing.SAGATHER_WEBHOOK_SECRET);
    const now = new Date();
    const headers = {
      'webhook-id': 'DELETE_1_payment',
      'webhook-timestamp': String(Math.floor(now / 1000)),
      'webhook-signature': signature.sign('DELETE_1_payment', now, ''),
    };
    const script = `import os, standardwebhooks
standardwebhooks.Webhook(os.environ["SAGATHER_WEBHOOK_SECRET"]).verify(b"", ${JSON.stringify(headers)})`;
    const { stderr } = await finished(
      launch('python3', [...python.args, '-c', script], { ...signing, ...python.env }),
    );
    assert.match(stderr, /JSONDecodeError/);
  });

  it('has check-step fail a service with no DELETE route, and send and compare numbers as written', async () => {
    const service = await startReceiver((response, count) =>
      service.requests[count - 1].body
        ? response.end(`{"id":${9007199254740991n + BigInt(count)}}`)
        : response.writeHead(404).end(),
    );
    const input = '{"id":9007199254740993,"rate":0.123456789012345678}';
    const { code, stdout } = await finished(
      sagather(['check-step', service.url, '--input', input, '--results', input]),
    );
    service.close();
    assert.ok(service.requests[0].body.includes(`"input":${input},"results":${input}`));
    assert.equal(code, 1);
    assert.match(stdout, /^FAIL {2}A repeated PUT.*\n.*9007199254740992.*9007199254740993/m);
    assert.match(stdout, /^FAIL {2}A DELETE succeeds.*\n.*404.*no DELETE route/m);
  });

  it('has check-step name each rule that a careless service breaks', async () => {
    const careless = await startReceiver((response, count) => {
      const { path, body } = careless.requests[count - 1];
      const known = careless.requests.some((request) => request.path === path && request.body);
      response.writeHead(body || known ? 200 : 500).end(JSON.stringify({ id: count }));
    });
    const { code, stdout } = await check(careless.url, {});
    careless.close();
    assert.deepEqual(
      [code, ...stdout.match(/(?<=^FAIL {2}).*/gm)],
      [
        1,
        'A repeated PUT gives the same result',
        'A PUT after its DELETE is refused',
        'A DELETE before any PUT succeeds',
        'A first PUT that comes after its DELETE is refused',
      ],
    );
  });
});
