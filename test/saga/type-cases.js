import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Sagather } from '../../dist/client/index.js';
import { finished, sagather, scratchFolder } from '../support/command.js';
import { ok, refused, withKey } from '../support/http.js';
import { sagaEnded, sagaWhen, statesOf } from '../support/sagas.js';

/** Cases for a stack that runs sagas. `services` gives its step services. */
export function typeCases(stack, services) {
  const start = (body, headers) => stack.api.post('/api/sagas', body, headers);
  const run = (cwd, ...args) =>
    finished(sagather(['sagas', ...args], { SAGATHER_URL: stack.api.url }, { cwd }));
  const waiting = () => services().define([{ name: 'a', put: ({ answer }) => answer(202) }]);

  it("checks an input against its version's schema, but not a repeated request", async () => {
    const { name: type, steps } = await services().define(['a']);
    const path = `/api/saga-types/${type}`;
    const key = withKey(type);
    const first = await ok(start({ type, input: {} }, key), 202);
    const details = { description: 'Sells tea', inputSchema: { required: ['sku'] } };
    const defined = await ok(stack.api.put(path, { ...details, steps }));
    assert.deepEqual(defined, { ...defined, ...details, version: 2 });
    assert.deepEqual(await ok(stack.api.put(path, await ok(stack.api.get(path)))), defined);

    await refused(start({ type, input: {} }), 400, /^input\.sku is required/);
    assert.equal((await ok(start({ type, input: {} }, key), 202)).sagaId, first.sagaId);
    assert.equal((await ok(start({ type, input: {}, version: 1 }), 202)).version, 1);
    assert.equal((await ok(start({ type, input: { sku: 1 } }), 202)).version, 2);
    await refused(start({ type, version: 3 }), 400, /no version 3 of the saga type/);
    assert.equal((await ok(stack.api.get(`/api/sagas?type=${type}`))).items.length, 3);
  });

  it('refuses an inputSchema that cannot be used, in a PUT and in a check', async () => {
    const { name, steps } = await services().define(['a']);
    const [path, body] = [`/api/saga-types/${name}`, { steps, inputSchema: { minimun: 1 } }];
    await refused(stack.api.put(path, body), 400, /^inputSchema cannot be used: .*minimun/);
    await refused(stack.api.post(`${path}/check`, body), 400, /^inputSchema cannot be used/);
    assert.equal((await ok(stack.api.get(path))).version, 1);
  });

  it('retires a type, whose open saga goes on, and defines it anew', async () => {
    const { sagas } = new Sagather({ url: stack.api.url });
    const type = await waiting();
    const { name, steps } = type;
    const saga = await sagaWhen(
      stack.api,
      await type.start(),
      'a wait',
      (now) => statesOf(now) === 'Waiting',
    );
    await sagas.deleteType(name);
    await assert.rejects(sagas.deleteType(name), { status: 404 });
    await assert.rejects(sagas.getType(name), { status: 404 });
    await assert.rejects(sagas.start({ type: name }), { status: 400, code: 'retired_saga_type' });
    assert.ok(!(await sagas.listTypes()).items.some((listed) => listed.name === name));

    await ok(
      stack.api.post(new URL((await type.asked('PUT a')).body.callbackUrl).pathname, { result: 1 }),
      204,
    );
    assert.equal((await sagaEnded(stack.api, saga)).status, 'Completed');

    const old = await sagas.getType(name, { version: 1 });
    assert.ok(old.retiredAt);
    const anew = await ok(stack.api.put(`/api/saga-types/${name}`, old), 201);
    assert.deepEqual([anew.version, anew.steps, anew.retiredAt], [2, steps, undefined]);
    await assert.rejects(sagas.start({ type: name, version: 1 }), { code: 'retired_saga_type' });
  });

  it('applies a folder only if all of it is right, and prints what changed', async () => {
    const folder = scratchFolder();
    const write = (name, text) => writeFileSync(join(folder, name), text);
    const yaml = (price) => `output: {price: ${price}}\nsteps:\n  - name: a\n    url: ${services().url}/a\n`;
    const apply = async (...args) => {
      const { code, stdout, stderr } = await run(folder, 'apply', '.', ...args);
      return `${code} ${stdout}${stderr}`;
    };
    write('filed.yaml', yaml('1.10'));
    assert.equal(await apply(), '0 filed: created as version 1\n  + steps: a\n');

    write('filed.yaml', yaml('9007199254740993'));
    const change =
      'updated from version 1 to 2\n  - output.price: 1.10\n  + output.price: 9007199254740993\n';
    assert.equal(await apply('--check'), `0 filed: would be ${change}`);
    write('bad name.yml', yaml(1));
    write('other.json', '{"steps": [{"name": "a", "url": "http://127.0.0.2/"}]}');
    write('renamed.yml', `name: filed\n${yaml(1)}`);
    assert.match(
      await apply(),
      /^1 filed: would be .*bad name\.yml: .*letters.*other\.json: .*WEBHOOK_ALLOW_CIDRS.*renamed\.yml: .*"filed".*Nothing was stored/s,
    );
    assert.equal((await run(folder, 'apply', 'filed.yaml')).stdout, `filed: ${change}`);
    write('filed.json', (await stack.api.get('/api/saga-types/filed')).text);
    assert.equal((await run(folder, 'apply', 'filed.json')).stdout, 'filed: unchanged at version 2\n');
  });

  it('starts, lists, shows and cancels sagas with the command', async () => {
    const sagas = (...args) => run(undefined, ...args);
    const quick = await services().define(['a']);
    const done = await sagas('start', quick.name, '--input', '{"id":9007199254740993}', '--wait');
    assert.equal(done.code, 0, done.stderr);
    assert.match(done.stdout, /Status +Completed\nInput +\{"id":9007199254740993\}.*\na +Done/s);

    const { name } = await waiting();
    const started = await sagas('start', name, '--type-version', '1', '--reference', 'r\x1b[2J', '--json');
    const { sagaId } = JSON.parse(started.stdout);
    const cancelled = await sagas('cancel', sagaId, '--reason', 'Booked twice', '--wait');
    assert.match(`${cancelled.code} ${cancelled.stdout}`, /^0 .*RolledBack.*Booked twice/s);
    const [shown, listed] = await Promise.all([
      sagas('show', sagaId, '--wait'),
      sagas('list', '--type', name),
    ]);
    assert.match(`${shown.code} ${shown.stdout}`, /^1 .*RolledBack/s);
    assert.match(listed.stdout, new RegExp(`^ID .*\n${sagaId} +${name} +1 +RolledBack .* r \\[2J\n$`));
  });
}
