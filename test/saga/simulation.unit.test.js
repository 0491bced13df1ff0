import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCases } from '../../cli/saga/test/cases.js';
import { branchText, brokenUndos } from '../../cli/saga/test/report.js';
import { subjectOf } from '../../cli/saga/test/subject.js';
import { parseExact } from '../../domain/json.js';
import { compare } from '../../domain/saga/simulation/compare.js';
import { explore } from '../../domain/saga/simulation/explore.js';
import { simulate } from '../../domain/saga/simulation/simulate.js';
import { finished, ROOT, sagather, scratchFolder } from '../support/command.js';

const at = (path) => `https://shop.example/${path}`;
const step = (name, more) => ({
  name,
  do: { url: at(name) },
  undo: { method: 'DELETE', url: at(`${name}/\${result.id}`) },
  ...more,
});
const urlStep = (name, more) => ({ name, url: at(name), ...more });
const made = { body: { id: 1 } };
const slow = { do: { url: at('a'), body: { notify: '${callbackUrl}' } } };
const polled = { poll: { url: at('a/1'), everySeconds: 0.1, doneIf: 'body.ready' }, waitSeconds: 86_400 };

function read(type, given) {
  const subject = subjectOf('order', Array.isArray(type) ? { steps: type } : type);
  const cases = [{ name: 'case', expect: { status: 'Completed' }, ...given }];
  return [subject, parseCases({ cases }, subject.definition)[0]];
}

function differences(type, given) {
  const [subject, parsed] = read(type, given);
  return compare(simulate(subject, parsed), parsed.expect);
}

/** How a saga ends, and its requests, in one line. */
function story(steps, responses) {
  const { saga, requests, unused, cutShort } = simulate(...read(steps, { responses }));
  assert.deepEqual([unused, cutShort], [[], undefined]);
  const stuck = saga.progress.attention.map((flag) => ` (${flag.undo ? 'undo ' : ''}${flag.step})`);
  const sent = requests.map(({ step, purpose, times }) => `${step}.${purpose}${times > 1 ? '+' : ''}`);
  return `${saga.progress.status}${stuck.join('')}: ${sent.join(' ')}`;
}

describe('a simulated saga', () => {
  const two = [step('a'), step('b')];
  const urls = [urlStep('a'), urlStep('b')];
  const noReturn = [urlStep('a', { undo: false }), urlStep('b')];
  const stories = {
    'retries a request': [[step('a')], { a: { do: [503, 'unreachable', made] } }, 'Completed: a.do+'],
    'gives up after retrySeconds': [
      two,
      { a: { do: made, undo: 204 }, b: { do: 503 } },
      'RolledBack: a.do b.do+ a.undo',
    ],
    'gives up after a week': [
      [step('a', { retrySeconds: 604_800 })],
      { a: { do: 503 } },
      'RolledBack: a.do+',
    ],
    'heeds a Retry-After': [
      [step('a')],
      { a: { do: { status: 429, headers: { 'Retry-After': 600 } } } },
      'RolledBack: a.do',
    ],
    'never repeats a lost POST': [two, { a: { do: 'lost' } }, 'Running (a): a.do'],
    'repeats what its check does not find': [
      [step('a', { check: { url: at('a') } })],
      { a: { do: ['lost', made], check: 404 } },
      'Completed: a.do a.check a.do',
    ],
    'flags an undo that keeps failing': [
      two,
      { a: { do: made, undo: 500 }, b: { do: 422 } },
      'RollingBack (undo a): a.do b.do a.undo+',
    ],
    'takes a callback': [
      [step('a', slow)],
      { a: { do: 202, callback: { result: 1, afterSeconds: parseExact('1.50') } } },
      'Completed: a.do',
    ],
    'takes a callback after a lost response': [
      [step('a', slow)],
      { a: { do: 'lost', callback: {} } },
      'Completed: a.do',
    ],
    'is refused by a callback': [
      [step('a', slow)],
      { a: { do: 202, callback: { error: 'No.' } } },
      'RolledBack: a.do',
    ],
    'misses a callback': [[step('a', slow)], { a: { do: 202 } }, 'Running (a): a.do'],
    'polls to the end': [
      [step('a', polled)],
      { a: { do: 202, poll: [{ body: { ready: false } }, { body: { ready: true } }] } },
      'Completed: a.do a.poll+',
    ],
    'polls in vain': [
      [step('a', polled)],
      { a: { do: 202, poll: { body: { ready: false } } } },
      'Running (a): a.do a.poll+',
    ],
    'undoes the step beside a refused one': [
      [{ parallel: two }],
      { a: { do: 422 }, b: { do: made, undo: 204 } },
      'RolledBack: a.do b.do b.undo',
    ],
    'mixes url steps with others': [
      [urlStep('a'), step('b')],
      { a: { do: 202, callback: {}, undo: 204 }, b: { do: 422 } },
      'RolledBack: a.do b.do a.undo',
    ],
    'undoes a refused url step too': [
      urls,
      { a: { do: 200, undo: 204 }, b: { do: 409, undo: [500, 204] } },
      'RolledBack: a.do b.do b.undo+ a.undo',
    ],
    'gives up a url step that never calls back': [
      urls,
      { a: { do: 202, undo: 204 } },
      'RolledBack: a.do a.undo',
    ],
    'flags a DELETE that keeps failing': [
      urls,
      { a: { do: 200 }, b: { do: 409, undo: 500 } },
      'RollingBack (undo b): a.do b.do b.undo+',
    ],
    'never rolls back past the point of no return': [
      noReturn,
      { a: { do: 200 }, b: { do: 422 } },
      'Running (b): a.do b.do+',
    ],
    'asks the point of no return again': [
      noReturn,
      { a: { do: [202, 200] }, b: { do: 200 } },
      'Completed: a.do+ b.do',
    ],
  };
  for (const [name, [steps, responses, expected]] of Object.entries(stories))
    it(name, () => assert.equal(story(steps, responses), expected));

  it('masks a secret, and keeps a long number exact', () => {
    const request = { url: at('a?key=${secrets.shop}'), body: { key: '${secrets.shop}', id: '${input.id}' } };
    const given = { input: parseExact('{"id":12345678901234567891}'), responses: { a: { do: 200 } } };
    const [{ url, body }] = simulate(...read([step('a', { do: request })], given)).requests;
    assert.deepEqual([url, body], [at('a?key=[secret]'), '{"key":"[secret]","id":12345678901234567891}']);
  });
});

describe("a saga's test case", () => {
  const type = { steps: [step('a', { do: { url: at('a'), form: { n: 1 } } })], output: '${results.a.id}' };
  const responses = { a: { do: made } };

  it('fails on each thing that it states wrongly', () => {
    const request = {
      step: 'a',
      times: 2,
      method: 'PUT',
      url: 'u',
      headers: { X: 1 },
      body: 1,
      form: { n: 2 },
    };
    const wrong = { output: 2, reason: 'x', steps: { a: 'Undone' }, attention: ['a'], requests: [request] };
    assert.deepEqual(
      differences(type, { responses, expect: { status: 'RolledBack', ...wrong } }).map(
        (it) => it.split(' ')[0],
      ),
      ['status', 'output', 'reason', 'steps.a', 'attention'].concat(
        ['times', 'method', 'url', 'headers.x', 'body', 'form'].map((field) => `requests[0].${field}`),
      ),
    );
    const right = { status: 'Completed', output: 1, requests: [{ step: 'a', form: { n: 1 } }] };
    assert.deepEqual(differences(type, { responses, expect: right }), []);
    assert.deepEqual(differences(type, { responses, expect: { ...right, requests: [] } }), [
      'The requests are a.do, but the case expects none.',
    ]);
  });

  it('fails on a response that is missing or unused, and on a warning', () => {
    assert.deepEqual(differences(type, {}), ['responses.a.do is missing, and its request is sent.']);
    assert.deepEqual(differences(type, { responses: { a: { do: [made, 500], undo: 204 } } }), [
      'responses.a.do[1] is never used.',
      'responses.a.undo is never used.',
    ]);
    assert.match(
      differences(type, { responses: { a: { do: 200 } } }).join(),
      /not expected: The output is null/,
    );
  });

  it('is refused if it states nothing, or misspells a name', () => {
    for (const [given, message] of [
      [{ expect: {} }, /expect\.status is required/],
      [{ expect: { status: 'Completed', ouput: 1 } }, /unknown field "ouput"/],
      [{ expect: { status: 'Completed', steps: { b: 'Done' } } }, /unknown field "b" \(known: a\)/],
      [{ expect: { status: 'Completed', requests: [{ step: 'b' }] } }, /step must be one of a/],
      [{ responses: { b: {} } }, /responses has an unknown field "b"/],
      [{ responses: { a: { callback: {} } } }, /unknown field "callback" \(known: do, undo\)/],
      [{ responses: { a: { do: 'lots' } } }, /status must be a status from 200 to 599, lost/],
      [{ responses: { a: { do: { status: 'lost', body: 1 } } } }, /never arrives/],
    ])
      assert.throws(() => read(type, given), message);
  });
});

describe('exploring a case', () => {
  const responses = { a: { do: made }, b: { do: made } };
  const branches = (steps) => explore(...read(steps, { responses }));
  const broken = (steps) =>
    branches(steps)
      .filter((branch) => brokenUndos(branch).length > 0)
      .map((branch) => branchText(branch).trim().split(':')[0]);
  const undo = (path, more) => ({ undo: { url: at(path), ...more } });

  it('finds the broken undo of the last step, of an undo.always, and of a check', () => {
    const cancelled = 'If it is cancelled during b';
    assert.deepEqual(broken([step('a'), step('b')]), []);
    assert.deepEqual(broken([step('a'), step('b', undo('${result.di}'))]), [cancelled]);
    assert.deepEqual(broken([step('a', undo('${result.id}', { always: true })), step('b')]), [
      'If a is refused',
    ]);
    const check = { url: at('${result.di}') };
    assert.deepEqual(broken([step('a', undo('a', { check })), step('b')]), ['If b is refused', cancelled]);
  });

  it('finds an undo that needs the result of an optional step', () => {
    assert.deepEqual(broken([step('a', { optional: true }), step('b', undo('${results.a.id}'))]), [
      'If a is refused and it is cancelled during b',
    ]);
  });

  it('does not cancel at the point of no return', () => {
    const all = branches([urlStep('a'), urlStep('b', { undo: false })]);
    assert.deepEqual(
      all.map(({ refused }) => refused),
      [['a'], ['b']],
    );
  });
});

describe('sagather sagas test', function () {
  this.timeout(60_000);
  const run = (args, cwd) => finished(sagather(['sagas', 'test', ...args], {}, { cwd }));
  const completes =
    'cases: [{name: works, responses: {a: {do: {body: {id: 1}}}}, expect: {status: Completed}}]';

  function folderWith(files) {
    const folder = scratchFolder();
    for (const [name, content] of Object.entries(files))
      writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
    return folder;
  }

  it('passes and explores the cases of the examples', async () => {
    const { code, stdout, stderr } = await run(['--explore', join(ROOT, 'examples')]);
    assert.equal(code, 0, stdout + stderr);
    assert.match(stdout, /fee\.undo: POST https:\/\/api\.stripe\.com\/v1\/refunds payment_intent=pi_1\n/);
    assert.match(stdout, /\n10 passed, 0 failed\.\n$/);
  });

  it('exits with 1 if an undo cannot be rendered', async () => {
    const steps = [step('a', { undo: { url: at('${result.di}') } })];
    const folder = folderWith({ 'order.json': { steps }, 'order.test.yml': completes });
    const { code, stdout } = await run(['--explore', 'order.json'], folder);
    assert.equal(code, 1);
    assert.match(stdout, /FAIL a: Its undo cannot be rendered\. In url, .*result\.di/);
    assert.match(stdout, /1 passed, 0 failed\. An undo cannot be rendered in 1 of/);
  });

  it('tells of every file that is at fault', async () => {
    const folder = folderWith({
      'failing.json': { steps: [step('a', { refusedIf: 'true' })] },
      'invalid.json': { steps: [{ name: 'a' }] },
      'typed.json': { steps: [step('a')], inputSchema: { type: 'object' } },
      ...Object.fromEntries(
        ['failing', 'invalid', 'orphan', 'typed'].map((it) => [`${it}.test.yaml`, completes]),
      ),
    });
    const { code, stdout } = await run(['.'], folder);
    assert.equal(code, 1);
    assert.match(stdout, /status is "RolledBack", but "Completed" was expected/);
    assert.match(stdout, /invalid\.json: steps\[0\]\.url is required/);
    assert.match(stdout, /There is no type orphan\.yaml/);
    assert.match(stdout, /typed\.test\.yaml\n +FAIL .*cases\[0\]\.input must/);
  });

  it('refuses a path that has no cases', async () => {
    const { code, stderr } = await run(['order.json'], folderWith({ 'order.json': {} }));
    assert.deepEqual(
      [code, stderr],
      [1, 'order.json has no cases. Put them in order.test.yaml, beside the type.\n'],
    );
  });
});
